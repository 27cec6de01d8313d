"""Joins what the readers give to the equation of state: complete points, with their sources."""

import builtins
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from etalam.base.errors import InputError
from etalam.base.messages import note, progress, warn
from etalam.base.origins import Publication
from etalam.base.selection import add_flag
from etalam.base.text import counted, encodable, listed
from etalam.data.description import Provenance
from etalam.data.files import FileContents, describe, open_dataset
from etalam.data.frames import HeldFile
from etalam.data.origin import DataFile
from etalam.data.reading import EITHER_SATURATED_PHASE, Reading
from etalam.data.rules import apply_rules
from etalam.data.scales import LOWEST, to_its90
from etalam.data.years import year_in
from etalam.evaluation.results import Source
from etalam.evaluation.slips import OTHER_PHASE, in_other_phase
from etalam.states.fluids import find_fluid
from etalam.states.liquid import Liquid
from etalam.states.model import FluidModel
from etalam.states.points import Points
from etalam.study.identity import stated_fluid, with_fluids
from etalam.study.liquid_states import with_liquid_states

_NEAR, _FAR = 0.2, 0.6  # |ln(value/reference)|
_WHICH_PHASE = "saturated, but not said to be the gas or the liquid: give the phase"


@dataclass(frozen=True)
class Dataset:
    """The end of reading. `points` is the readers' table: the columns of `new_points`, how each state was
    given, and the fluid's `model`."""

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

    def sets(self) -> list[Points]:
        """The points of each fluid and property."""
        groups = self.points.groupby(["fluid", "property"], sort=False)
        return [Points.from_table(table["model"].iloc[0], table) for _, table in groups]

    def single_set(self) -> Points:
        """All the points, which must be of one fluid and one property."""
        for what in ("fluid", "property"):
            self.only(what)
        return self.sets()[0]


@dataclass(frozen=True)
class Measurand:
    """The fluid and property to select from a file, or to fill in where it is silent. A `presumed` fluid comes from a
    study or a correlation and not from the user, so that filling it in needs a word."""

    fluid: FluidModel | str | None = None
    property: str | None = None
    presumed: bool = False

    @builtins.property
    def model(self) -> FluidModel | None:
        return find_fluid(self.fluid) if isinstance(self.fluid, str) else self.fluid


def load_dataset(
    reference: str | Path | HeldFile,
    measurand: Measurand,
    settings: dict[str, Any] | None = None,
    folder: Path = Path(),
) -> Dataset:
    return complete(open_for(describe(reference, settings, folder), measurand), measurand)


def open_for(described: DataFile, measurand: Measurand) -> FileContents:
    progress(f"Reading {encodable(described.path.name)}")
    stated = described.description.property
    if stated and measurand.property and stated != measurand.property:
        raise InputError(
            f"{described.place('property')}: this set is of {stated}, not {measurand.property}. Use another."
        )
    description = described.description.model_copy(update={"property": stated or measurand.property})
    is_liquid = isinstance(measurand.model or stated_fluid(described), Liquid)
    return open_dataset(replace(described, description=description, needs_pressure=not is_liquid))


def complete(contents: FileContents, measurand: Measurand) -> Dataset:
    frames, sources = [], {}
    for reading in contents.readings:
        points = with_fluids(reading, contents.described, measurand.model, measurand.presumed)
        provenance = {name: _provenance(reading, name) for name in points["source"].unique()}
        for name, about in provenance.items():
            _convert_scale(points, name, about.temperature_scale, reading.place)
        groups = _with_one_name_each(points).groupby(["fluid", "property"])
        points = pd.concat(_with_states(group, group["model"].iloc[0], reading) for _, group in groups)
        points = points.sort_index()
        points["year"] = points["year"].fillna(
            points["source"].map({name: _year(reading, name) for name in provenance})
        )
        apply_rules(points, reading.rules)
        frames.append(points)
        for name, about in provenance.items():
            assigned = bool(points.loc[points["source"] == name, "u_assigned"].any())
            sources[name] = Source(
                name,
                about.citation,
                about.doi,
                about.method,
                about.kind,
                about.note,
                assigned,
                origin=reading.origin,
                publication=_publication(reading, name, about),
            )
    if unknown := [name for name in contents.described.description.sources if name not in sources]:
        warn(
            f"{contents.described.place('sources')}: no rows of {listed(unknown)}; the file has {listed(sources, 20)}."
        )
    return Dataset(pd.concat(frames, ignore_index=True), sources, contents.checksums)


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
    return Dataset(_with_one_name_each(pd.concat(frames, ignore_index=True)), sources, checksums)


def _with_one_name_each(points: pd.DataFrame) -> pd.DataFrame:
    """Files call one compound by several names, and may give two compounds the same. The first name holds."""
    if all(model.has_density for model in points["model"]):
        return points
    named: dict[FluidModel, FluidModel] = {}
    for model in sorted(dict.fromkeys(points["model"]), key=lambda model: not model.has_density):
        is_taken = any(other.name == model.name for other in named.values())
        if is_taken and isinstance(model, Liquid):
            named[model] = replace(model, name=f"{model.name} [{model.inchi_key or 'your own'}]")
        else:
            named[model] = model
    models = [named[model] for model in points["model"]]
    return points.assign(fluid=[model.name for model in models], model=models)


def _unused(name: str, taken: set[str]) -> str:
    return next(n for n in (name, *(f"{name}-{number}" for number in range(2, len(taken) + 3))) if n not in taken)


def _provenance(reading: Reading, source: str) -> Provenance:
    """What the file says, overruled by the description, overruled by its entry for this source."""
    merged = reading.sources.get(source, Provenance()).model_dump()
    for layer in (reading.description, reading.description.sources.get(source, Provenance())):
        merged |= {key: getattr(layer, key) for key in layer.model_fields_set & set(merged)}
    return Provenance(**merged)


def _publication(reading: Reading, source: str, about: Provenance) -> Publication | None:
    """The file's own, unless a description cites something else."""
    own = reading.sources.get(source, Provenance())
    is_the_same = about.doi == own.doi and (own.doi or about.citation == own.citation)
    return reading.publication if is_the_same else None


def _year(reading: Reading, source: str) -> float:
    """In a compilation the file's citation is younger than its sources, so their own names come before it."""
    own = reading.description.sources.get(source, Provenance()).citation
    shared = reading.description.citation
    is_compilation = reading.points["source"].nunique() > 1
    years = map(year_in, (own, source, shared) if is_compilation else (own, shared, source))
    return next((year for year in years if np.isfinite(year)), np.nan)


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


def _with_states(points: pd.DataFrame, fluid: FluidModel, reading: Reading) -> pd.DataFrame:
    if isinstance(fluid, Liquid):
        return with_liquid_states(points, fluid, reading)
    description = reading.description
    points = _with_saturated_side(points, fluid, reading.place)
    molar_mass = description.molar_mass_g_mol / 1000 if description.molar_mass_g_mol else fluid.molar_mass
    given = points["rho_kg_m3"].fillna(points["rho_mol_m3"] * molar_mass).to_numpy()
    solved = fluid.solve(points["T_K"].to_numpy(), points["p_Pa"].to_numpy(), given, points["label"].to_numpy(str))
    rho_derived = points["rho_derived"] | (not description.columns.rho.measured)
    points = points.assign(
        p_given=points["p_Pa"].notna(),
        rho_given=np.isfinite(given),
        rho_measured=np.isfinite(given) & (~rho_derived | points["p_Pa"].isna()),
        p_Pa=solved.states["p"],
        rho_kg_m3=solved.states.rho,
        phase=solved.phase,
        value=points["value"] * np.where(points["kinematic"], solved.states.rho, 1.0),
        problem=solved.problem,
    )
    undecided = points["label"] == EITHER_SATURATED_PHASE
    points.loc[undecided, ["rho_kg_m3", "phase", "problem"]] = [np.nan, "", _WHICH_PHASE]
    points.loc[in_other_phase(Points.from_table(fluid, points)), "problem"] = OTHER_PHASE
    add_flag(points, (points["problem"] != "").to_numpy(), points["problem"][points["problem"] != ""])
    add_flag(points, (points["value"] == 0).to_numpy(), "a kinematic viscosity at zero density")
    if (beyond := solved.extrapolated & (solved.problem == "")).any():
        warn(
            f"{reading.place}: {counted(beyond.sum(), 'row')} ({listed(points['row'][beyond], 4)}) beyond the limits "
            f"of CoolProp's equation of state for {fluid.name}, {fluid.T_min:g} to {fluid.T_max:g} K and "
            f"{fluid.p_max / 1e6:g} MPa; it is extrapolated there."
        )
    return points


def _with_saturated_side(points: pd.DataFrame, fluid: FluidModel, place: str) -> pd.DataFrame:
    """Where the file says only that gas and liquid coexist, a value that plainly belongs to one of them settles it."""
    rows = points[points["label"] == EITHER_SATURATED_PHASE]
    if rows.empty:
        return points
    labels, misses = ("saturated liquid", "saturated gas"), []
    for label in labels:
        states = fluid.solve(rows["T_K"].to_numpy(), label=label).states
        exists, reference = np.isfinite(states.rho), np.full(len(rows), np.nan)
        reference[exists] = states.take(exists)[rows["property"].iloc[0]]
        value = rows["value"].to_numpy() * np.where(rows["kinematic"], states.rho, 1.0)
        misses.append(np.abs(np.log(value / reference)))
    points = points.copy()
    for label, own_miss, other_miss in zip(labels, misses, reversed(misses), strict=True):
        if (plainly := (own_miss < _NEAR) & (other_miss > _FAR)).any():
            points.loc[rows.index[plainly], "label"] = label
            note(f"{place}: no phase is given for row {listed(rows['row'][plainly], 4)}; by value it is {label}.")
    return points
