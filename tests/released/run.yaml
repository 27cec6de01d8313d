format: 1

# The name of this source in reports.
name: run

# The path from this description to the numbers. The file itself is never changed.
file: run.csv

# One of CoolProp's names or aliases.
fluid: n-Propane
property: viscosity

# For the report's references.
citation: ''
doi: ''
method: ''

# measured, evaluated or computed.
kind: measured

# ITS-90, IPTS-68 (1968-1989) or IPTS-48. Older scales are converted.
temperature_scale: ITS-90

# gas, liquid, saturated liquid or saturated gas; needed only at or near saturation.
# phase: liquid

# A column is named by its heading or number. A unit here overrules the heading's.
columns:
  T: {column: t / °C, unit: °C}
  p: {column: p / bar, unit: bar}
  value:
    column: Viscosity (mPa s)
    unit: mPa s

# k is the coverage factor. Where two rules cover a row, the later one holds.
uncertainty:
  value:
  - {column: u(eta) / %, unit: '%'}

# Rows to keep out of fits, by line number or by T_K, p_Pa, rho_kg_m3 or phase.
# flags:
#   - {reason: convection, where: {row: [12, 13]}}
flags:
  - {reason: bubbles, where: {mark: "*"}}
