format: 1
title: Perkins's procedure on values computed from his full crossover model
note: >-
  The measurements of Perkins et al. (2002) are in a supplement that is not bundled. This study applies their
  procedure, with the simplified crossover, to values of their full model. Add measurements with --add.
start: perkins-2002-simplified
data:
  - computed:
      correlation: perkins-2002-full
      T_K: [140, 180, 220, 260, 300, 340, 380, 410, 430, 440, 460, 500, 550]
      p_Pa: [0.01e6, 0.1e6, 0.5e6, 1e6, 2e6, 3e6, 3.5e6, 4e6, 4.2e6, 4.5e6, 5e6, 6e6, 8e6, 12e6, 20e6, 40e6, 69e6]
      percent: 1
stages:
  - name: dilute gas
    select: {phase: gas, p_Pa: [0, 1e6]}
    terms: dilute
    free: dilute
    density_slope: true
  - name: residual and critical
    free: [residual, qD_inverse]
report:
  enhancement: {T_K: [426, 430, 440]}
