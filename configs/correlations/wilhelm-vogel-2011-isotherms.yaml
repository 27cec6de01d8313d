format: 1
title: Viscosity of propane on seven isotherms by Wilhelm and Vogel (2011)
fluid: propane
property: viscosity
citation: "Wilhelm, J.; Vogel, E. J. Chem. Eng. Data (2011), Eq 1 and Table 8"
doi: 10.1021/je200046m
note: Gives a value within 0.5 K of an isotherm, and none between them.
validity:
  T_K: [297.65, 423.65]
  rho_kg_m3: [0, 447.05]
  outline: [[297.55, 0], [297.55, 20.48], [298.75, 20.48], [322.55, 38.26], [323.75, 38.26],
            [347.55, 70.64], [348.75, 70.64], [365.55, 116.68], [366.75, 116.68],
            [372.55, 447.05], [373.75, 447.05], [397.55, 416.76], [398.75, 416.76],
            [422.55, 380.08], [423.75, 380.08], [423.75, 0]]
terms:
  - type: isotherm-series
    name: 298.15 K
    unit: uPa s
    T_nominal: 298.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_298_15: 0, n1_298_15: 1, n2_298_15: 2}
    parameters: {n0_298_15: 8.122, n1_298_15: -0.689, n2_298_15: 14.445}
  - type: isotherm-series
    name: 323.15 K
    unit: uPa s
    T_nominal: 323.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_323_15: 0, n1_323_15: 1, n2_323_15: 2}
    parameters: {n0_323_15: 8.787, n1_323_15: 0.073, n2_323_15: 13.595}
  - type: isotherm-series
    name: 348.15 K
    unit: uPa s
    T_nominal: 348.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_348_15: 0, n1_348_15: 1, n2_348_15: 2, n3_348_15: 3}
    parameters: {n0_348_15: 9.436, n1_348_15: 0.910, n2_348_15: 13.370, n3_348_15: -5.732}
  - type: isotherm-series
    name: 366.15 K
    unit: uPa s
    T_nominal: 366.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_366_15: 0, n1_366_15: 1, n2_366_15: 2, n3_366_15: 3}
    parameters: {n0_366_15: 9.907, n1_366_15: 1.300, n2_366_15: 12.107, n3_366_15: -2.675}
  - type: isotherm-series
    name: 373.15 K
    unit: uPa s
    T_nominal: 373.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_373_15: 0, n1_373_15: 1, n2_373_15: 2, n3_373_15: 3, n4_373_15: 4, n5_373_15: 5, n6_373_15: 6}
    parameters: {n0_373_15: 10.090, n1_373_15: 1.716, n2_373_15: 11.764, n3_373_15: -6.092,
                 n4_373_15: 7.765, n5_373_15: -3.993, n6_373_15: 0.980}
  - type: isotherm-series
    name: 398.15 K
    unit: uPa s
    T_nominal: 398.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_398_15: 0, n1_398_15: 1, n2_398_15: 2, n3_398_15: 3, n4_398_15: 4, n5_398_15: 5, n6_398_15: 6}
    parameters: {n0_398_15: 10.743, n1_398_15: 1.801, n2_398_15: 13.969, n3_398_15: -10.536,
                 n4_398_15: 10.920, n5_398_15: -4.905, n6_398_15: 1.061}
  - type: isotherm-series
    name: 423.15 K
    unit: uPa s
    T_nominal: 423.15
    half_width: 0.5
    rho_c: 220.48
    slope: 0.026
    powers: {n0_423_15: 0, n1_423_15: 1, n2_423_15: 2, n3_423_15: 3, n4_423_15: 4, n5_423_15: 5, n6_423_15: 6}
    parameters: {n0_423_15: 11.370, n1_423_15: 2.192, n2_423_15: 13.610, n3_423_15: -9.894,
                 n4_423_15: 10.274, n5_423_15: -4.764, n6_423_15: 1.089}
verification:
  refit: wilhelm-vogel-isotherms
  standard_errors:
    n0_298_15: 0.001
    n1_298_15: 0.029
    n2_298_15: 0.317
    n0_323_15: 0.001
    n1_323_15: 0.025
    n2_323_15: 0.151
    n0_348_15: 0.001
    n1_348_15: 0.023
    n2_348_15: 0.197
    n3_348_15: 0.454
    n0_366_15: 0.001
    n1_366_15: 0.019
    n2_366_15: 0.101
    n3_366_15: 0.140
    n0_373_15: 0.001
    n1_373_15: 0.025
    n2_373_15: 0.180
    n3_373_15: 0.470
    n4_373_15: 0.511
    n5_373_15: 0.245
    n6_373_15: 0.043
    n0_398_15: 0.001
    n1_398_15: 0.027
    n2_398_15: 0.176
    n3_398_15: 0.444
    n4_398_15: 0.510
    n5_398_15: 0.269
    n6_398_15: 0.053
    n0_423_15: 0.001
    n1_423_15: 0.031
    n2_423_15: 0.213
    n3_423_15: 0.576
    n4_423_15: 0.712
    n5_423_15: 0.405
    n6_423_15: 0.086
