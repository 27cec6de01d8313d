format: 1
title: Dilute-gas viscosity of propane from the m-6-8 potential of Holland et al. (1979)
fluid: propane
property: viscosity
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. J. Phys. Chem. Ref. Data 8, 559 (1979)"
doi: 10.1063/1.555596
validity:
  T_K: [140, 1200]
  rho_kg_m3: [0, 2.5]  # about one atmosphere at the boiling point
terms:
  - type: m-6-8-dilute-gas
    name: dilute
    note: Eq 10, Table 3
    molar_mass: 0.04410
    m: 11
    gamma_prime: 3
    parameters: {epsilon_k: 358.9, sigma: 4.700e-10}
verification:
  tables:
    - {title: Table 8, dataset: holland-1979-table-8-viscosity, median_percent: 0.2, worst_percent: 2}
  values:
    - title: Check values
      worst_percent: 0.12  # half of the last digit of 42.9
      values: [[150, 0, 42.9e-7], [300, 0, 82.2e-7], [500, 0, 133.9e-7], [1200, 0, 274.7e-7]]
