format: 1
title: Thermal conductivity of propane by Holland et al. (1979)
fluid: propane
property: conductivity
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. J. Phys. Chem. Ref. Data 8, 559 (1979)"
doi: 10.1063/1.555596
note: The paper took densities and derivatives from Goodwin's equation of state; here they come from CoolProp's.
validity:
  T_K: [140, 500]
  p_Pa: [0, 50e6]
  rho_kg_m3: [0, 710]
  # The text's limit from 300 K up is 0.26 g/cm3, but the blanks of Tables 5 and 6 begin at 0.507 (11.5 mol/L).
  outline: [[139, 0], [501, 0], [501, 507.2], [299.9, 507.2], [299.9, 711], [139, 711]]
terms:
  - type: holland-dilute
    name: dilute
    unit: mW/(m K)
    note: Eq 8, Table 2
    parameters:
      GT1: -.1089381103E+07
      GT2: .8343297829E+06
      GT3: {value: -.2270902736E+06, note: "the scan has a plus sign; Table 8 comes back only with this reading"}
      GT4: {value: .1667866368E+05, note: "the scan has .1667266368E+05; Table 8 comes back only with this reading"}
      GT5: .4347320565E+04
      GT6: {value: -.1177784671E+04, note: "the scan has -.1177734671E+04; Table 8 comes back only with this reading"}
      GT7: .1215425833E+03
      GT8: {value: -.6040596921E+01, note: "the scan has -.6040536921E+01; Table 8 comes back only with this reading"}
      GT9: .1207373681E+00
  - type: holland-first-density
    name: first-density
    unit: mW/(m K)
    note: Eq 3, Table 4
    parameters: {A: -1.149813131, B: .788531221, C: 1.12, F: 358.9}
  - type: holland-dense
    name: dense
    unit: mW/(m K)
    note: Eq 5, Table 4
    rho_c: 221
    parameters:
      D: 1
      k1: -.1092449464E+02
      k2: .1480622080E+02
      k3: {value: -.1874097856E+05, note: "the scan has -.1574097856E+05, which puts Table 7 up to 5.5 times too high"}
      k4: .1269709514E+04
      k5: -.9598486895E-01
      k6: .1389024749E+03
      k7: .2554581504E+05
  - type: holland-critical
    name: critical
    note: Eq 11-16, Table 3
    uses: holland-1979-viscosity
    T_c: 369.82
    rho_c: 221
    p_c: 4.3569e6
    molar_mass: 0.04410
    epsilon_k: 358.9
    r_m: 5.238e-10
    m: 11
    gamma_prime: 3
    E1: 1.83
    E2: 0.287
    x0: 0.137
    beta: 0.355
    delta: 4.352
    scaled_within_T: 0.025  # as in the Bureau's later programs; no cell of the paper's tables lies inside
    scaled_within_rho: 0.25
    parameters: {T_damping: 18.66, rho_damping: 4.25}
stated_uncertainty:
  - {percent: 8}
  - {percent: 15, where: {T_K: [360.6, 379.1], rho_kg_m3: [166, 276]}}
verification:
  tables:
    - {title: Table 6, dataset: holland-1979-table-6, median_percent: 0.115, worst_percent: 1}
    - {title: Table 7 to 330 K, dataset: holland-1979-table-7-conductivity, select: {T_K: [0, 330]}, worst_absolute: 0.08e-3}
    - {title: Table 7 above 330 K, dataset: holland-1979-table-7-conductivity, select: {T_K: [335, 400]}, worst_percent: 1}
    - {title: Table 8, dataset: holland-1979-table-8-conductivity, worst_absolute: 0.05e-3}
  values:
    - title: Check values, background
      part: background
      worst_percent: 0.0001
      values: [[300, 0, 17.97561e-3], [150, 668, 191.20698e-3], [300, 500, 94.65040e-3], [400, 300, 59.30394e-3]]
    - title: Check values, enhancement
      part: critical
      worst_percent: 0.02
      values: [[380, 310, 6.150e-3], [420, 200, 4.692e-3]]
    - title: "Scaled region, as first released"  # etalam's own values: no table has cells here
      part: critical
      worst_percent: 0.01
      values: [[371, 221, 46.9421e-3], [372, 180, 24.5627e-3], [378, 260, 11.7697e-3]]
