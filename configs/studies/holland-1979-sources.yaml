format: 1
title: Holland's viscosity fit, redone on five of its sources
note: >-
  The procedure of Holland et al. (1979): the dilute gas first, with points from the m-6-8 potential at 150 and
  1200 K; then j1-j7 with A = B = 0. Of its dilute-gas sources only Kestin's is at hand, so the low-pressure points
  of the others, Table 8 and more points from the potential, down to 90 K, stand in for the rest. Every point has the
  same relative weight.
start: holland-1979-viscosity
weights: relative
data:
  - dataset: bell-2020
    sources: [huang-1966, starling-1959, carmichael-1964, giddings-1966, kestin-1977]
  - dataset: holland-1979-table-8-viscosity
    role: anchor
    select: {T_K: [160, 260]}
  - role: anchor
    computed: {correlation: holland-1979-m-6-8, T_K: [90, 105, 120, 150, 550, 700, 900, 1200], rho_kg_m3: 0, percent: 2}
stages:
  - name: dilute gas
    select: {p_Pa: [0, 0.15e6]}
    terms: dilute
    free: dilute
  - name: dense gas and liquid
    select: {p_Pa: [0.15e6, null]}
    free: [j1, j2, j3, j4, j5, j6, j7]
report:
  isotherms:  # Figures 3, 4 and 5
    - {T_K: 280, within_K: 8, phase: liquid}
    - {T_K: 344, phase: liquid}
    - {T_K: 380, within_K: 4}
