"""The door to CoolProp, which takes seconds to import and so is opened only when an answer is not stored."""

import functools
from contextlib import suppress
from typing import Any

import numpy as np

from etalam.base.messages import progress

EXPORT_MARK = "_etalam"  # in the name of every fluid that etalam exports


@functools.cache
def coolprop() -> Any:
    progress("Loading CoolProp", slow=True)
    import CoolProp.CoolProp

    return CoolProp.CoolProp


def new_state(fluid: str) -> Any:
    return coolprop().AbstractState("HEOS", fluid)


def single_phase_state(fluid: str) -> Any:
    """A state that evaluates the equation at any (T, rho), without looking for two phases."""
    state = new_state(fluid)
    state.specify_phase(coolprop().iphase_gas)
    return state


def density_near(equation: Any, T: float, p: float, rho: float) -> float:
    """The density at (T, p) on the branch where `rho` lies, by Newton's method; NaN if the branch ends first."""
    library = coolprop()
    with suppress(ValueError):
        for _ in range(100):
            equation.update(library.DmassT_INPUTS, rho, T)
            slope = equation.first_partial_deriv(library.iP, library.iDmass, library.iT)
            if not slope > 0:
                break
            step = float((p - equation.p()) / slope)
            if abs(step) < 1e-12 * rho:
                return rho + step
            rho += max(-0.05 * rho, min(0.05 * rho, step))  # short steps cannot leap over the spinodal
    return np.nan
