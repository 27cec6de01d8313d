format: 1
title: Viscosity of propylene at one atmosphere by Tanaka and Makita (1975)
fluid: propylene
property: viscosity
citation: "Tanaka, Y.; Makita, T. Rev. Phys. Chem. Japan 45, 93 (1975)"
validity:
  T_K: [280, 523]
  p_Pa: [0, 0.11e6]
terms:
  - type: series
    name: atmospheric
    unit: 1e-8 Pa s
    note: Eq 3
    shapes: {a0: {t: 0}, a1: {t: 1}, a2: {t: 2}, a3: {t: 3}, a4: {t: 4}}
    parameters: {a0: -2.488096e2, a1: 4.974698, a2: -6.183878e-3, a3: 8.022894e-6, a4: -4.572703e-9}
stated_uncertainty:
  - {percent: 0.42, k: 1}
verification:
  tables:
    - {title: Table 3 at 1 bar, dataset: tanaka-makita-1975-table-3, select: {p_Pa: [0, 1e5]}, median_percent: 0.42, worst_percent: 1.4}
  values:
    - title: Eq 3 in exact arithmetic
      worst_percent: 0.0001
      values: [[300, 0, 866.6300e-8], [500, 0, 1409.6377e-8]]
