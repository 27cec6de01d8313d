format: 1
title: The critical enhancement of propane's thermal conductivity
note: >-
  Figures 10 and 11 of Holland et al. (1979). The reference fluid for corresponding states is n-butane, because
  CoolProp does not give the enhancement of methane, which the paper used, apart from the rest.
start: holland-1979-conductivity
data:
  - holland-1979-table-6
report:
  figures: [enhancement, enhancement-compared, excess]
  enhancement:
    T_K: [369.95, 371, 380]
    compare_with: holland-1979-corresponding-states
    compare_at_K: 369.9
