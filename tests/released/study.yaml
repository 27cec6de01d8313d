format: 1
title: Holland's viscosity of propane, refitted
note: >-
  The form of Holland et al. (1979), fitted to Wilhelm and Vogel's measurements and Tanaka and Makita's evaluated
  values. Neither has points below 298 K, so Holland's own tables hold the form in place there.
start: holland-1979-viscosity
weights: uncertainty
data:
  - {dataset: wilhelm-vogel-2011, weight: 1}
  - {dataset: tanaka-makita-1975, weight: 1}
  - {dataset: holland-1979-table-7-viscosity, role: anchor, select: {T_K: [0, 289]}}
  - {dataset: holland-1979-table-8-viscosity, role: anchor, select: {T_K: [0, 289]}}
stages:
  - name: dilute gas
    select: {rho_kg_m3: [0, 30]}
    zero_density: {degree: 2}
    terms: dilute
    free: dilute
  - name: dense gas and liquid
    free: [A, B, C, j1, j2, j3, j4, j5, j6, j7]  # F is one degree of freedom with C, and E with j1
  - name: all together
    free: [dilute, A, B, C, j1, j2, j3, j4, j5, j6, j7]
report:
  isotherms: [298.15, 323.15, 348.15, 373.15, 398.15, 423.15]
