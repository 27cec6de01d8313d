format: 1
name: perkins-2016
doi: 10.1021/acs.jced.6b00350
fluid: R245fa
property: conductivity
file: thermoml/acs.jced.6b00350.xml  # holds the citation, the method, the phases and the uncertainties
outside:
  sha256: c7e5c67b09c87d11af4dc26f330bb4193d9e391f6d344c5b9b87eb9bbed75bda
  get: NIST's ThermoML Archive, doi:10.18434/mds2-2422, has it under the DOI of its article
