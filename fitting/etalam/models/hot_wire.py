"""The working equations of the hot wire (Perkins et al. 2002, Eq 1-3), without corrections to the rise."""

import numpy as np
from numpy.typing import ArrayLike

from etalam.base.errors import InputError
from etalam.base.types import Array


def hot_wire_rise(time: ArrayLike, power: float, conductivity: float, diffusivity: float, radius: float) -> Array:
    """Eq 1: the ideal rise in K at `time` in s, for `power` in W/m, `conductivity` in W/(m K),
    `diffusivity` in m2/s and the wire's `radius` in m."""
    _require_positive(time=time, conductivity=conductivity, diffusivity=diffusivity, radius=radius)
    scale = 4 * diffusivity / (radius**2 * np.exp(np.euler_gamma))
    return np.asarray(power / (4 * np.pi * conductivity) * np.log(scale * np.asarray(time)))


def hot_wire_transient(time: ArrayLike, rise: ArrayLike, power: float) -> float:
    """The conductivity in W/(m K) from the slope of Eq 1: `rise` in K against ln `time` in s, `power` in W/m."""
    _require_positive(time=time, power=power)
    if np.shape(time) != np.shape(rise) or np.unique(np.asarray(time)).size < 2:
        raise InputError("Give one rise for each time, and two different times at least.")
    slope = np.polyfit(np.log(np.asarray(time)), np.asarray(rise), 1)[0]
    _require_positive(**{"the slope of the rise": slope})
    return float(power / (4 * np.pi * slope))


def hot_wire_steady(
    power: float, T_wire: float, T_wall: float, wire_radius: float, wall_radius: float
) -> tuple[float, float]:
    """Eq 2 and 3: the conductivity in W/(m K), and the temperature in K at which it holds.

    `power` is in W/m, the temperatures in K, and the radii in any one unit.
    """
    differences = {"T_wire - T_wall": T_wire - T_wall, "wall_radius - wire_radius": wall_radius - wire_radius}
    _require_positive(power=power, wire_radius=wire_radius, **differences)
    return float(power * np.log(wall_radius / wire_radius) / (2 * np.pi * (T_wire - T_wall))), (T_wire + T_wall) / 2


def _require_positive(**values: ArrayLike) -> None:
    for name, value in values.items():
        if not np.all(np.greater(value, 0)):
            raise InputError(f"{name} must be positive.")
