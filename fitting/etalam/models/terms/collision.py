"""The viscosity collision integral of the m-6-8 potential (Holland's Eq 10), by classical quadrature."""

import functools
from collections.abc import Callable

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array

LOWEST, HIGHEST = 0.25, 100.0  # of the reduced temperature kT/ε
Potential = Callable[[Array], Array]


def m68_potential(m: float, gamma_prime: float) -> Potential:
    """Φ/ε as a function of r/σ."""
    from scipy.optimize import brentq

    def by_r_m(r: Array) -> Array:
        repulsion, attraction = (6 + 2 * gamma_prime) / (m - 6), (m - gamma_prime * (m - 8)) / (m - 6)
        return np.asarray(repulsion * r**-m - attraction * r**-6.0 - gamma_prime * r**-8.0)

    sigma = float(brentq(by_r_m, 0.6, 1.0, xtol=1e-15))
    return lambda r: by_r_m(r * sigma)


def cross_section(potential: Potential, energy: float) -> float:
    """Q(2)* at one reduced energy.

    The integral over the impact parameter b is taken over the turning point r instead, from which b follows in
    closed form. Where molecules orbit, the radii that no collision reaches get no weight.
    """
    from scipy.optimize import brentq

    head_on = brentq(lambda r: potential(r) - energy, 0.2, 1.0 + 1e-9)
    edges = head_on * (max(4.0, 5 * energy ** (-1 / 6)) / head_on) ** (np.linspace(0, 1, 1201) ** 1.5)
    b_squared = edges**2 * (1 - potential(edges) / energy)
    reached = np.minimum.accumulate(b_squared[::-1])[::-1]
    whole = (reached[:-1] == b_squared[:-1]) & (reached[1:] == b_squared[1:])
    r = np.sqrt(edges[:-1] * edges[1:])[whole, None]
    ratio = 1 - potential(r) / energy  # (b/r)²
    # With r/r' = sin(angle), the integrand of the deflection is smooth at the turning point.
    nodes, weights = _nodes()
    sine = np.sin(np.pi / 4 * (nodes + 1))
    radial = np.maximum(1 - ratio * sine**2 - potential(r / sine) / energy, 1e-300)
    deflection = np.pi - np.pi / 2 * np.sqrt(ratio[:, 0]) * (np.sqrt((1 - sine**2) / radial) @ weights)
    areas = np.diff(reached)
    # In the sliver at the orbit the deflection spins without limit, and sin² averages one half.
    return float(1.5 * (np.sin(deflection) ** 2 @ areas[whole] + 0.5 * areas[~whole].sum()))


@functools.cache
def _nodes() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(48)


@functools.cache
def collision_series(m: float, gamma_prime: float) -> tuple[float, ...]:
    """Chebyshev coefficients of ln Ω(2,2)* in ln T*, from LOWEST to HIGHEST."""
    return tuple(_series(m, gamma_prime)["coefficients"].tolist())


@stored("scipy")
def _series(m: float, gamma_prime: float) -> Arrays:
    potential = m68_potential(m, gamma_prime)
    log_energy, step = np.linspace(np.log(LOWEST / 100), np.log(HIGHEST * 30), 140, retstep=True)
    sections = np.array([cross_section(potential, energy) for energy in np.exp(log_energy)])

    def log_omega(position: Array) -> Array:
        log_T = np.log(LOWEST) + (position + 1) / 2 * np.log(HIGHEST / LOWEST)
        x = np.exp(log_energy - log_T[:, None])
        return np.asarray(np.log((x**4 * np.exp(-x)) @ sections * step / 6))

    nodes = np.polynomial.chebyshev.chebpts1(21)
    return {"coefficients": np.polynomial.chebyshev.chebfit(nodes, log_omega(nodes), 20)}


def omega_22(reduced_T: Array, series: tuple[float, ...], lowest: float, highest: float) -> Array:
    position = 2 * np.log(reduced_T / lowest) / np.log(highest / lowest) - 1
    return np.exp(np.polynomial.chebyshev.chebval(np.where(np.abs(position) <= 1, position, np.nan), series))
