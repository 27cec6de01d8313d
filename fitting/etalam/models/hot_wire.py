"""The working equations of the hot wire (Perkins et al. 2002, Eq 1-3), without corrections to the rise."""

import numpy as np
from numpy.typing import ArrayLike

from etalam.base.errors import InputError
from etalam.base.types import Array


def hot_wire_rise(time: ArrayLike, power: float, conductivity: float, diffusivity: float, radius: float) -> Array:
    """The ideal temperature rise of a transient hot wire (Perkins et al. 2002, Eq 1).

    Parameters
    ----------
    time : array_like
        Since the heating began, in s.
    power : float
        For each length of wire, in W/m.
    conductivity : float
        The fluid's, in W/(m K).
    diffusivity : float
        The fluid's thermal diffusivity, in m2/s.
    radius : float
        The wire's, in m.

    Returns
    -------
    ndarray
        The rise in K at each time.

    Examples
    --------
    >>> etalam.hot_wire_rise([0.1, 1], power=0.5, conductivity=0.1, diffusivity=1e-7, radius=5e-6).round(2)
    array([2.71, 3.62])
    """
    _require_positive(time=time, conductivity=conductivity, diffusivity=diffusivity, radius=radius)
    scale = 4 * diffusivity / (radius**2 * np.exp(np.euler_gamma))
    return np.asarray(power / (4 * np.pi * conductivity) * np.log(scale * np.asarray(time)))


def hot_wire_transient(time: ArrayLike, rise: ArrayLike, power: float) -> float:
    """The conductivity from the slope of a hot wire's rise against ln t (Perkins et al. 2002, Eq 1).

    Parameters
    ----------
    time : array_like
        In s.
    rise : array_like
        In K, at each time, with any corrections made.
    power : float
        For each length of wire, in W/m.

    Returns
    -------
    float
        The conductivity in W/(m K).

    Examples
    --------
    >>> round(etalam.hot_wire_transient([0.1, 1], [2.706, 3.622], power=0.5), 3)
    0.1
    """
    _require_positive(time=time, power=power)
    if np.shape(time) != np.shape(rise) or np.unique(np.asarray(time)).size < 2:
        raise InputError("Give one rise for each time, and two different times at least.")
    slope = np.polyfit(np.log(np.asarray(time)), np.asarray(rise), 1)[0]
    _require_positive(**{"the slope of the rise": slope})
    return float(power / (4 * np.pi * slope))


def hot_wire_steady(
    power: float, T_wire: float, T_wall: float, wire_radius: float, wall_radius: float
) -> tuple[float, float]:
    """The conductivity from a hot wire in a steady state (Perkins et al. 2002, Eq 2 and 3).

    Parameters
    ----------
    power : float
        For each length of wire, in W/m.
    T_wire, T_wall : float
        In K.
    wire_radius, wall_radius : float
        In any one unit.

    Returns
    -------
    tuple of float
        The conductivity in W/(m K), and the temperature in K at which it holds.

    Examples
    --------
    >>> conductivity, T = etalam.hot_wire_steady(0.05, 303, 300, wire_radius=2e-6, wall_radius=4.5e-3)
    >>> round(conductivity, 4), T
    (0.0205, 301.5)
    """
    differences = {"T_wire - T_wall": T_wire - T_wall, "wall_radius - wire_radius": wall_radius - wire_radius}
    _require_positive(power=power, wire_radius=wire_radius, **differences)
    return float(power * np.log(wall_radius / wire_radius) / (2 * np.pi * (T_wire - T_wall))), (T_wire + T_wall) / 2


def _require_positive(**values: ArrayLike) -> None:
    for name, value in values.items():
        if not np.all(np.greater(value, 0)):
            raise InputError(f"{name} must be positive.")
