format: 1
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. A Correlation of the Viscosity and Thermal Conductivity Data of Gaseous and Liquid Propane. J. Phys. Chem. Ref. Data 8, 559 (1979), Table 5"
doi: 10.1063/1.555596
fluid: propane
property: viscosity
method: computed from the paper's correlation
kind: computed
file: holland-1979-table-5.csv
note: Temperatures are arguments of the correlation, so they are not converted to ITS-90.
uncertainty:
  value: {percent: 5, k: 2, assigned: true, note: "the paper's ±5 %, for which it gives no coverage"}
grid: {rows: T, columns: p}
columns:
  value: {unit: ug/(cm s)}
flags:
  - reason: misread in the scan
    where:
      cells: [[190, 30], [200, 50], [220, 50], [230, 0.1], [230, 0.5], [230, 1.5], [240, 50], [290, 40], [290, 50], [340, 6]]
  - reason: misread in the scan, by a smaller amount; it breaks the smooth run of its row and column
    where:
      cells: [[170, 0.1], [230, 1], [240, 40], [260, 50], [280, 40], [280, 50]]
