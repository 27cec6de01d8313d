format: 1
title: Viscosity of propylene from density by Tanaka and Makita (1975)
fluid: propylene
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
    note: Eq 3
    shapes: {a0: {t: 0}, a1: {t: 1}, a2: {t: 2}, a3: {t: 3}, a4: {t: 4}}
    parameters: {a0: -2.488096e2, a1: 4.974698, a2: -6.183878e-3, a3: 8.022894e-6, a4: -4.572703e-9}
  - type: series
    name: residual
    unit: 1e-8 Pa s
    note: Eq 10
    rho_reducing: 1000
    shapes: {b1: {d: 1}, b2: {d: 2}, b3: {d: 3}, b4: {d: 4}, b5: {d: 5}}
    parameters: {b1: 1.799455e3, b2: 2.744507e4, b3: 9.993000e3, b4: -1.784859e5, b5: 3.364024e5}
stated_uncertainty:
  - {percent: 4, k: 1}
verification:
  tables:
    - {title: Table 3, dataset: tanaka-makita-1975-table-3, select: {rho_kg_m3: [50, 530]}, median_percent: 4}
  values:
    - title: Eq 3 and 10 in exact arithmetic
      worst_percent: 0.0001
      values: [[300, 500, 9233.9563e-8], [500, 100, 1859.5423e-8]]
