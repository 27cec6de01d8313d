format: 1
title: Thermal conductivity of n-butane by Perkins et al. (2002), with the full crossover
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
    note: Eq 7, Table 7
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
      B11: -3.08823e-2
      B12: 4.22711e-2
      B21: 1.59698e-1
      B22: -1.43867e-1
      B31: -1.41629e-1
      B32: 1.30043e-1
      B41: 5.03252e-2
      B42: -4.73921e-2
      B51: -6.04344e-3
      B52: 6.31824e-3
  - type: full-crossover
    name: critical
    note: Eq 12-19, Table 7. The scan gives nu as 0.063; the critical exponent is 0.63.
    p_c: 3.796e6
    rho_c: 227.8
    T_ref: 637.68
    nu: 0.63
    gamma: 1.239
    parameters: {qD_inverse: 6.12930e-10, R: 1.03, xi0: 1.94e-10, Gamma: 0.0496}
stated_uncertainty:
  - {percent: 5}
verification:
  values:
    - title: Check values
      worst_percent: 0.002
      values: [[300, 580, 108.215e-3], [430, 228, 71.586e-3], [500, 200, 59.850e-3]]
