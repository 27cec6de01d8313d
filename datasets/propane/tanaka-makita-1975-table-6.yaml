format: 1
citation: "Tanaka, Y.; Makita, T. Evaluation and Correlation of Viscosity Data: The Most Probable Values of the Viscosity of Gaseous Propane and Propylene. Rev. Phys. Chem. Japan 45, 93 (1975), Table 6"
fluid: propane
property: viscosity
method: computed from their Eq 6
kind: computed
file: tanaka-makita-1975-table-6.csv
note: Temperatures are arguments of the equation, so they are not converted to ITS-90.
grid: {rows: p, columns: T}
columns:
  T: {unit: K}
  p: {unit: bar}
  value: {unit: 1e-7 Pa s}
uncertainty:
  value: {percent: 1, assigned: true}
flags:
  - reason: does not follow from Eq 6, which gives 147.1 and 155.8
    where: {cells: [[475, 50], [475, 60]]}
