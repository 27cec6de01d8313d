format: 1
name: le-neindre-2014
doi: 10.1021/je500395f
fluid: propane
property: conductivity
file: thermoml/je500395f.xml  # holds the citation, the method, the phases and the uncertainties
outside:
  sha256: 3a897fad48e6abbde49f424e1c33dddd362ddd1206fe5099f0ef28833779adde
  get: NIST's ThermoML Archive, doi:10.18434/mds2-2422, has it under the DOI of its article
