"""Fluids by name or InChIKey, and their constants."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from etalam.base.errors import InputError, suggest
from etalam.base.store import Arrays, stored
from etalam.states.library import coolprop, new_state

EXPORT_MARK = "_etalam"  # in the name of every fluid that etalam exports


@dataclass(frozen=True)
class Fluid:
    """Constants in SI on a mass basis. The reducing state is the critical point that the equation's authors chose."""

    name: str
    molar_mass: float
    T_critical: float
    p_critical: float
    rho_critical: float
    T_reducing: float
    p_reducing: float
    rho_reducing: float
    acentric_factor: float
    T_min: float
    T_max: float
    p_max: float
    rho_triple: float


def find_fluid(name: str, place: str = "") -> Fluid:
    fluid = _fluid(name)
    if fluid is None:
        hint = suggest(name, fluid_names()) if len(name) > 2 else ""
        hint = hint if hint.startswith("Did") else "Use one of CoolProp's names, such as propane, R134a or CO2."
        raise InputError(f"{place + ': ' if place else ''}CoolProp has no pure fluid '{name}'. {hint}")
    return fluid


@functools.lru_cache(maxsize=256)
def _fluid(name: str) -> Fluid | None:
    known = _known_names(name)["name"].item()
    return Fluid(known, *_constants(known)["values"].tolist()) if known else None


def fluid_names() -> list[str]:
    return sorted(name for name in coolprop().FluidsList() if EXPORT_MARK not in name)


def identify(inchi_key: str, names: Sequence[str]) -> str:
    """CoolProp's name for a compound, or "". Names count only where an InChIKey does not speak against them."""
    return str(_identify(inchi_key, tuple(names))["name"].item())


def fluids_named_in(text: str) -> set[str]:
    """The fluids that a title or a file name mentions."""
    return set(_named_in(text[:5000])["names"].tolist())


@stored("CoolProp")
def _named_in(text: str) -> Arrays:
    words = re.findall(r"[^\W_]+(?:[-,][^\W_]+)*", text)
    found: set[str] = set()
    position = 0
    while position < len(words):
        pair = _spellings().get(_plain("".join(words[position : position + 2])))
        pieces = [words[position]] if _plain(words[position]) in _spellings() else words[position].split("-")
        # Short aliases such as CO, He or Ar are also ordinary words and initials.
        single = {_spellings().get(_plain(p)) for p in pieces if len(p) > 3 or (len(p) > 2 and not p.isalpha())}
        use_pair = pair and position + 1 < len(words) and len(words[position + 1]) > 2
        found |= {pair} if pair and use_pair else set(filter(None, single))
        position += 2 if use_pair else 1
    return {"names": np.array(sorted(found), dtype=str)}


def _plain(name: str) -> str:
    return re.sub(r"[\s\-_,]", "", name).lower()


@functools.cache
def _spellings() -> dict[str, str]:
    library = coolprop()
    aliases = {
        _plain(alias): name
        for name in fluid_names()
        for alias in [library.get_fluid_param_string(name, "CAS"), *library.get_aliases(name)]
    }
    return aliases | {_plain(name): name for name in fluid_names()}


@functools.cache
def _inchi_keys() -> dict[str, str]:
    keys = {name: coolprop().get_fluid_param_string(name, "INCHI_Key") for name in fluid_names()}
    return {name: key for name, key in keys.items() if len(key) == 27}


@stored("CoolProp")
def _known_names(name: str) -> Arrays:
    return {"name": np.array(_spellings().get(_plain(name), ""))}


@stored("CoolProp")
def _identify(inchi_key: str, names: tuple[str, ...]) -> Arrays:
    keys = _inchi_keys()
    by_key = [name for name, key in keys.items() if key == inchi_key]
    by_name = [_spellings()[_plain(name)] for name in names if _plain(name) in _spellings()]
    # The first block of a key is the skeleton; databases differ on the rest.
    agreeing = [name for name in by_name if not inchi_key or keys.get(name, inchi_key)[:14] == inchi_key[:14]]
    return {"name": np.array([*by_key, *agreeing, ""][0])}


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
