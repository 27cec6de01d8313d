format: 1
citation: "Wilhelm, J.; Vogel, E. Viscosity Measurements on Gaseous Propane: Re-evaluation. J. Chem. Eng. Data (2011), Tables 1-7"
doi: 10.1021/je200046m
fluid: propane
property: viscosity
method: vibrating wire
kind: measured
temperature_scale: ITS-90
file: wilhelm-vogel-2011.csv
note: >-
  The scan splits or runs together 17 rows of Tables 3-5. They were pieced together from the redundant columns, and
  agree with Bell's compilation (doi:10.1021/acs.jced.0c00209). Three derived cells that are lost are left empty.
columns:
  T: T / K
  p: p / MPa
  rho: {column: rho_eos / kg m-3, measured: false}  # from T and p, by Lemmon et al. (2009)
  value: eta / uPa s
uncertainty:  # the re-evaluation states none
  value: {percent: 0.5, k: 2, assigned: true}
  T: {absolute: 0.05, unit: K, k: 2, assigned: true}
  p: {percent: 0.05, k: 2, assigned: true}
flags:
  - {reason: influenced by slip, where: {mark: a}}
