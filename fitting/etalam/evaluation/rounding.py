"""Rounds a correlation's coefficients to the fewest digits that keep its values within a tolerance."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from etalam.base.errors import InputError
from etalam.base.types import Array
from etalam.models.correlation import Correlation, Surface
from etalam.models.coverage import cut
from etalam.models.terms.term import Term, Values
from etalam.states.model import States

_ALL_DIGITS = 17  # give back any float
_CONSTANT_DIGITS = 8  # the fewest that a constant is cut to, so that a published one stays as it is
_CONSTANTS_SHARE = 0.1  # of the tolerance
_USABLE_SHARE = 0.95  # of the tolerance; the rest is for the states between those that are tried
_ISOTHERMS, _STEPS = 81, 41
_NEAR_CRITICAL = np.array([0.98, 0.995, 1.0005, 1.002, 1.01, 1.03])
_AMBIENT = 101_325.0


@dataclass(frozen=True)
class Rounded:
    """`largest_pct` is the largest change of a value among the `states` tried."""

    correlation: Correlation
    tolerance_pct: float
    largest_pct: float
    states: int


def rounded(correlation: Correlation, tolerance_pct: float) -> Rounded:
    """All coefficients are cut to one number of digits; then each in turn loses more, until none can."""
    states = states_over_range(correlation)
    exact = correlation.values_at(states)
    has_value = np.isfinite(exact) & (exact > 0)
    if not has_value.any():
        raise InputError(f"{correlation.name} has no value in its range ({correlation.validity}). Mend 'validity'.")
    states, exact, limit = states.take(has_value), exact[has_value], _USABLE_SHARE * tolerance_pct / 100

    def change(values: Array) -> float:
        return float(np.nan_to_num(np.abs(values / exact - 1), nan=np.inf, posinf=np.inf).max())

    for digits in range(_CONSTANT_DIGITS, _ALL_DIGITS + 1):
        short = correlation.model_copy(update={"terms": [_short_constants(term, digits) for term in correlation.terms]})
        if limit and change(short.values_at(states)) <= _CONSTANTS_SHARE * limit:
            break
    surface, values = Surface(short.terms, states), short.parameters
    if limit:
        values = _fewest_digits(values, lambda trial: change(surface.value(trial)) <= limit)
    return Rounded(short.with_values(values), tolerance_pct, 100 * change(surface.value(values)), len(states))


def _fewest_digits(exact: Values, holds: Callable[[Values], bool]) -> dict[str, float]:
    def cut_to(digits: dict[str, int]) -> dict[str, float]:
        return {name: significant(value, digits[name]) for name, value in exact.items()}

    common = next((count for count in range(1, _ALL_DIGITS) if holds(cut_to(dict.fromkeys(exact, count)))), _ALL_DIGITS)
    digits, shortened = dict.fromkeys(exact, common), True
    while shortened:
        shortened = False
        for name in exact:
            if digits[name] > 1 and holds(cut_to(fewer := digits | {name: digits[name] - 1})):
                digits, shortened = fewer, True
    return cut_to(digits)


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _short_constants(term: Term, digits: int) -> Term:
    def short(value: Any) -> Any:
        if isinstance(value, list):
            return [short(item) for item in value]
        return significant(value, digits) if isinstance(value, float) else value

    return term.model_copy(update={key: short(getattr(term, key)) for key in term.constants()})


def temperature_limits(correlation: Correlation) -> tuple[float, float]:
    fluid, (low, high) = correlation.fluid_model, correlation.validity.T_K
    low, high = low or fluid.T_min, high or fluid.T_max
    if not np.isfinite([low, high]).all():
        raise InputError(f"{correlation.name} states no range. Give it one, as in 'validity: {{T_K: [280, 400]}}'.")
    return low, high


def nominal_temperatures(correlation: Correlation) -> list[float]:
    """Of the terms that hold along one isotherm."""
    return [term.constants()["T_nominal"] for term in correlation.terms if "T_nominal" in term.constants()]


def states_over_range(correlation: Correlation) -> States:
    """A fine grid of the stable states in the range, with its edges, the saturation line and the critical region."""
    fluid, validity = correlation.fluid_model, correlation.validity
    low, high = temperature_limits(correlation)
    corners = [T for polygon in (validity.outline, *validity.gaps) for T, _ in polygon]
    special = [
        *nominal_temperatures(correlation),
        *corners[:: len(corners) // _STEPS + 1],
        *fluid.T_critical * _NEAR_CRITICAL,
    ]
    T = np.append(np.geomspace(low, high, _ISOTHERMS), [one for one in special if low <= one <= high])
    p_high = validity.p_Pa[1] or (fluid.p_max if fluid.has_density else _AMBIENT)
    p_low = validity.p_Pa[0] or 1e-6 * p_high
    pressures = np.append(np.linspace(p_low, p_high, _STEPS), np.geomspace(p_low, p_high, _STEPS // 2))
    found = [fluid.solve(np.repeat(T, len(pressures)), np.tile(pressures, len(T)))]
    if fluid.has_density:
        box = validity.rho_kg_m3[0] or 0.0, validity.rho_kg_m3[1] or fluid.rho_triple
        ends = np.array([cut(np.array(validity.outline), 0, one) if validity.outline else box for one in T])
        rho = np.linspace(ends[:, 0] * (1 + 1e-9), ends[:, 1] * (1 - 1e-9), _STEPS, axis=1).ravel()
        found.append(fluid.solve(np.repeat(T, _STEPS)[np.isfinite(rho)], rho=rho[np.isfinite(rho)]))
        found += [fluid.solve(T, label=f"saturated {phase}") for phase in ("liquid", "gas")]
    stable = [solved.states.take(solved.problem == "") for solved in found]
    T, rho, p = (np.concatenate(column) for column in zip(*((one.T, one.rho, one["p"]) for one in stable), strict=True))
    states = States(fluid, T, rho, {"p": p})
    return states.take(validity.covers(states))
