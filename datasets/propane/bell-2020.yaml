format: 1
citation: "Compiled by I. H. Bell, J. Chem. Eng. Data (2020), supporting information"
doi: 10.1021/acs.jced.0c00209
fluid: propane
property: viscosity
kind: measured
file: propane_dense_raw.csv
outside:
  sha256: 9f48f2980e0f7c85456d831c5dc54c7dd3fd0369339cf908263ed08e0dd78ae2
  get: It is in je0c00209_si_002.zip, the supporting information of I. H. Bell's article
note: Taken from Bell's compilation (doi:10.1021/acs.jced.0c00209), with the uncertainty that he assigns.
columns:
  T: {column: T, unit_column: T_units}
  p: {column: p, unit_column: p_units}
  rho: {column: rho, unit_column: rho_units}
  value: {column: eta, unit_column: eta_units}
  phase: phases
  source: [author, year]
uncertainty:
  value: {column: std. uncert. %, unit: "%", assigned: true}
flags:
  - {reason: secondary, column: secondary, reason_column: note}
  - {reason: rejected, column: reject}
sources:  # each temperature scale is that of the source's date
  starling-1959:
    citation: "Starling, K. E. (1959); see Starling, K. E.; Eakin, B. E.; Ellington, R. T. AIChE J. 6, 438 (1960)"
    doi: ""
    temperature_scale: IPTS-48
  swift-1960:
    citation: "Swift, G. W.; Lohrenz, J.; Kurata, F. AIChE J. 6, 415 (1960)"
    doi: 10.1002/aic.690060314
    temperature_scale: IPTS-48
  carmichael-1964:
    citation: "Carmichael, L. T.; Berry, V. M.; Sage, B. H. J. Chem. Eng. Data 9, 411 (1964)"
    doi: 10.1021/je60022a038
    temperature_scale: IPTS-48
  giddings-1966:
    citation: "Giddings, J. G.; Kao, J. T. F.; Kobayashi, R. J. Chem. Phys. 45, 578 (1966)"
    doi: 10.1063/1.1727611
    temperature_scale: IPTS-48
  huang-1966:
    citation: "Huang, E. T. S.; Swift, G. W.; Kurata, F. AIChE J. 12, 932 (1966)"
    doi: 10.1002/aic.690120518
    temperature_scale: IPTS-48
  strumpf-1974:
    citation: "Strumpf, H. J.; Collings, A. F.; Pings, C. J. J. Chem. Phys. 60, 3109 (1974)"
    doi: 10.1063/1.1681497
    temperature_scale: IPTS-68
  kestin-1977:
    citation: "Kestin, J.; Khalifa, H. E.; Wakeham, W. A. J. Chem. Phys. 66, 1132 (1977)"
    doi: 10.1063/1.434048
    temperature_scale: IPTS-68
  abe-1978:
    citation: "Abe et al. Physica A (1978)"
    doi: 10.1016/0378-4371(78)90215-7
    temperature_scale: IPTS-68
  abe-1979:
    citation: "Abe et al. Ber. Bunsenges. Phys. Chem. 83 (1979)"
    doi: 10.1002/bbpc.19790830315
    temperature_scale: IPTS-68
  diller-1982:
    citation: "Diller, D. E. J. Chem. Eng. Data (1982)"
    doi: 10.1021/je00029a003
    temperature_scale: IPTS-68
  seibt-2011:
    citation: "Seibt, D.; Voss, K.; Herrmann, S.; Vogel, E.; Hassel, E. J. Chem. Eng. Data 56, 1476 (2011)"
    doi: 10.1021/je101178u
  wilhelm-2011:
    citation: "Wilhelm, J.; Vogel, E. J. Chem. Eng. Data (2011)"
    doi: 10.1021/je200046m
  vogel-2016:
    citation: "Vogel, E.; Herrmann, S. J. Phys. Chem. Ref. Data (2016)"
    doi: 10.1063/1.4966928
