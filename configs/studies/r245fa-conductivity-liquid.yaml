format: 1
title: Thermal conductivity of liquid R245fa by Perkins's procedure
note: >-
  The 2016 file alone. It holds no gas, so the dilute gas and the cutoff keep their published values, and the result
  says nothing of the gas.
start: perkins-2016-r245fa
data:
  - perkins-2016
stages:
  - name: residual
    free: residual
