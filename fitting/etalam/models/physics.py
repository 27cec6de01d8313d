"""What any viscosity or conductivity must do, tested along lines in and just beyond a range of validity.

The search uses these rules as constraints, and the report as checks.
"""

from dataclasses import dataclass

import numpy as np

from etalam.base.properties import Property
from etalam.base.types import Array, Index, Mask
from etalam.models.coverage import cut, widened
from etalam.models.liquid_range import liquid_lines
from etalam.models.validity import Validity, inside
from etalam.states.model import FluidModel, States

RULES = {
    "positive": "positive and finite, with no pole",
    "dilute": "the dilute-gas limit rises with temperature",
    "density": "the liquid's viscosity rises with density",
    "temperature": "the liquid's viscosity falls with temperature, at constant pressure and along saturation",
    "isotherm": "no hump along an isotherm",
    "isochore": "no wiggle along an isochore",
}
_WITHOUT_DENSITY = {
    "positive": RULES["positive"],
    "temperature": "the viscosity falls with temperature at constant pressure",
    "isobar": "no wiggle along an isobar",
    "pressure": "the value rises with pressure",
}
TOLERANCE = 1e-3  # a move against a rule counts from 0.1 % of the value
BEYOND_T, BEYOND_RHO = 0.04, 0.03
_STEPS, _ISOTHERMS, _ISOCHORES = 20, 20, 14


def rules_for(property: Property, has_density: bool = True) -> dict[str, str]:
    if not has_density:
        not_asked = "isobar" if property.is_activated_in_liquid else "temperature"
        return {rule: text for rule, text in _WITHOUT_DENSITY.items() if rule != not_asked}
    of_activated_liquid = ("density", "temperature")
    return {
        rule: text for rule, text in RULES.items() if property.is_activated_in_liquid or rule not in of_activated_liquid
    }


@dataclass(frozen=True)
class Probes:
    """`states` are the lines one after another, each of `_STEPS` states; `rules` has one name for each line."""

    states: States
    rules: list[str]

    def breaches(self, log_values: Array) -> Array:
        """How far each line moves against its rule, in ln(value). The states are on the first axis of the input."""
        lines = log_values.reshape(len(self.rules), _STEPS, -1)
        found = np.empty((len(self.rules), lines.shape[2]))
        for rule, rows in self._rows().items():
            chosen = -lines[rows] if rule == "temperature" else lines[rows]
            if rule == "isotherm":
                found[rows] = _hump(chosen)
            elif rule in ("isochore", "isobar"):
                found[rows] = np.minimum(_hump(chosen), _hump(-chosen))
            else:
                found[rows] = (np.maximum.accumulate(chosen, axis=1) - chosen).max(axis=1)
        return found

    def breaches_where_known(self, log_values: Array) -> Array:
        """For each line, over only the states whose value is not NaN."""
        lines = log_values.reshape(len(self.rules), _STEPS).copy()
        for line in lines:
            known = np.flatnonzero(np.isfinite(line))
            line[:] = np.interp(np.arange(_STEPS), known, line[known]) if len(known) else 0
        return self.breaches(lines.ravel())[:, 0]

    def _rows(self) -> dict[str, Index]:
        names = np.array(self.rules)
        return {rule: np.flatnonzero(names == rule) for rule in dict.fromkeys(self.rules)}

    def line(self, number: int) -> States:
        return self.states.take(slice(number * _STEPS, (number + 1) * _STEPS))

    def without(self, lines: Mask) -> "Probes":
        kept = [rule for rule, dropped in zip(self.rules, lines, strict=True) if not dropped]
        return Probes(self.states.take(np.repeat(~lines, _STEPS)), kept)


def _hump(lines: Array) -> Array:
    """The height of the tallest peak over the higher of its two sides."""
    left = np.minimum.accumulate(lines, axis=1)
    right = np.minimum.accumulate(lines[:, ::-1], axis=1)[:, ::-1]
    return np.asarray((lines - np.maximum(left, right)).max(axis=1))


def probes_for(validity: Validity, fluid: FluidModel, property: Property, has_critical_term: bool) -> Probes:
    """A line is left out where CoolProp's correlation breaks the rule too, as it does for cold water."""
    if not fluid.has_density:
        return Probes(*liquid_lines(validity, fluid, property, _STEPS))
    probes = all_probes(validity, fluid, property, has_critical_term)
    if not probes.rules:
        return probes
    reference = probes.states[property.name]
    if property.has_critical_enhancement:
        reference = reference - probes.states["enhancement"]
    with np.errstate(invalid="ignore", divide="ignore"):
        breaches = probes.breaches(np.log(reference))[:, 0]
    # A dilute gas has no anomalies, so a reference that fails there is only out of its range.
    return probes.without((breaches > TOLERANCE) & (np.array(probes.rules) != "dilute"))


def all_probes(validity: Validity, fluid: FluidModel, property: Property, has_critical_term: bool) -> Probes:
    """A conductivity is judged without its critical term; if it has none, near-critical lines may have their hump."""
    region = widened(_corners(validity, fluid), BEYOND_T, BEYOND_RHO)
    T_low, T_high = max(region[:, 0].min(), min(fluid.T_min, validity.T_K[0] or np.inf)), region[:, 0].max()
    temperatures = np.geomspace(T_low, T_high, 200)[1:-1]
    p_max = validity.p_Pa[1] or fluid.p_max
    densest = fluid.solve(temperatures, np.full(len(temperatures), max(2 * p_max, p_max + fluid.p_critical))).states.rho
    lines = _isotherms(region, temperatures, densest, fluid, property) + _isochores(
        region, temperatures, densest, fluid
    )
    if property.is_activated_in_liquid:
        lines += _liquid_isobars(region, temperatures, fluid, p_max)
    elif not has_critical_term:
        lines = [line for line in lines if not _near_critical(line[1], line[2], fluid)]
    rules, T, rho = [line[0] for line in lines], [line[1] for line in lines], [line[2] for line in lines]
    return Probes(States(fluid, np.ravel(T), np.ravel(rho)), rules)


Line = tuple[str, Array, Array]


def _corners(validity: Validity, fluid: FluidModel) -> Array:
    if validity.outline:
        return np.array(validity.outline)
    temperatures = validity.T_K[0] or fluid.T_min, validity.T_K[1] or fluid.T_max
    densities = validity.rho_kg_m3[0] or 0.0, validity.rho_kg_m3[1] or fluid.rho_triple
    return np.array([(T, rho) for T in temperatures for rho in densities])


def _isotherms(region: Array, temperatures: Array, densest: Array, fluid: FluidModel, property: Property) -> list[Line]:
    chosen = np.linspace(0, len(temperatures) - 1, _ISOTHERMS).astype(int)
    line = fluid.saturation(temperatures[chosen])
    lines: list[Line] = []
    for T, limit, gas, liquid in zip(
        temperatures[chosen], densest[chosen], line["rho_gas"], line["rho_liquid"], strict=True
    ):
        low, high = cut(region, 0, T)
        high = min(high, limit)
        dense = "density" if property.is_activated_in_liquid else "isotherm"
        pieces = [("isotherm", low, min(high, gas)), (dense, max(low, liquid), high)]
        for rule, start, end in pieces if np.isfinite(gas) else [("isotherm", low, high)]:
            if end > start:
                lines.append((rule, np.full(_STEPS, T), start + (end - start) * np.linspace(0, 1, _STEPS) ** 1.5))
    return lines


def _isochores(region: Array, temperatures: Array, densest: Array, fluid: FluidModel) -> list[Line]:
    line = fluid.saturation(temperatures)
    lines: list[Line] = []
    for rho in np.linspace(region[:, 1].min(), region[:, 1].max(), _ISOCHORES + 1)[:-1]:
        low, high = cut(region, 1, rho)
        stable = (
            ~((rho > line["rho_gas"]) & (rho < line["rho_liquid"])) & (temperatures >= low) & (temperatures <= high)
        )
        stable &= rho <= densest
        if stable.sum() > 1:
            T = np.geomspace(temperatures[stable][0], temperatures[stable][-1], _STEPS)
            lines.append(("isochore" if rho else "dilute", T, np.full(_STEPS, rho)))
    return lines


def _liquid_isobars(region: Array, temperatures: Array, fluid: FluidModel, p_max: float) -> list[Line]:
    T = temperatures[temperatures < fluid.T_critical]
    vapour_pressure = fluid.saturation(T)["p"]
    lines: list[Line] = []
    for pressure in np.linspace(0, p_max, 5) if len(T) else []:
        rho = fluid.solve(T, np.maximum(pressure, vapour_pressure), label="liquid").states.rho
        found = np.flatnonzero(inside(region.tolist(), T, rho))
        if len(found) > 1:
            steps = found[np.linspace(0, len(found) - 1, _STEPS).astype(int)]
            lines.append(("temperature", T[steps], rho[steps]))
    return lines


def _near_critical(T: Array, rho: Array, fluid: FluidModel) -> bool:
    return bool(((np.abs(T / fluid.T_critical - 1.1) < 0.2) & (np.abs(rho / fluid.rho_critical - 1) < 0.7)).any())
