"""The densities of pure liquids that an article gives in blocks of their own."""

import math
from xml.etree.ElementTree import Element

from etalam.data.thermoml.elements import number_of, text_of

_POWERS = {"Mass density, kg/m3": 1, "Specific volume, m3/kg": -1}
_T, _P = "Temperature, K", "Pressure, kPa"


def liquid_densities(block: Element, place: str) -> list[tuple[float, float, float]]:
    """Rows of T, p and density in SI. p is NaN where the block has none."""
    powers = {
        text_of(prop, "nPropNumber"): _POWERS[name]
        for prop in block.findall("Property")
        if (name := text_of(prop, ".//ePropName")) in _POWERS
        and text_of(prop, ".//ePropPhase") == "Liquid"
        and (text_of(prop, "ePresentation") or "Direct").startswith("Direct")
    }
    if not powers:
        return []
    fixed = {
        text_of(constraint, ".//ConstraintType/*"): number_of(constraint, "nConstraintValue", place)
        for constraint in block.findall("Constraint")
    }
    names = {text_of(one, "nVarNumber"): text_of(one, ".//VariableType/*") for one in block.findall("Variable")}
    rows = []
    for point in block.findall("NumValues"):
        state = fixed | {
            names.get(text_of(entry, "nVarNumber"), ""): number_of(entry, "nVarValue", place)
            for entry in point.findall("VariableValue")
        }
        for entry in point.findall("PropertyValue"):
            power = powers.get(text_of(entry, "nPropNumber"))
            if power and (value := number_of(entry, "nPropValue", place)) > 0:
                rows.append((state.get(_T, math.nan), 1e3 * state.get(_P, math.nan), value**power))
    return rows
