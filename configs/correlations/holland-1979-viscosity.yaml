format: 1
title: Viscosity of propane by Holland et al. (1979)
fluid: propane
property: viscosity
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. J. Phys. Chem. Ref. Data 8, 559 (1979)"
doi: 10.1063/1.555596
note: The paper took densities from Goodwin's equation of state; here they come from CoolProp's (Lemmon et al. 2009).
validity:
  T_K: [140, 500]
  p_Pa: [0, 50e6]
  rho_kg_m3: [0, 710]
  # The text's limit from 300 K up is 0.26 g/cm3, but the blanks of Tables 5 and 6 begin at 0.507 (11.5 mol/L).
  outline: [[139, 0], [501, 0], [501, 507.2], [299.9, 507.2], [299.9, 711], [139, 711]]
terms:
  - type: holland-dilute
    name: dilute
    unit: ug/(cm s)
    note: Eq 7, Table 2. The m-6-8 potential of Table 3, which shares nothing with GV, confirms the three readings.
    parameters:
      GV1: {value: -.1132608333E+07, note: "the scan has -.1133608333E+07; Table 8 comes back only with this reading"}
      GV2: .8465572858E+06
      GV3: -.2314345388E+06
      GV4: {value: .2089338580E+05, note: "the scan has .2089138580E+05; Table 8 comes back only with this reading"}
      GV5: .2693257510E+04
      GV6: -.8709423636E+03
      GV7: .9216623121E+02
      GV8: -.4593654804E+01
      GV9: {value: .9088758027E-01, note: "the scan has .9028758027E-01; Table 8 comes back only with this reading"}
  - type: holland-first-density
    name: first-density
    unit: ug/(cm s)
    note: Eq 3, Table 4
    parameters: {A: 0, B: 0, C: 1.12, F: 358.9}
  - type: holland-dense
    name: dense
    unit: ug/(cm s)
    note: Eq 4, Table 4
    rho_c: 221
    parameters:
      E: {value: 1, note: "Table 4 calls it D; Eq 4 has E"}
      j1: -.1496346267E+02
      j2: .2179858583E+02
      j3: -.2566988314E+05
      j4: .1527903946E+04
      j5: -.2112678461E+00
      j6: .2127695241E+03
      j7: .5515987919E+05
stated_uncertainty:
  - {percent: 5}
verification:
  tables:
    - {title: Table 5, dataset: holland-1979-table-5, median_percent: 0.195, worst_percent: 2.45}
    - {title: Table 7, dataset: holland-1979-table-7-viscosity, worst_percent: 0.05}
    - {title: Table 8, dataset: holland-1979-table-8-viscosity, worst_absolute: 0.05e-7}
  values:
    - title: Check values
      worst_percent: 0.0001
      values: [[300, 0, 8.21920e-6], [150, 668, 659.21352e-6], [300, 500, 102.66817e-6], [400, 300, 34.56872e-6]]
