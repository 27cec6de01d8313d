format: 1
title: Holland's viscosity of propane, refitted
note: >-
  The form of Holland et al. (1979), fitted to Wilhelm and Vogel's measurements and Tanaka and Makita's evaluated
  values. They span only 298 to 498 K, so computed anchors hold the form beyond them: the paper's m-6-8 potential for
  the dilute gas, as in the paper, and its correlation for the cold liquid.
start: holland-1979-viscosity
weights: uncertainty
data:
  - {dataset: wilhelm-vogel-2011, weight: 1}
  - {dataset: tanaka-makita-1975, weight: 1}
  - role: anchor
    computed:
      correlation: holland-1979-m-6-8
      T_K: [90, 110, 130, 150, 175, 200, 225, 250, 275, 550, 600, 700, 800, 900, 1000, 1100, 1200]
      rho_kg_m3: 0
      percent: 1
  - role: anchor
    computed:
      correlation: holland-1979-viscosity
      T_K: [140, 160, 180, 200, 220, 240, 260, 280]
      p_Pa: [1e6, 10e6, 20e6, 30e6, 40e6, 50e6]
      percent: 1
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
