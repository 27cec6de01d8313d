format: 1
title: Thermal conductivity of n-butane by Perkins et al. (2002), with the empirical enhancement
fluid: n-butane
property: conductivity
citation: "Perkins, R. A.; Ramires, M. L. V.; Nieto de Castro, C. A.; Cusco, L. J. Chem. Eng. Data (2002)"
doi: 10.1021/je0101202
note: The paper used the equation of state and viscosity of Younglove and Ely (1987); here both are CoolProp's.
validity:
  T_K: [134.86, 600]
  p_Pa: [0, 70e6]
  rho_kg_m3: [0, 756]
terms:
  - type: series
    name: dilute
    unit: W/(m K)
    note: Eq 5, Table 4
    T_reducing: 425.12
    shapes: {A1: {t: 0}, A2: {t: 1}, A3: {t: 2}}
    parameters: {A1: 1.62676e-3, A2: 9.75703e-4, A3: 2.89887e-2}
  - type: series
    name: residual
    unit: W/(m K)
    note: Eq 7, Table 5
    T_reducing: 425.12
    rho_reducing: 227.8
    shapes:
      B11: {d: 1}
      B12: {d: 1, t: 1}
      B21: {d: 2}
      B22: {d: 2, t: 1}
      B31: {d: 3}
      B32: {d: 3, t: 1}
      B41: {d: 4}
      B42: {d: 4, t: 1}
      B51: {d: 5}
      B52: {d: 5, t: 1}
    parameters:
      B11: -3.18363e-2
      B12: 4.44132e-2
      B21: 1.84389e-1
      B22: -1.66250e-1
      B31: -1.67000e-1
      B32: 1.52511e-1
      B41: 5.91397e-2
      B42: -5.52270e-2
      B51: -7.06492e-3
      B52: 7.23562e-3
  - type: empirical-critical
    name: critical
    note: Eq 8, Table 5
    T_c: 425.12
    rho_c: 227.8
    parameters: {C1: 4.49930e-4, C2: 1.31751e-2, C3: 2.66169}
stated_uncertainty:
  - {percent: 5}
verification:
  values:
    - title: Check values
      worst_percent: 0.002
      values: [[300, 580, 108.166e-3], [430, 228, 70.652e-3], [500, 200, 60.006e-3]]
