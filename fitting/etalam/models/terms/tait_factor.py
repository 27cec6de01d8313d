"""A dependence on pressure for any form that has none."""

from collections.abc import Sequence
from typing import ClassVar, Self

import numpy as np

from etalam.base.types import Array
from etalam.models.terms.liquid_form import positive
from etalam.models.terms.liquids import MEGAPASCAL, P0
from etalam.models.terms.term import Inputs, PythonCode, Term, Values, literal


class TaitFactor(Term):
    """Multiplies the terms before it by [(p + E)/(p₀ + E)]^D, with D = d₀ + d₁/T + d₂/T² and E = e₀ + e₁T."""

    type_name: ClassVar[str] = "tait-factor"
    needs: ClassVar[tuple[str, ...]] = ("p",)
    takes_background: ClassVar[bool] = True
    formula: ClassVar[str] = (
        "(the terms before it) {[(p + E)/(0.1 MPa + E)]^D − 1}, with D = d0 + d1/T + d2/T², E = e0 + e1 T and p in MPa"
    )
    latex: ClassVar[str] = (
        r"\begin{array}{c} (\mathrm{the\ terms\ before})"
        r" \left[\left(\frac{p + E}{0.1\,\mathrm{MPa} + E}\right)^D - 1\right]"
        r" \\[1ex] D = d_0 + d_1/T + d_2/T^2, \quad E = e_0 + e_1 T \end{array}"
    )

    @classmethod
    def usual(cls, unit: str, rise: float, E: float) -> Self:
        """From the rise of ln(value) for 100 MPa at low pressure, and E in units of 100 MPa."""
        parameters = {"d0": rise * E, "d1": 0.0, "d2": 0.0, "e0": 100 * E, "e1": 0.0}
        return cls.model_validate({"type": cls.type_name, "name": "pressure", "unit": unit, "parameters": parameters})

    def parameter_units(self) -> dict[str, str]:
        return {"d0": "1", "d1": "K", "d2": "K^2", "e0": "MPa", "e1": "MPa K^-1"}

    def _parts(self, x: Inputs, v: Values) -> tuple[Array, Array, Array]:
        """D, p + E and p₀ + E."""
        E = v["e0"] + v["e1"] * x["T"]
        return v["d0"] + v["d1"] / x["T"] + v["d2"] / x["T"] ** 2, positive(x["p"] / MEGAPASCAL + E), positive(P0 + E)

    def value(self, x: Inputs, v: Values) -> Array:
        D, at_p, at_p0 = self._parts(x, v)
        return np.asarray(x["background"] / self.to_si * ((at_p / at_p0) ** D - 1))

    def gradient(self, x: Inputs, v: Values, names: Sequence[str]) -> list[Array]:
        T, (D, at_p, at_p0) = x["T"], self._parts(x, v)
        whole = x["background"] / self.to_si * (at_p / at_p0) ** D
        by_D, by_E = whole * np.log(at_p / at_p0), whole * D * (1 / at_p - 1 / at_p0)
        by_name = {"d0": by_D, "d1": by_D / T, "d2": by_D / T**2, "e0": by_E, "e1": by_E * T}
        return [by_name[name] for name in names]

    def python(self) -> PythonCode:
        d0, d1, d2, e0, e1 = (literal(self.values[name]) for name in self.parameter_units())
        E, p = f"({e0} + {e1}*T)", f"p/{MEGAPASCAL}"
        factor = f"(({p} + {E})\n/({P0} + {E}))\n**({d0} + {d1}/T + {d2}/T**2)"
        return PythonCode(f'total/{self.to_si!r}*({factor} - 1)\nif min({p}, {P0}) + {E} > 0\nelse float("nan")')
