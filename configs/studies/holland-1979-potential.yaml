format: 1
title: The m-6-8 potential of propane, refitted
note: ε/k and σ from the bundled viscosities at about one atmosphere and below.
start: holland-1979-m-6-8
data:
  - {dataset: wilhelm-vogel-2011, select: {rho_kg_m3: [0, 2.5]}}
  - {dataset: tanaka-makita-1975, select: {p_Pa: [0, 1e5]}}
stages:
  - name: potential
    free: [epsilon_k, sigma]
report:
  figures: [coverage, dilute-gas]
