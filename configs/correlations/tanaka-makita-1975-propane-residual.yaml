format: 1
title: Viscosity of propane from density by Tanaka and Makita (1975)
fluid: propane
property: viscosity
citation: "Tanaka, Y.; Makita, T. Rev. Phys. Chem. Japan 45, 93 (1975)"
note: The paper took densities from Date and Iwasaki (1974); here they come from CoolProp.
validity:
  T_K: [298, 525]
  rho_kg_m3: [50, 530]
terms:
  - type: series
    name: atmospheric
    unit: 1e-8 Pa s
    note: Eq 1
    shapes: {a0: {t: 0}, a1: {t: 1}, a2: {t: 2}, a3: {t: 3}, a4: {t: 4}}
    parameters: {a0: -6.324414e2, a1: 9.039817, a2: -2.294407e-2, a3: 3.681679e-5, a4: -2.303256e-8}
  - type: series
    name: residual
    unit: 1e-8 Pa s
    note: Eq 9
    rho_reducing: 1000
    shapes: {b1: {d: 1}, b2: {d: 2}, b3: {d: 3}, b4: {d: 4}, b5: {d: 5}}
    parameters: {b1: 2.286634e3, b2: 6.046793e3, b3: 1.025224e5, b4: -3.513343e5, b5: 5.031422e5}
stated_uncertainty:
  - {percent: 2, k: 1}
verification:
  tables:
    - {title: Table 2, dataset: tanaka-makita-1975, select: {rho_kg_m3: [50, 530]}, median_percent: 2}
  values:
    - title: Eq 1 and 9 in exact arithmetic
      worst_percent: 0.0001
      values: [[300, 500, 10057.1422e-8], [500, 100, 1675.5651e-8]]
