"""Where a fluid freezes."""

import functools
import json
from contextlib import suppress

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array
from etalam.states.library import coolprop, new_state

# No triple point in CoolProp is both a whole number of kelvin and above this fraction of the critical temperature.
_HIGHEST_ROUND_TRIPLE_POINT = 0.55


@stored("CoolProp")
def melting(fluid: str, p: Array) -> Arrays:
    """`T_triple`, and `T`, the melting temperature at each pressure. Both are NaN if CoolProp does not know them.

    Without a melting line, and below its lowest pressure, `T` is the triple point. Above its highest pressure, `T` is
    that of the line's end. `on_line` marks the pressures that the line reaches.
    """
    library, state = coolprop(), new_state(fluid)
    T_triple = _triple_point(fluid)
    T, on_line = np.full(len(p), T_triple), np.zeros(len(p), dtype=bool)
    if state.has_melting_line():
        lowest, highest = (state.melting_line(limit, -1, -1) for limit in (library.iP_min, library.iP_max))
        # A line that starts above the triple point, as deuterium's does by 1 K, would freeze sound liquid.
        offset = max(0.0, state.melting_line(library.iT_min, -1, -1) - T_triple)
        on_line = p > lowest
        distinct, position = np.unique(np.minimum(p[on_line], (1 - 1e-9) * highest), return_inverse=True)
        found = np.full(len(distinct), T_triple)
        for index, pressure in enumerate(distinct.tolist()):
            with suppress(ValueError):
                found[index] = state.melting_line(library.iT, library.iP, pressure) - offset
        T[on_line] = found[position]
    return {"T": T, "T_triple": np.array(T_triple), "on_line": on_line}


@functools.cache
def _triple_point(fluid: str) -> float:
    """From the fluid file: `Ttriple()` gives the equation's lower limit, which for ether is 113 K higher."""
    state = new_state(fluid)
    equation = json.loads(coolprop().get_fluid_param_string(fluid, "JSON"))[0]["EOS"][0]
    stated = float(equation["Ttriple"])
    round_limit = stated.is_integer() and stated >= state.Tmin()
    if round_limit and (equation["pseudo_pure"] or stated > _HIGHEST_ROUND_TRIPLE_POINT * state.T_critical()):
        return np.nan  # the file only repeats the limit
    return min(stated, float(state.Tmin()))
