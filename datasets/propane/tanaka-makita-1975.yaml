format: 1
citation: "Tanaka, Y.; Makita, T. Evaluation and Correlation of Viscosity Data: The Most Probable Values of the Viscosity of Gaseous Propane and Propylene. Rev. Phys. Chem. Japan 45, 93 (1975), Table 2"
fluid: propane
property: viscosity
method: weighted means of six sources, interpolated to a grid
kind: evaluated
temperature_scale: IPTS-68  # not stated; the scale of the paper's date
file: tanaka-makita-1975.csv
note: >-
  Parentheses hold the standard deviation between sources, and an asterisk marks a cell with one source. The cell at
  523.15 K and 650 bar has lost its asterisk in the scan, and is treated as having one.
grid: {rows: p, columns: T}
columns:
  T: {unit: K}
  p: {unit: bar}
  value: {unit: 1e-8 Pa s}
uncertainty:
  value:
    - {percent: 0.78, assigned: true, note: the adjusted cells up to 10 bar get the standard deviation of Eq 1}
    - in_cell: true
      at_least_percent: 0.78
      assigned: true
      note: a spread between two or three sources can be small by chance, so it gets the same floor
    - {percent: 2.5, assigned: true, where: {mark: "*"}, note: "the scatter of Golubev's data in Table 5"}
    - {percent: 2.5, assigned: true, where: {cells: [[523.15, 650]]}}
flags:
  - {reason: &alone "one source only; the authors leave such cells out of their own fit", where: {mark: "*"}}
  - {reason: *alone, where: {cells: [[523.15, 650]]}}
  # Three cells break the smooth run of the table. Each was averaged apart from its neighbours, and its sources
  # differ by 2 to 5 %, so the scan need not be at fault. They are set aside, not mended.
  - reason: >-
      not smooth: 7.9 % above Wilhelm and Vogel's measured isotherm, and 7.4 % above the authors' own Eq 6,
      whose Table 6 is blank here
    where: {cells: [[398.15, 60]]}
  - reason: "not smooth: 5.3 % above Wilhelm and Vogel's measured isotherm, where the next cells are 2.3 and 0.6 % above"
    where: {cells: [[398.15, 80]]}
  - reason: "not smooth: 3.6 % below the authors' own Eq 6, which meets both neighbours on the isotherm within 0.2 %"
    where: {cells: [[498.15, 90]]}
