format: 1
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. A Correlation of the Viscosity and Thermal Conductivity Data of Gaseous and Liquid Propane. J. Phys. Chem. Ref. Data 8, 559 (1979), Table 6"
doi: 10.1063/1.555596
fluid: propane
property: conductivity
method: computed from the paper's correlation
kind: computed
file: holland-1979-table-6.csv
note: Temperatures are arguments of the correlation, so they are not converted to ITS-90.
uncertainty:
  value: {percent: 8, k: 2, assigned: true, note: "the paper's ±8 %, for which it gives no coverage"}
grid: {rows: T, columns: p}
columns:
  value: {unit: mW/(m K)}
flags:
  - reason: misread in the scan
    where:
      cells: [
        [160, 6],
        [300, 1], [300, 1.5], [300, 2], [300, 2.5], [300, 3], [300, 3.5], [300, 4], [300, 5],
        [320, 2], [320, 2.5], [320, 3], [320, 3.5], [320, 4], [320, 5],
        [340, 2.5], [340, 3], [340, 3.5], [340, 4], [340, 5],
        [360, 3.5], [360, 4], [360, 5],
        [380, 5], [400, 6], [400, 7], [420, 9],
      ]
