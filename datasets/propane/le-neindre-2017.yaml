format: 1
name: le-neindre-2017
doi: 10.1016/j.fluid.2017.06.019
fluid: propane
property: conductivity
file: thermoml/j.fluid.2017.06.019.xml  # holds the citation, the method, the phases and the uncertainties
outside:
  sha256: 95f84dce63bbbe22cf959e08b9bb168a122d7f213de5c92afe01cbf9e686c9c6
  get: NIST's ThermoML Archive, doi:10.18434/mds2-2422, has it under the DOI of its article
note: The gas points lie far above other correlations, for no known reason; `etalam check` shows by how much.
