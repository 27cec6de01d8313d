format: 1
title: The critical enhancement of propane's conductivity alone, by corresponding states
fluid: propane
property: conductivity
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. J. Phys. Chem. Ref. Data 8, 559 (1979)"
doi: 10.1063/1.555596
note: >-
  This is the enhancement, not the whole conductivity. The paper's reference fluid is methane, whose enhancement
  CoolProp does not give apart from the rest; n-butane stands in for it.
terms:
  - type: corresponding-states
    name: critical
    note: Eq 17 and 18
    uses: perkins-2002-simplified
    T_c: 369.82
    rho_c: 221
verification:
  values:
    - title: As first released  # etalam's own values: no table has cells here
      part: critical
      worst_percent: 0.01
      values: [[371, 221, 54.2714e-3], [372, 180, 30.0070e-3], [378, 260, 12.2946e-3]]
