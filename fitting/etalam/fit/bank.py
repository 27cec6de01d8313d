"""The bank of terms that the search chooses from. It is the same for every fluid."""

import numpy as np

from etalam.base.types import Array, Mask
from etalam.models.terms.series import Shape
from etalam.states.model import FluidModel, States

BANK = [
    Shape(),  # always chosen
    Shape(ln=1),
    *(Shape(t=t) for t in (-3, -2, -1, -0.5, 0.5, 1, 2)),
    *(Shape(t=t, d=d) for d in (1, 2, 3, 4, 5, 6, 8, 10, 12) for t in (1, 0, -0.5, -1, -2, -3, -4, -6)),
    *(Shape(t=t, d=d, c=c) for c in (1, 2) for d in (1, 2, 3, 4) for t in (1, 0, -1, -2, -4, -6)),
    *(Shape(d=1, a=a, b=b) for a in (2, 5, 10) for b in (20, 100, 500, 2500)),
]
# Data lie on few isotherms, so it is steep powers of T that follow their offsets and then extrapolate badly.
STEEPNESS = np.array([(1 + abs(shape.t)) ** 3 for shape in BANK])


def columns(states: States, fluid: FluidModel) -> Array:
    Tr, delta = states.T / fluid.T_reducing, states.rho / fluid.rho_reducing
    return np.column_stack([shape(Tr, delta) for shape in BANK])


def supported(isotherms: int, density_varies: bool) -> Mask:
    """With few isotherms, as few powers of T, lest they follow the scatter of T within one isotherm.

    Along a single line, such as saturation or one isobar, density and temperature cannot be told apart, so T serves.
    """
    powers = (0, -1, -2)[:isotherms]
    return np.array(
        [
            (isotherms > 3 or (shape.t in powers and not shape.ln and (not shape.b or isotherms > 2)))
            and (density_varies or not shape.d)
            for shape in BANK
        ]
    )
