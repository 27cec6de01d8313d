"""The door to CoolProp, which takes seconds to import and so is opened only when an answer is not stored."""

import functools
from typing import Any

from etalam.base.messages import progress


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
