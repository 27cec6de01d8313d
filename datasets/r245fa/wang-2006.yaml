format: 1
name: wang-2006
doi: 10.1021/je060116w
fluid: R245fa
property: conductivity
file: thermoml/je060116w.xml  # holds the citation, the method, the phases and the uncertainties
outside:
  sha256: eaf7746299ace455751b4eb6e5c3c2502d037a378e125977c6bf7d2a8b0af65e
  get: NIST's ThermoML Archive, doi:10.18434/mds2-2422, has it under the DOI of its article
