format: 1
title: Holland's viscosity of propane, refitted to thirteen sources
note: >-
  The measurements reach from 90 to 626 K. Table 8 and the m-6-8 potential hold the dilute gas in place below 273 K
  and above 626 K, where there are none.
start: holland-1979-viscosity
data:
  - bell-2020
  - {dataset: holland-1979-table-8-viscosity, role: anchor, select: {T_K: [0, 270]}}
  - role: anchor
    computed: {correlation: holland-1979-m-6-8, T_K: [90, 105, 120, 700, 850, 1000, 1200], rho_kg_m3: 0, percent: 5}
stages:
  - name: dilute gas
    select: {rho_kg_m3: [0, 2.5]}
    terms: dilute
    free: dilute
  - name: dense gas and liquid
    free: [A, B, C, j1, j2, j3, j4, j5, j6, j7]
  - name: all together
    free: [dilute, A, B, C, j1, j2, j3, j4, j5, j6, j7]
