"""Says which of CoolProp's fluids each point of a reading is of."""

import re
from collections import Counter

import pandas as pd

from etalam.base.compound_names import is_ambiguous, key_of
from etalam.base.errors import InputError
from etalam.base.messages import note, warn
from etalam.base.text import counted, listed
from etalam.data.origin import DataFile
from etalam.data.reading import Reading
from etalam.states.fluids import find_fluid, fluid_called, identify, mentions_in
from etalam.states.titles import Mentions


class FluidNotNamedError(InputError):
    """Neither the file nor the user says which fluid was measured."""


def with_fluids(reading: Reading, described: DataFile, wanted: str | None, presumed: bool) -> pd.DataFrame:
    """The points of the `wanted` fluid, or of all that CoolProp knows, with CoolProp's name in `fluid`."""
    points, stated = reading.points, described.description.fluid
    asked = find_fluid(wanted).name if wanted else None
    fluid = find_fluid(stated, described.place("fluid")).name if stated else asked
    if asked and fluid != asked:
        raise InputError(f"{described.place('fluid')}: this set is of {fluid}, not {asked}. Use another, or mend it.")
    if (points["fluid"] == "").all():
        only = fluid if fluid and stated else _fluid_of_table(reading, described, fluid, presumed)
        _require_one_fluid(reading, described, only)
        return points.assign(fluid=only)
    names = {
        name: identify(known.inchi_key, known.names, known.cas)
        if (known := reading.compounds.get(name))
        else fluid_called(name)
        for name in points["fluid"].unique()
    }
    found = points["fluid"].map(names)
    keep = (found == fluid) if fluid else (found != "")
    if keep.all() or (stated and keep.any()):
        return points.assign(fluid=found)[keep]
    others: Counter[str] = Counter()
    for name, count in points["fluid"][~keep].value_counts(sort=False).items():
        others[names[name] or _why_unknown(name, reading)] += count
    summary = listed((f"{name} ({counted(count, 'point')})" for name, count in others.items()), 20)
    if not keep.any():
        raise InputError(f"{reading.place} has no points of {fluid or 'a fluid that CoolProp knows'}, only {summary}.")
    note(f"{described.path.name}: passed over {summary}.")
    return points.assign(fluid=found)[keep]


def _why_unknown(name: str, reading: Reading) -> str:
    compound = reading.compounds.get(name)
    if compound and not (compound.inchi_key or compound.cas) and is_ambiguous(name):
        return f"{name}, which may be any of several isomers until the file gives its InChIKey"
    return f"{name or 'no fluid named'}, not in CoolProp"


def _mentions(reading: Reading, described: DataFile) -> Mentions:
    """A line that declares the fluid comes first, then the whole title, then the file's name."""
    lines = [line for line in reading.title.split(" ; ") if line.lower().startswith(("pure", "fluid"))]
    title = mentions_in(reading.title)
    if len(lines) == 1 and _is_one_fluid(declared := mentions_in(lines[0])):
        return declared
    return title if title.fluids or title.others or title.is_mixture else mentions_in(described.path.stem)


def _is_one_fluid(mentions: Mentions) -> bool:
    return len(mentions.fluids) == 1 and not (mentions.others or mentions.is_mixture or mentions.has_unknown_subject)


def _fluid_of_table(reading: Reading, described: DataFile, fluid: str | None, presumed: bool) -> str:
    mentions = _mentions(reading, described)
    substances = [*sorted(mentions.fluids), *map(repr, mentions.others)]
    named = listed([*substances, "a mixture"] if mentions.is_mixture else substances)
    if fluid:
        agrees = fluid in mentions.fluids or any(identify(key_of(name), []) == fluid for name in mentions.others)
        if named and not agrees:
            warn(f"{reading.place} mentions {named}, but is read as {fluid}. Check the fluid.")
        elif presumed and not named:
            note(f"{reading.place} does not name its fluid; it is taken to be {fluid}.")
        elif presumed and mentions.fluids and not _is_one_fluid(mentions):
            note(f"{reading.place} mentions {named}; it is taken to be pure {fluid}.")
        return fluid
    if not _is_one_fluid(mentions):
        problem = f"it mentions {named}, which does not settle its fluid" if named else "it does not name its fluid"
        raise FluidNotNamedError(
            f"{reading.place}: {problem}. Say which with {described.mend('--fluid NAME', 'fluid')}."
        )
    note(f"{reading.place}: the fluid is taken to be {named}, which the file's title or name mentions.")
    return min(mentions.fluids)


def _require_one_fluid(reading: Reading, described: DataFile, fluid: str) -> None:
    """Only text that is a fluid's name counts: a remark may well mention air or water."""
    for place, text in reading.remarks[:200]:
        if fluid_called(re.sub(r"(?i)^((pure|fluid|sample|results|data|for)\W+)+", "", text)) not in ("", fluid):
            mend = described.mend("--column fluid=NAME", "columns.fluid")
            raise InputError(
                f"{place}: '{text[:40]}' names another fluid than {fluid}. Give each row's fluid in a column, and "
                f"name that with {mend}; or say 'none' there if this column is not the fluid."
            )
