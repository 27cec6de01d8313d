format: 1
citation: "Holland, P. M.; Hanley, H. J. M.; Gubbins, K. E.; Haile, J. M. A Correlation of the Viscosity and Thermal Conductivity Data of Gaseous and Liquid Propane. J. Phys. Chem. Ref. Data 8, 559 (1979), Table 8"
doi: 10.1063/1.555596
fluid: propane
property: conductivity
method: computed from the paper's correlation
kind: computed
file: holland-1979-table-8.csv
note: Temperatures are arguments of the correlation, so they are not converted to ITS-90.
uncertainty:
  value: {percent: 8, k: 2, assigned: true, note: "the paper's ±8 %, for which it gives no coverage"}
columns:
  rho: {constant: 0, unit: kg/m3}
  value: lambda
