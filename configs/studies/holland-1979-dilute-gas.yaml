format: 1
title: Holland's dilute-gas viscosity of propane, refitted
note: >-
  As in the paper, points from the m-6-8 potential at 150 and 1200 K keep Eq 7 well behaved beyond the measurements.
  More of them bridge the gap above 523 K and reach down to 90 K, where nine coefficients would otherwise swing freely.
start: holland-1979-viscosity
data:
  - {dataset: wilhelm-vogel-2011, select: {rho_kg_m3: [0, 2.5]}}
  - {dataset: tanaka-makita-1975, select: {p_Pa: [0, 1e5]}}
  - {dataset: holland-1979-table-8-viscosity, role: anchor, select: {T_K: [160, 289]}}
  - role: anchor
    computed: {correlation: holland-1979-m-6-8, T_K: [90, 105, 120, 150, 700, 900, 1200], rho_kg_m3: 0, percent: 2}
stages:
  - name: dilute gas
    free: dilute
report:
  figures: [coverage, dilute-gas, extrapolation]
