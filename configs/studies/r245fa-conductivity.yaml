format: 1
title: Thermal conductivity of R245fa by Perkins's procedure
note: >-
  The procedure of Perkins et al. (2002): the dilute gas first, with a linear density term; then the residual part.
  The 2016 file holds liquid only, so Wang's gas points give the dilute gas. No point is near enough to the critical
  point to fix the cutoff, which keeps the value estimated from the critical volume.
start:
  fluid: R245fa
  property: conductivity
  terms:
    - type: series
      name: dilute
      unit: W/(m K)
      T_reducing: 427.01
      shapes: {A1: {t: 0}, A2: {t: 1}, A3: {t: 2}}
      parameters: {A1: 0, A2: 0.02, A3: 0}
    - type: series
      name: residual
      unit: W/(m K)
      T_reducing: 427.01
      rho_reducing: 519.436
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
      parameters: {B11: 0, B12: 0, B21: 0, B22: 0, B31: 0, B32: 0, B41: 0, B42: 0, B51: 0, B52: 0}
    - type: simplified-crossover
      name: critical
      p_c: 3.651e6
      rho_c: 519.436
      T_ref: 640.515
      parameters: {qD_inverse: 0.626e-9, R: 1.02, xi0: 0.204e-9, Gamma: 0.060}
data:
  - perkins-2016
  - wang-2006
stages:
  - name: dilute gas
    select: {phase: gas, p_Pa: [0, 1e6]}
    terms: dilute
    free: dilute
    density_slope: true
  - name: residual
    free: residual
