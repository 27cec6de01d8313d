"""Fluids by name or InChIKey, and their constants."""

import functools
import re
from collections.abc import Sequence

import numpy as np

from etalam.base.compound_names import is_compound, is_isotopic, key_of
from etalam.base.errors import InputError, suggest
from etalam.base.store import Arrays, stored
from etalam.states.coolprop_fluid import CoolPropFluid
from etalam.states.formulas import atoms_in, has_no_isomer
from etalam.states.library import EXPORT_MARK, coolprop, new_state
from etalam.states.model import FluidModel
from etalam.states.titles import Mentions, fits_isomers, read_title, spelling

_NO_STEREO_OR_ISOTOPE = "UHFFFAOY"


def find_fluid(name: str, place: str = "") -> FluidModel:
    """By CoolProp's name, alias or CAS number, or by a formula that has no isomer."""
    fluid = _fluid(name)
    if fluid is None:
        raise InputError(f"{place + ': ' if place else ''}CoolProp has no pure fluid '{name}'. {_hint(name)}")
    return fluid


def _hint(name: str) -> str:
    """A near spelling is offered only for what is no compound: a near formula or name is another substance."""
    if same := _with_formula(name) or list(filter(None, [identify(key_of(name), [])])):
        return f"Did you mean {' or '.join(map(repr, same))}?"
    may_be_misspelt = len(name) > 2 and not atoms_in(name) and not is_compound(name)
    if may_be_misspelt and (nearest := suggest(name, fluid_names())).startswith("Did"):
        return nearest
    return "Use one of CoolProp's names, such as propane, R134a or CO2."


@functools.lru_cache(maxsize=256)
def _fluid(name: str) -> FluidModel | None:
    known = _known_names(name)["name"].item()
    return CoolPropFluid(known, *_constants(known)["values"].tolist()) if known else None


def fluid_names() -> list[str]:
    return sorted(name for name in coolprop().FluidsList() if EXPORT_MARK not in name)


def identify(inchi_key: str, names: Sequence[str], cas: str = "") -> str:
    """CoolProp's name for a compound, or "". Names count only where a key or a CAS number leaves the choice open."""
    return str(_identify(inchi_key, tuple(names), cas)["name"].item())


def fluid_called(name: str) -> str:
    """The fluid that CoolProp itself calls so, or ""."""
    return str(_called(name)["name"].item())


def mentions_in(text: str) -> Mentions:
    """The substances that a title or a file name speaks of."""
    found = _mentions(text[:5000])
    return Mentions(set(found["fluids"].tolist()), found["others"].tolist(), *found["doubts"].tolist())


def fluids_named_in(text: str) -> set[str]:
    return mentions_in(text).fluids


@stored("CoolProp")
def _mentions(text: str) -> Arrays:
    found = read_title(text, _spellings())
    others = [name for name in found.others if identify(key_of(name), []) not in found.fluids]
    return {
        "fluids": np.array(sorted(found.fluids), dtype=str),
        "others": np.array(others, dtype=str),
        "doubts": np.array([found.is_mixture, found.has_unknown_subject]),
    }


@functools.cache
def _spellings() -> dict[str, str]:
    library = coolprop()
    aliases = {
        spelling(alias): name
        for name in fluid_names()
        for alias in [library.get_fluid_param_string(name, "CAS"), *library.get_aliases(name)]
    }
    return aliases | {spelling(name): name for name in fluid_names()}


@functools.cache
def _inchi_keys() -> dict[str, str]:
    keys = {name: coolprop().get_fluid_param_string(name, "INCHI_Key") for name in fluid_names()}
    return {name: key for name, key in keys.items() if len(key) == 27}


def _with_formula(formula: str) -> list[str]:
    atoms, library = atoms_in(formula), coolprop()
    if not atoms:
        return []
    return [name for name in fluid_names() if atoms_in(library.get_fluid_param_string(name, "formula")) == atoms]


@stored("CoolProp")
def _called(name: str) -> Arrays:
    return {"name": np.array(_spellings().get(spelling(name), ""))}


@stored("CoolProp")
def _known_names(name: str) -> Arrays:
    known = _spellings().get(spelling(name), "")
    if not known and len(same := _with_formula(name)) == 1 and has_no_isomer(atoms_in(name)):
        known = same[0]
    return {"name": np.array(known)}


@stored("CoolProp")
def _identify(inchi_key: str, names: tuple[str, ...], cas: str) -> Arrays:
    by_key = next((name for name, key in _inchi_keys().items() if key == inchi_key), "")
    # A file may give the ordinary compound's key, or none, for an isotopic variant.
    variant = _by_names(inchi_key, names[:1], "") if by_key else ""
    fluid = (variant if variant in _inchi_keys() else by_key) or _by_names(inchi_key, names, cas)
    is_ordinary = fluid and "D" not in atoms_in(coolprop().get_fluid_param_string(fluid, "formula"))
    if is_ordinary and fluid in _inchi_keys() and any(map(is_isotopic, names[:1] if by_key else names)):
        fluid = ""
    return {"name": np.array(_spin_isomer(fluid, names) if fluid else "")}


def _by_names(inchi_key: str, names: tuple[str, ...], cas: str) -> str:
    keys = _inchi_keys()
    named = [
        _spellings()[plain]
        for name in filter(None, (cas, *names))
        if (plain := spelling(name).removeprefix("normal")) in _spellings() and not fits_isomers(name, _spellings())
    ]
    if inchi_key:
        # A key's first block is the skeleton. Its second tells isomers and isotopes apart, or is silent on them.
        skeleton, _, rest = inchi_key.partition("-")
        is_silent = rest.startswith(_NO_STEREO_OR_ISOTOPE)
        named = [name for name in named if name not in keys or (is_silent and keys[name].startswith(skeleton))]
    elif cas:
        named = [name for name in named if name not in keys or name == _spellings().get(spelling(cas))]
    return named[0] if named else ""


def _spin_isomer(fluid: str, names: tuple[str, ...]) -> str:
    """Spin isomers share their key and formula. A list of synonyms that holds both of them means neither."""
    words = {word for name in names for word in re.findall(r"^(?:para|ortho)|[a-z]+", name.lower())}
    forms = [form for form in ("para", "ortho") if words & {form, form[0]}]
    return _spellings().get(forms[0] + spelling(fluid), fluid) if len(forms) == 1 else fluid


@stored("CoolProp")
def _constants(name: str) -> Arrays:
    state = new_state(name)
    state.update(coolprop().QT_INPUTS, 0, state.Tmin())
    in_field_order = (
        state.molar_mass(),
        state.T_critical(),
        state.p_critical(),
        state.rhomass_critical(),
        state.T_reducing(),
        state.keyed_output(coolprop().iP_reducing),
        state.rhomass_reducing(),
        state.acentric_factor(),
        state.Tmin(),
        state.Tmax(),
        state.pmax(),
        state.rhomass(),
    )
    return {"values": np.array(in_field_order)}
