format: 1
title: Tanaka and Makita's Eq 6 for propane, refitted to their Table 2
note: >-
  The paper fitted 69 and 143 cells, some of them in both regions, and does not say which. Here each cell is in one
  region. Its standard deviations (Eq 7) are 0.55 % and 0.47 %. The polynomials in T and p swing between the isotherms
  where the table has no cells, and fail the checks of physics there: use the result only at the states of Table 6.
start: tanaka-makita-1975-propane
weights: relative
deviation: calc
data:
  - dataset: tanaka-makita-1975
    leave_out:
      - {reason: "near-critical, among the blanks of Table 6", where: {T_K: [373, 374], p_Pa: [40e5, 60e5]}}
      - {reason: "near-critical, among the blanks of Table 6", where: {T_K: [398, 399], p_Pa: [60e5, 70e5]}}
      - {reason: "near-critical, among the blanks of Table 6", where: {T_K: [423, 424], p_Pa: [90e5, 90e5]}}
stages:
  - name: both regions
    free: [moderate-pressure, high-pressure]
report:
  figures: [coverage, deviation-T, deviation-p, isotherms]
