"""The transport properties. All that differs between them stands here, so that no other code asks which one it has."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

PropertyName = Literal["viscosity", "conductivity"]


@dataclass(frozen=True, eq=False)
class Property:
    name: PropertyName
    symbol: str
    si_unit: str
    term_units: Mapping[str, float]  # those that a term may work in, with their size in SI
    usual_unit: str  # the one of them in which people read values
    liquid_unit: str  # and the one for a liquid with no equation of state
    plausible: tuple[float, float]  # in SI, for any fluid
    plausible_in_gas: tuple[float, float]
    least_in_liquid: float  # below it, a value that is not said to be a liquid's is taken for that of a gas
    has_critical_enhancement: bool  # one that is wide enough for a correlation to need a term
    is_activated_in_liquid: bool  # so that it rises with density and falls with temperature, over decades
    holland_letters: tuple[str, str, str]  # of the dilute coefficients, the dense factor and its exponents
    coolprop_dense_key: str  # under which CoolProp's fluid file holds the part beyond the dilute gas

    @property
    def reading_unit(self) -> tuple[str, float]:
        """The usual unit as it is printed, and its size in SI."""
        return self.usual_unit.replace("u", "µ"), self.term_units[self.usual_unit]

    def unit_for(self, has_density: bool) -> str:
        """The usual unit for a fluid with an equation of state, or for a liquid without."""
        return self.usual_unit if has_density else self.liquid_unit

    @property
    def other(self) -> "Property":
        return CONDUCTIVITY if self is VISCOSITY else VISCOSITY

    @property
    def feeds_other(self) -> bool:
        """Whether correlations of the other property are built on this one, as those of conductivity on viscosity."""
        return self is VISCOSITY


VISCOSITY = Property(
    name="viscosity",
    symbol="η",
    si_unit="Pa s",
    term_units={"Pa s": 1.0, "mPa s": 1e-3, "uPa s": 1e-6, "ug/(cm s)": 1e-7, "1e-8 Pa s": 1e-8},
    usual_unit="uPa s",
    liquid_unit="mPa s",
    plausible=(5e-7, 1e3),
    plausible_in_gas=(5e-7, 2e-4),
    least_in_liquid=5e-5,
    has_critical_enhancement=False,
    is_activated_in_liquid=True,
    holland_letters=("GV", "E", "j"),
    coolprop_dense_key="higher_order",
)
CONDUCTIVITY = Property(
    name="conductivity",
    symbol="λ",
    si_unit="W/(m K)",
    term_units={"W/(m K)": 1.0, "mW/(m K)": 1e-3},
    usual_unit="mW/(m K)",
    liquid_unit="mW/(m K)",
    plausible=(1e-3, 5.0),
    plausible_in_gas=(1e-3, 2.0),
    least_in_liquid=0.04,
    has_critical_enhancement=True,
    is_activated_in_liquid=False,
    holland_letters=("GT", "D", "k"),
    coolprop_dense_key="residual",
)
PROPERTIES: Mapping[str, Property] = {one.name: one for one in (VISCOSITY, CONDUCTIVITY)}
PROPERTY_OF_UNIT: Mapping[str, Property] = {unit: one for one in PROPERTIES.values() for unit in one.term_units}
