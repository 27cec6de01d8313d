"""Dilute-gas viscosity from kinetic theory."""

from typing import ClassVar, Literal

import numpy as np
from pydantic import Field

from etalam.base.schema import Number, Positive
from etalam.base.types import Array
from etalam.models.terms.collision import HIGHEST, LOWEST, collision_series, omega_22
from etalam.models.terms.enhancement import AVOGADRO, BOLTZMANN
from etalam.models.terms.term import Inputs, PythonCode, Term, Values


class M68DiluteGas(Term):
    """(5/16) (m k T/π)^½ / (σ² Ω(2,2)*): first-order Chapman-Enskog theory with Holland's Eq 10."""

    type_name: ClassVar[str] = "m-6-8-dilute-gas"
    formula: ClassVar[str] = "(5/16) (M k T/πN)^½ / (σ² Ω(2,2)*(T/epsilon_k)), for the m-6-8 potential"
    latex: ClassVar[str] = r"\frac{5}{16}\frac{\sqrt{M k T/(\pi N)}}{\sigma^2\,\Omega^{(2,2)*}(kT/\epsilon)}"

    unit: Literal["Pa s"] = "Pa s"
    molar_mass: Positive
    m: Number = Field(gt=8, le=30)
    gamma_prime: Number = Field(ge=0, le=4)

    def parameter_units(self) -> dict[str, str]:
        return {"epsilon_k": "K", "sigma": "m"}

    def _factor(self, v: Values) -> float:
        return float(5 / 16 * np.sqrt(self.molar_mass / AVOGADRO * BOLTZMANN / np.pi) / v["sigma"] ** 2)

    def value(self, x: Inputs, v: Values) -> Array:
        omega = omega_22(x["T"] / v["epsilon_k"], collision_series(self.m, self.gamma_prime), LOWEST, HIGHEST)
        return self._factor(v) * np.sqrt(x["T"]) / omega

    def python(self) -> PythonCode:
        arguments = f"T/{self.values['epsilon_k']!r}, {collision_series(self.m, self.gamma_prime)}, {LOWEST}, {HIGHEST}"
        return PythonCode(f"{self._factor(self.values)!r}*T**0.5/omega_22({arguments})", [omega_22])
