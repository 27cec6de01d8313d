format: 1
title: Thermal conductivity of R245fa by Perkins et al. (2016)
fluid: R245fa
property: conductivity
citation: "Perkins, R. A.; Huber, M. L.; Assael, M. J. J. Chem. Eng. Data 61, 3286 (2016)"
doi: 10.1021/acs.jced.6b00350
note: The coefficients are as the fluid file of CoolProp 8.1 quotes them. They are the start of the R245fa studies.
terms:
  - type: series
    name: dilute
    unit: W/(m K)
    T_reducing: 427.01
    shapes: {A1: {t: 0}, A2: {t: 1}}
    parameters: {A1: -0.0143644, A2: 0.03872622}
  - type: series
    name: residual
    unit: W/(m K)
    T_reducing: 427.01
    rho_reducing: 519.435768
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
      B11: -0.0120505
      B12: 0.00937193
      B21: 0.0652392
      B22: -0.0397844
      B31: -0.0501653
      B32: 0.0355883
      B41: 0.0176338
      B42: -0.0141777
      B51: -0.00219652
      B52: 0.00230154
  - type: simplified-crossover
    name: critical
    p_c: 3.651e6
    rho_c: 519.435768
    T_ref: 640.515
    parameters: {qD_inverse: 0.626e-9, R: 1.02, xi0: 0.204e-9, Gamma: 0.060}
verification:
  values:
    - title: CoolProp 8.1
      worst_percent: 0.001
      values: [[250, 1500, 111.4008e-3], [400, 50, 21.9827e-3], [430, 530, 66.7459e-3]]
