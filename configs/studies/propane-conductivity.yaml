format: 1
title: Holland's thermal conductivity of propane, refitted to its own tables
note: >-
  The paper prints no measurements. This study starts 5 % off Holland's coefficients and shows that the fit finds its
  way back to the surface of Tables 6-8. Holland's dilute gas holds the form up to 1200 K. It is 32 % above CoolProp's
  at 140 K and a median 18 % below from 600 K up, with no measurement here to judge between them. Do not use the refit
  below 140 K: at 100 K its dilute gas is negative.
start: holland-1979-conductivity
weights: relative
data:
  - holland-1979-table-6
  - holland-1979-table-7-conductivity
  - holland-1979-table-8-conductivity
  - role: anchor
    computed: {correlation: holland-1979-conductivity, T_K: [600, 700, 850, 1000, 1200], rho_kg_m3: 0, percent: 4}
parameters:
  A: {value: -1.2073}
  B: {value: 0.7491}
  k1: {value: -11.4707}
  k2: {value: 14.0659}
  k3: {value: -19678}
  k4: {value: 1206.2}
  k5: {value: -0.10078}
  k6: {value: 131.96}
  k7: {value: 26823}
stages:
  - name: dilute gas
    select: {rho_kg_m3: [0, 0]}
    terms: dilute
    free: dilute
  - name: dense gas and liquid
    free: [A, B, k1, k2, k3, k4, k5, k6, k7]
  - name: all together
    free: [dilute, A, B, k1, k2, k3, k4, k5, k6, k7]
report:
  isotherms: [250, 340, 400]
  enhancement: {T_K: [369.95, 371, 380]}
