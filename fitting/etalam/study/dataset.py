"""Joins what the readers give to the equation of state: complete points, with their sources."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from etalam.base.errors import InputError
from etalam.base.messages import note, progress, warn
from etalam.base.selection import add_flag
from etalam.base.text import counted, listed
from etalam.data.description import Provenance
from etalam.data.files import Opened, describe, open_dataset
from etalam.data.origin import Described
from etalam.data.reading import Reading
from etalam.data.rules import apply_rules
from etalam.data.scales import LOWEST, to_its90
from etalam.evaluation.results import Source
from etalam.evaluation.slips import OTHER_PHASE, in_other_phase
from etalam.states.fluids import Fluid, find_fluid, fluids_named_in, identify
from etalam.states.solve import solve


class FluidNotNamedError(InputError):
    """Neither the file nor the user says which fluid was measured."""


@dataclass(frozen=True)
class Dataset:
    """`points` has the public columns, and `row`, `label`, `u_T`, `u_p`, `u_rho` and how the state was given."""

    points: pd.DataFrame
    sources: dict[str, Source]
    checksums: dict[str, str]

    def only(self, what: str) -> str:
        """The one fluid or property of these points."""
        counts = self.points[what].value_counts(sort=False)
        if len(counts) > 1:
            found = listed((f"{name} ({counted(count, 'point')})" for name, count in counts.items()), 20)
            raise InputError(f"{listed(self.checksums)}: the data hold {found}. Choose one with --{what}.")
        return str(counts.index[0])


@dataclass(frozen=True)
class Wanted:
    """What to select from a file, or to fill in where it is silent. A `presumed` fluid comes from a study or a
    correlation and not from the user, so that filling it in needs a word."""

    fluid: str | None = None
    property: str | None = None
    presumed: bool = False


def load_dataset(
    reference: str | Path, wanted: Wanted, settings: dict[str, Any] | None = None, folder: Path = Path()
) -> Dataset:
    return complete(open_for(describe(reference, settings, folder), wanted), wanted)


def open_for(described: Described, wanted: Wanted) -> Opened:
    progress(f"Reading {described.path.name}")
    stated = described.description.property
    if stated and wanted.property and stated != wanted.property:
        raise InputError(f"{described.place('property')}: this set is of {stated}, not {wanted.property}. Use another.")
    description = described.description.model_copy(update={"property": stated or wanted.property})
    return open_dataset(replace(described, description=description))


def complete(opened: Opened, wanted: Wanted) -> Dataset:
    frames, sources = [], {}
    for reading in opened.readings:
        points = _with_fluids(reading, opened.described, wanted)
        provenance = {name: _provenance(reading, name) for name in points["source"].unique()}
        for name, about in provenance.items():
            _convert_scale(points, name, about.temperature_scale, reading.place)
        points = pd.concat(
            _with_states(group, find_fluid(name), reading) for (name, _), group in points.groupby(["fluid", "property"])
        )
        points = points.sort_index()
        apply_rules(points, reading.rules)
        frames.append(points)
        for name, about in provenance.items():
            assigned = bool(points.loc[points["source"] == name, "u_assigned"].any())
            sources[name] = Source(name, about.citation, about.doi, about.method, about.kind, about.note, assigned)
    if unknown := [name for name in opened.described.description.sources if name not in sources]:
        warn(f"{opened.described.place('sources')}: no rows of {listed(unknown)}; the file has {listed(sources, 20)}.")
    return Dataset(pd.concat(frames, ignore_index=True), sources, opened.checksums)


def merge(datasets: Sequence[Dataset]) -> Dataset:
    """One set of points, numbered by `part`. A source name that is taken gets a number."""
    frames, sources = [], dict[str, Source]()
    checksums: dict[str, str] = {}
    for part, dataset in enumerate(datasets):
        names = {name: _unused(name, {*sources}) for name in dataset.sources}
        sources |= {names[name]: replace(source, name=names[name]) for name, source in dataset.sources.items()}
        frames.append(dataset.points.assign(source=dataset.points["source"].map(names), part=part))
        for file, checksum in dataset.checksums.items():
            checksums[file if checksums.get(file, checksum) == checksum else _unused(file, {*checksums})] = checksum
    return Dataset(pd.concat(frames, ignore_index=True), sources, checksums)


def _unused(name: str, taken: set[str]) -> str:
    return next(n for n in (name, *(f"{name}-{number}" for number in range(2, len(taken) + 3))) if n not in taken)


def _provenance(reading: Reading, source: str) -> Provenance:
    """What the file says, overruled by the description, overruled by its entry for this source."""
    merged = reading.provenance.model_dump()
    for layer in (reading.description, reading.description.sources.get(source, Provenance())):
        merged |= {key: getattr(layer, key) for key in layer.model_fields_set & set(merged)}
    return Provenance(**merged)


def _with_fluids(reading: Reading, described: Described, wanted: Wanted) -> pd.DataFrame:
    points, stated = reading.points, described.description.fluid
    asked = find_fluid(wanted.fluid).name if wanted.fluid else None
    fluid = find_fluid(stated, described.place("fluid")).name if stated else asked
    if asked and fluid != asked:
        raise InputError(f"{described.place('fluid')}: this set is of {fluid}, not {asked}. Use another, or mend it.")
    if (points["fluid"] == "").all():
        only = fluid if fluid and stated else _fluid_of_table(reading, described, fluid, wanted.presumed)
        _require_one_fluid(reading, described, only)
        return points.assign(fluid=only)
    names = {
        name: identify(known.inchi_key, known.names) if (known := reading.compounds.get(name)) else identify("", [name])
        for name in points["fluid"].unique()
    }
    found = points["fluid"].map(names)
    keep = (found == fluid) if fluid else (found != "")
    others = Counter(names[name] or f"{name or 'no fluid named'}, not in CoolProp" for name in points["fluid"][~keep])
    summary = listed((f"{name} ({counted(count, 'point')})" for name, count in others.items()), 20)
    if not keep.any():
        raise InputError(f"{reading.place} has no points of {fluid or 'a fluid that CoolProp knows'}, only {summary}.")
    if others and not stated:
        note(f"{described.path.name}: passed over {summary}.")
    return points.assign(fluid=found)[keep]


def _fluid_of_table(reading: Reading, described: Described, fluid: str | None, presumed: bool) -> str:
    mentioned = fluids_named_in(reading.title) or fluids_named_in(described.path.stem)
    if fluid:
        if mentioned and fluid not in mentioned:
            warn(f"{reading.place} mentions {listed(sorted(mentioned))}, but is read as {fluid}. Check the fluid.")
        elif presumed and not mentioned:
            note(f"{reading.place} does not name its fluid; it is taken to be {fluid}.")
        return fluid
    lines = [fluids_named_in(line) for line in reading.title.split(" ; ") if line.lower().startswith(("pure", "fluid"))]
    mentioned = lines[0] if len(lines) == 1 and len(lines[0]) == 1 else mentioned
    if len(mentioned) != 1:
        problem = f"it mentions {listed(sorted(mentioned))}" if mentioned else "it does not name its fluid"
        raise FluidNotNamedError(
            f"{reading.place}: {problem}. Say which with {described.mend('--fluid NAME', 'fluid')}."
        )
    note(f"{reading.place}: the fluid is taken to be {min(mentioned)}, which the file's title or name mentions.")
    return min(mentioned)


def _require_one_fluid(reading: Reading, described: Described, fluid: str) -> None:
    """Only text that is a fluid's name counts: a remark may well mention air or water."""
    for place, text in reading.remarks[:200]:
        if identify("", [re.sub(r"(?i)^((pure|fluid|sample|results|data|for)\W+)+", "", text)]) not in ("", fluid):
            mend = described.mend("--column fluid=NAME", "columns.fluid")
            raise InputError(
                f"{place}: '{text[:40]}' names another fluid than {fluid}. Give each row's fluid in a column, and "
                f"name that with {mend}; or say 'none' there if this column is not the fluid."
            )


def _convert_scale(points: pd.DataFrame, source: str, scale: str, place: str) -> None:
    rows = (points["source"] == source).to_numpy()
    T = points["T_K"].to_numpy()[rows]
    converted = to_its90(T, scale)
    if (undefined := np.isnan(converted)).any():
        note(
            f"{place}: {counted(undefined.sum(), 'temperature')} of {source} outside {scale}, which begins at "
            f"{LOWEST[scale]} K, left unconverted."
        )
    points.loc[rows, "T_K"] = np.where(undefined, T, converted)


def _with_states(points: pd.DataFrame, fluid: Fluid, reading: Reading) -> pd.DataFrame:
    description = reading.description
    molar_mass = description.molar_mass_g_mol / 1000 if description.molar_mass_g_mol else fluid.molar_mass
    given = points["rho_kg_m3"].fillna(points["rho_mol_m3"] * molar_mass).to_numpy()
    solved = solve(fluid, points["T_K"].to_numpy(), points["p_Pa"].to_numpy(), given, points["label"].to_numpy(str))
    points = points.assign(
        p_given=points["p_Pa"].notna(),
        rho_given=np.isfinite(given),
        rho_measured=np.isfinite(given) & (description.columns.rho.measured | points["p_Pa"].isna()),
        p_Pa=solved.states["p"],
        rho_kg_m3=solved.states.rho,
        phase=solved.phase,
        value=points["value"] * np.where(points["kinematic"], solved.states.rho, 1.0),
        problem=solved.problem,
    )
    points.loc[in_other_phase(points, fluid), "problem"] = OTHER_PHASE
    add_flag(points, (points["problem"] != "").to_numpy(), points["problem"][points["problem"] != ""])
    add_flag(points, (points["value"] == 0).to_numpy(), "a kinematic viscosity at zero density")
    if (beyond := solved.extrapolated & (solved.problem == "")).any():
        warn(
            f"{reading.place}: {counted(beyond.sum(), 'row')} ({listed(points['row'][beyond], 4)}) beyond the limits "
            f"of CoolProp's equation of state for {fluid.name}, {fluid.T_min:g} to {fluid.T_max:g} K and "
            f"{fluid.p_max / 1e6:g} MPa; it is extrapolated there."
        )
    return points
