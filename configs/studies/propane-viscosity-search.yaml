format: 1
title: Viscosity of propane, with the form found by search
note: >-
  No more coefficients than the 17 of Vogel and Herrmann's reference correlation of 2016. The compilation has been
  evaluated already, so its uncertainties are taken as they stand.
data:
  - bell-2020
weighing: none
stages:
  - name: search
    search: {terms: 17}
