"""CoolProp's own correlation, as a term."""

from typing import ClassVar

from etalam.base.types import Array
from etalam.models.terms.term import Inputs, PythonCode, Term, Values
from etalam.states.model import States
from etalam.states.properties import DILUTE_DENSITY

COOLPROP = "coolprop"


class CoolPropTerm(Term):
    """Whatever CoolProp holds for the fluid; NaN where it holds nothing."""

    type_name: ClassVar[str] = COOLPROP
    formula: ClassVar[str] = "CoolProp's own correlation"
    latex: ClassVar[str] = r"\mathrm{CoolProp}(T, \rho)"

    def inputs(self, states: States) -> Inputs:
        return {"T": states.T, "value": states[self.quantity.name]}

    def value(self, x: Inputs, v: Values) -> Array:
        return x["value"] / self.to_si

    def python(self) -> PythonCode:
        name = self.quantity.name
        return PythonCode(f'eos(T, max(rho, {DILUTE_DENSITY}), {name}=None)["{name}"][0]/{self.to_si!r}')
