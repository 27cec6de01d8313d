format: 1
name: run
title: Viscosity of n-Propane, with the form found by search
fluid: n-Propane
property: viscosity
data:
- dataset: run.yaml
stages:
- name: search
  search: {}
