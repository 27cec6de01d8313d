format: 1
title: Viscosity of propane from temperature and pressure by Tanaka and Makita (1975)
fluid: propane
property: viscosity
citation: "Tanaka, Y.; Makita, T. Rev. Phys. Chem. Japan 45, 93 (1975)"
validity:
  T_K: [298.15, 500]
  p_Pa: [1e5, 550e5]
  gaps:  # the blanks of Table 6, where neither set of coefficients holds
    - [[297, 5.1e5], [300, 5.1e5], [323, 10.1e5], [325, 10.1e5], [348, 20.1e5], [350, 20.1e5], [373, 30.1e5],
       [375, 30.1e5], [398, 50.1e5], [400, 50.1e5], [423, 80.1e5], [425, 80.1e5], [448, 100.1e5], [425, 99.9e5],
       [423, 99.9e5], [400, 79.9e5], [398, 79.9e5], [375, 69.9e5], [373, 69.9e5], [350, 29.9e5], [348, 29.9e5],
       [325, 19.9e5], [297, 19.9e5]]
terms:
  - type: pressure-polynomial
    name: moderate-pressure
    unit: 1e-8 Pa s
    note: Eq 6, Table 4. The paper draws no boundary; this one runs between the cells of Table 6 that each set gives.
    prefix: M
    T_degree: 4
    p_degree: 4
    T_sign: -1
    side: below
    boundary: &boundary [[300, 9.9e5], [325, 17.8e5], [350, 29.5e5], [375, 45e5], [400, 65e5], [425, 90e5],
                         [450, 110e5], [475, 130e5]]
    parameters:
      M00: -4.555477e3
      M01: 1.061704e7
      M02: -6.669444e9
      M03: 1.746888e12
      M04: -1.669861e14
      M10: 2.291204e3
      M11: -3.584794e6
      M12: 2.088323e9
      M13: -5.362933e11
      M14: 5.123234e13
      M20: -1.544116e2
      M21: 2.482730e5
      M22: -1.489082e8
      M23: 3.946486e10
      M24: -3.895836e12
      M30: 1.385320
      M31: -2.135811e3
      M32: 1.207138e6
      M33: -2.927795e8
      M34: 2.513950e10
      M40: 5.500374e-3
      M41: -1.322453e1
      M42: 1.138368e4
      M43: -4.231683e6
      M44: 5.786895e8
  - type: pressure-polynomial
    name: high-pressure
    unit: 1e-8 Pa s
    note: Eq 6, Table 4
    prefix: H
    T_degree: 4
    p_degree: 4
    T_sign: -1
    side: above
    boundary: *boundary
    parameters:
      H00: 6.906818e5
      H01: -9.723551e8
      H02: 5.016717e11
      H03: -1.129728e14
      H04: {value: 9.476435e15, note: "the scan has 9.476435e16; Table 6 comes back only with this reading"}
      H10: -5.605149e3
      H11: 7.660571e6
      H12: -3.825664e9
      H13: 8.361822e11
      H14: -6.782749e13
      H20: 1.667698e1
      H21: -2.198261e4
      H22: 1.054318e7
      H23: -2.205222e9
      H24: 1.710478e11
      H30: -2.222342e-2
      H31: 2.822039e1
      H32: -1.294677e4
      H33: 2.582008e6
      H34: -1.913313e8
      H40: 1.010817e-5
      H41: -1.202900e-2
      H42: 5.057963
      H43: -9.065694e2
      H44: 5.970682e4
stated_uncertainty:
  - {percent: 0.55, k: 1}
verification:
  tables:
    - {title: Table 6, dataset: tanaka-makita-1975-table-6, median_percent: 0.2, worst_percent: 0.55}
