format: 1
title: Tanaka and Makita's Eq 4 and 5 for propylene, refitted to their Table 3
note: >-
  The paper does not print these coefficients, and the table was partly adjusted after it was computed from them. The
  polynomials in T and p swing where the table has no cells, and fail the checks of physics there: use the result only
  at the states of Table 3.
weights: relative
deviation: calc
start:
  fluid: propylene
  property: viscosity
  validity:
    gaps:  # the blanks of Table 3
      - [[299, 10.1e5], [350, 10.1e5], [374, 50.1e5], [400, 50.1e5], [424, 95e5], [400, 99.9e5], [375, 79.9e5],
         [350, 49.9e5], [325, 49.9e5], [299, 39.9e5]]
  terms:
    - type: pressure-polynomial
      name: low-pressure
      unit: 1e-8 Pa s
      note: Eq 4
      prefix: L
      T_degree: 3
      p_degree: 4
      T_sign: -1
      side: below
      boundary: &boundary [[300, 12e5], [325, 21e5], [350, 35e5], [375, 65e5], [400, 75e5], [424, 95e5]]
      parameters: {L00: 0, L01: 0, L02: 0, L03: 0,
                   L10: 0, L11: 0, L12: 0, L13: 0,
                   L20: 0, L21: 0, L22: 0, L23: 0,
                   L30: 0, L31: 0, L32: 0, L33: 0,
                   L40: 0, L41: 0, L42: 0, L43: 0}
    - type: pressure-polynomial
      name: high-pressure
      unit: 1e-8 Pa s
      note: Eq 5
      prefix: H
      T_degree: 4
      p_degree: 4
      T_sign: 1
      side: above
      boundary: *boundary
      parameters: {H00: 0, H01: 0, H02: 0, H03: 0, H04: 0,
                   H10: 0, H11: 0, H12: 0, H13: 0, H14: 0,
                   H20: 0, H21: 0, H22: 0, H23: 0, H24: 0,
                   H30: 0, H31: 0, H32: 0, H33: 0, H34: 0,
                   H40: 0, H41: 0, H42: 0, H43: 0, H44: 0}
data:
  - tanaka-makita-1975-table-3
stages:
  - name: both regions
    free: [low-pressure, high-pressure]
report:
  figures: [coverage, deviation-T, deviation-p, isotherms]
