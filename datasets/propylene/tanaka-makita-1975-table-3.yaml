format: 1
citation: "Tanaka, Y.; Makita, T. Evaluation and Correlation of Viscosity Data: The Most Probable Values of the Viscosity of Gaseous Propane and Propylene. Rev. Phys. Chem. Japan 45, 93 (1975), Table 3"
fluid: propylene
property: viscosity
method: three sources, smoothed by their Eq 4 and 5
kind: evaluated
temperature_scale: IPTS-68  # not stated; the scale of the paper's date
file: tanaka-makita-1975-table-3.csv
grid: {rows: p, columns: T}
columns:
  T: {unit: K}
  p: {unit: bar}
  value: {unit: 1e-7 Pa s}
uncertainty:
  value: {percent: 1.5, assigned: true, note: "their mean deviation from Vashchenko's values"}
