"""Another correlation, updated by a short series."""

from typing import Any, ClassVar

from etalam.base.types import Array
from etalam.models.terms.series import ExponentialSeries
from etalam.models.terms.term import Inputs, PythonCode, UsedCorrelation, Values
from etalam.states.model import States


class Corrected(ExponentialSeries):
    """The correlation that `uses` names, times exp(Σ n_i shape_i)."""

    type_name: ClassVar[str] = "corrected"
    formula: ClassVar[str] = f"The prior correlation, times {ExponentialSeries.formula}"
    latex: ClassVar[str] = rf"\mathrm{{prior}}(T, \rho)\,{ExponentialSeries.latex}"

    uses: str | dict[str, Any]

    def can_use(self, other: UsedCorrelation) -> bool:
        return other.quantity is self.quantity

    def reads_pressure(self) -> bool:
        return self.other is not None and self.other.reads_pressure()

    def inputs(self, states: States) -> Inputs:
        assert self.other is not None
        return super().inputs(states) | {"prior": self.other.values_at(states) / self.to_si}

    def value(self, x: Inputs, v: Values) -> Array:
        return x["prior"] * super().value(x, v)

    def expression(self) -> str | None:  # type: ignore[override]
        assert self.other is not None
        prior = self.other.expression()
        return None if prior is None else f"({prior})/{self.to_si!r}\n*{super().expression()}"

    def python(self) -> PythonCode:
        return PythonCode(f"other(T, rho)/{self.to_si!r}\n*{super().expression()}".replace("^", "**"))
