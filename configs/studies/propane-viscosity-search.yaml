format: 1
title: Viscosity of propane, with the form found by search
note: No more coefficients than the 17 of Vogel and Herrmann's reference correlation of 2016.
data:
  - bell-2020
stages:
  - name: search
    search: {terms: 17}
