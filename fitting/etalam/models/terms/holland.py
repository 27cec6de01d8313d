"""The background terms of Holland, Hanley, Gubbins and Haile (1979). Inside them, density is in g/cm3."""

import math
from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from etalam.base.schema import Positive
from etalam.base.types import Array
from etalam.models.terms.term import Inputs, LinearTerm, Term, Values, literal

_G_CM3 = 1000.0
_RUNAWAY = 100  # times its ordinary size, at which C is on its way to infinity
_ORDINARY_C = (1.0, 2.0)  # C is ln(T/F) at the parabola's vertex, so its size does not depend on the fluid


class HollandDilute(LinearTerm):
    """Σ G(i) T^((i - 4)/3) for i = 1..9: Eq 7 with GV1..GV9, Eq 8 with GT1..GT9."""

    type_name: ClassVar[str] = "holland-dilute"
    formula: ClassVar[str] = "Σ G(i) T^((i − 4)/3), i = 1…9"
    latex: ClassVar[str] = r"\sum_{i=1}^{9} G_i T^{(i-4)/3}"

    def parameter_units(self) -> dict[str, str]:
        prefix, _, _ = self.quantity.holland_letters
        powers = [" K", " K^(2/3)", " K^(1/3)", "", " K^(-1/3)", " K^(-2/3)", " K^-1", " K^(-4/3)", " K^(-5/3)"]
        return {f"{prefix}{i}": "{}" + power for i, power in enumerate(powers, 1)}

    def column(self, x: Inputs, name: str) -> Array:
        return np.asarray(np.cbrt(x["T"]) ** (int(name[2:]) - 4))

    def value(self, x: Inputs, v: Values) -> Array:
        root, total = np.cbrt(x["T"]), np.zeros(len(x["T"]))
        for name in reversed(self.parameter_units()):
            total *= root
            total += v[name]
        return total / x["T"]

    def expression(self) -> str:
        return "\n+ ".join(f"{literal(g)}*T^({int(name[2:]) - 4}.0/3)" for name, g in self.values.items())


class HollandFirstDensity(Term):
    """(A + B [C - ln(T/F)]²) ρ: Eq 3."""

    type_name: ClassVar[str] = "holland-first-density"
    formula: ClassVar[str] = "(A + B [C − ln(T/F)]²) ρ, with ρ in g/cm³"
    latex: ClassVar[str] = r"\left(A + B\,[C - \ln(T/F)]^2\right)\rho \quad (\rho\ \mathrm{in\ g/cm^3})"

    def parameter_units(self) -> dict[str, str]:
        return {"A": "{} cm³/g", "B": "{} cm³/g", "C": "1", "F": "K"}

    def linear(self) -> Sequence[str]:
        return ("A", "B")

    def twins(self) -> Sequence[tuple[str, str]]:
        return [("C", "F")]

    def restart(self, start: Values, reached: Values) -> dict[str, float]:
        """With L = ln(T/F), the bracket is (A + B C²) − 2 B C L + B L². For its curvature B to change sign at a given
        slope B C, C must pass through infinity, which no optimiser can do. So C comes in from the other side.

        It must come in close: a Gauss-Newton step in C grows as C², and from far out it leaps over the minimum.
        If C has been out there since the start of this run, it begins anew from zero."""
        size = float(np.clip(abs(start["C"]), *_ORDINARY_C))
        if abs(reached["C"]) <= _RUNAWAY * size:
            return {}
        if abs(start["C"]) > _RUNAWAY * size:
            return {"C": 0.0}
        return {"C": -3 * math.copysign(size, reached["C"])}

    def value(self, x: Inputs, v: Values) -> Array:
        return np.asarray((v["A"] + v["B"] * (v["C"] - np.log(x["T"] / v["F"])) ** 2) * (x["rho"] / _G_CM3))

    def expression(self) -> str:
        A, B, C, F = (literal(self.values[name]) for name in "ABCF")
        return f"({A} + {B}*({C} - ln(T/{F}))^2)*rho/{_G_CM3}"


class HollandDense(Term):
    """E exp(j1 + j4/T) {exp[ρ^0.1 (j2 + j3/T^1.5) + θ ρ^0.5 (j5 + j6/T + j7/T²)] - 1}, θ = (ρ - ρc)/ρc.

    Eq 4 and 6; Eq 5 has D and k1..k7.
    """

    type_name: ClassVar[str] = "holland-dense"
    formula: ClassVar[str] = (
        "E exp(j1 + j4/T) {exp[ρ^0.1 (j2 + j3/T^1.5) + θ ρ^0.5 (j5 + j6/T + j7/T²)] − 1}, with θ = ρ/rho_c − 1 "
        "and ρ in g/cm³ in its powers. For conductivity, read D and k for E and j."
    )
    latex: ClassVar[str] = (
        r"E e^{j_1 + j_4/T}\left\{e^{\rho^{0.1}(j_2 + j_3/T^{1.5}) + (\rho/\rho_c-1)\rho^{0.5}(j_5 + j_6/T + j_7/T^2)}"
        r" - 1\right\} \quad (\rho\ \mathrm{in\ g/cm^3};\ D, k\ \mathrm{for}\ \lambda)"
    )

    rho_c: Positive

    def parameter_units(self) -> dict[str, str]:
        _, factor, letter = self.quantity.holland_letters
        tenth, half = "(cm³/g)^0.1", "(cm³/g)^0.5"
        units = ["1", tenth, f"K^1.5 {tenth}", "K", half, f"K {half}", f"K² {half}"]
        return {factor: "{}"} | {f"{letter}{i}": unit for i, unit in enumerate(units, 1)}

    def linear(self) -> Sequence[str]:
        return list(self.parameter_units())[:1]

    def twins(self) -> Sequence[tuple[str, str]]:
        factor, first, *_ = self.parameter_units()
        return [(factor, first)]

    def _parts(self, x: Inputs, v: Values) -> tuple[Array, Array, Array, Array, Array]:
        """1/T, ρ^0.1, θ ρ^0.5, and the two exponentials."""
        _, j1, j2, j3, j4, j5, j6, j7 = (v[name] for name in self.parameter_units())
        inverse, rho = 1 / x["T"], x["rho"] / _G_CM3
        tenth, half = rho**0.1, (x["rho"] / self.rho_c - 1) * np.sqrt(rho)
        exponent = tenth * (j2 + j3 * inverse * np.sqrt(inverse)) + half * (j5 + inverse * (j6 + j7 * inverse))
        return inverse, tenth, half, np.exp(j1 + j4 * inverse), np.exp(exponent)

    def value(self, x: Inputs, v: Values) -> Array:
        *_, outer, inner = self._parts(x, v)
        return v[self.linear()[0]] * outer * (inner - 1)

    def gradient(self, x: Inputs, v: Values, names: Sequence[str]) -> list[Array]:
        inverse, tenth, half, outer, inner = self._parts(x, v)
        E, bare = v[self.linear()[0]], outer * (inner - 1)
        by_tenth, by_half = E * outer * inner * tenth, E * outer * inner * half
        columns = [bare, E * bare, by_tenth, by_tenth * inverse**1.5, E * bare * inverse]
        columns += [by_half, by_half * inverse, by_half * inverse**2]
        by_name = dict(zip(self.parameter_units(), columns, strict=True))
        return [by_name[name] for name in names]

    def expression(self) -> str:
        E, j1, j2, j3, j4, j5, j6, j7 = (literal(self.values[name]) for name in self.parameter_units())
        rho, theta = f"(rho/{_G_CM3})", f"(rho/{self.rho_c!r} - 1)"
        exponent = f"{rho}^0.1*({j2} + {j3}/T^1.5) + {theta}*{rho}^0.5*({j5} + {j6}/T + {j7}/T^2)"
        return f"{E}*exp({j1} + {j4}/T)*(exp({exponent}) - 1)"
