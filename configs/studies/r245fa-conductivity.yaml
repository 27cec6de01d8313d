format: 1
title: Thermal conductivity of R245fa, gas and liquid, by Perkins's procedure
note: >-
  The procedure of Perkins et al. (2002): the dilute gas first, with a linear density term; then the residual part.
  The 2016 file holds liquid only, so Wang's points give the gas. No point is near enough to the critical point to
  fix the cutoff, which is held.
start: perkins-2016-r245fa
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
