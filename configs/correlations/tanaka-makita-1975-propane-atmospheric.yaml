format: 1
title: Viscosity of propane at one atmosphere by Tanaka and Makita (1975)
fluid: propane
property: viscosity
citation: "Tanaka, Y.; Makita, T. Rev. Phys. Chem. Japan 45, 93 (1975)"
validity:
  T_K: [278, 549]
  p_Pa: [0, 0.11e6]
terms:
  - type: series
    name: atmospheric
    unit: 1e-8 Pa s
    note: Eq 1
    shapes: {a0: {t: 0}, a1: {t: 1}, a2: {t: 2}, a3: {t: 3}, a4: {t: 4}}
    parameters: {a0: -6.324414e2, a1: 9.039817, a2: -2.294407e-2, a3: 3.681679e-5, a4: -2.303256e-8}
stated_uncertainty:
  - {percent: 0.78, k: 1}
verification:
  tables:
    - {title: Table 2 at 1 bar, dataset: tanaka-makita-1975, select: {p_Pa: [0, 1e5]}, median_percent: 0.78, worst_percent: 2.0}
  values:
    - title: Eq 1 in exact arithmetic
      worst_percent: 0.0001
      values: [[300, 0, 822.0270e-8], [500, 0, 1314.0133e-8]]
