"""The correlation that a search starts from, if the study names one."""

from etalam.base.errors import InputError
from etalam.base.messages import warn
from etalam.base.text import counted
from etalam.models.correlation import Correlation
from etalam.models.files import coolprop_correlation, parse_correlation, read_correlation
from etalam.models.terms.peer import COOLPROP
from etalam.states.points import Points
from etalam.study.definition import StudyFile


def prior_of(file: StudyFile, points: Points) -> Correlation | None:
    search, key = file.study.stages[0].search, ("stages", 0, "search", "prior")
    if search is None or search.prior is None:
        return None
    place = file.document.place(*key) if key in file.document.lines else "--prior"
    name, fluid = points.property.name, points.fluid
    if isinstance(search.prior, dict):
        prior = parse_correlation({"name": "the prior"} | search.prior, file.document, key)
    elif search.prior == COOLPROP:
        prior = coolprop_correlation(fluid, name)
    else:
        prior = read_correlation(search.prior, file.folder)
    if prior.property != name or prior.fluid_model != fluid:
        raise InputError(
            f"{place}: {prior.name} is for the {prior.property} of {prior.fluid}, and the data are of the {name} of "
            f"{fluid.name}. Name another, or none."
        )
    lacking = ~(prior.values_at(points.states) > 0)
    if lacking.all():
        raise InputError(f"{place}: {prior.name} gives no {name} of {fluid.name} at these points. Leave the prior out.")
    if lacking.any():
        warn(
            f"The prior, {prior.name}, has no positive value at {counted(lacking.sum(), 'point')}; they are not fitted."
        )
    return prior
