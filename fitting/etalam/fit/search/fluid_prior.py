"""How far a fluid may lie from theory, and in what ways. Sizes are standard deviations of ln(value).

They are round figures, read off CoolProp's correlations and tried on the benchmark's sets. scaled_states.py defines the
coordinates u, q and z.
"""

from dataclasses import dataclass

import numpy as np

from etalam.base.properties import Property
from etalam.base.types import Array
from etalam.fit.search.scaled_states import bend, bonding, compression, coordinates, dense_share
from etalam.fit.search.similar_fluids import remoteness
from etalam.fit.weighing.basis import Layer, bumps, products
from etalam.models.terms.entropy_scaling import anomaly
from etalam.states.model import FluidModel, States

_Z_HIGHEST = 8.0
_LEFT_BY_SIMILAR_FLUIDS = 0.55  # of theory's broad errors
_ABOUT_A_CORRELATION = 0.25  # a correlation is taken to be so much closer to the truth than theory is


@dataclass(frozen=True)
class _Sizes:
    gas: float
    dense: float
    by_density: float
    growth: float  # of the dense part's size with (q/4)²
    unclaimed_in_gas: float
    unclaimed_in_liquid: float


# A viscosity that spans decades is the harder to predict in the liquid; a conductivity, in the gas.
_ACTIVATED = _Sizes(gas=1.0, dense=1.0, by_density=1.0, growth=1.0, unclaimed_in_gas=0.001, unclaimed_in_liquid=0.005)
_NOT_ACTIVATED = _Sizes(gas=2.0, dense=0.4, by_density=0.3, growth=0, unclaimed_in_gas=0.005, unclaimed_in_liquid=0.005)


def _sizes(quantity: Property) -> _Sizes:
    return _ACTIVATED if quantity.is_activated_in_liquid else _NOT_ACTIVATED


def strangeness(fluid: FluidModel) -> float:
    """One for an ordinary fluid, and up to about four where theory is known to be poor: for fluids with hydrogen bonds,
    and for quantum fluids, which have ω < 0."""
    return 1 + min(8 * max(bonding(fluid), 0), 3) + 4 * max(-fluid.acentric_factor, 0)


def layers(states: States, quantity: Property, critical_share: Array, about_theory: bool) -> list[Layer]:
    fluid, sizes = states.fluid, _sizes(quantity)
    u, q, z = coordinates(states)
    U, Q, one = u[:, None], q[:, None], np.ones((len(u), 1))
    u_range = np.log(min(fluid.T_min / fluid.T_critical, 0.4)), np.log(max(fluid.T_max / fluid.T_critical, 2))
    scale = (1 - critical_share[:, None]) * (1 if about_theory else _ABOUT_A_CORRELATION)
    strange = strangeness(fluid) if about_theory else 1.0
    left = _LEFT_BY_SIMILAR_FLUIDS * remoteness(fluid, quantity) if about_theory else 1.0
    gas = scale * sizes.gas * np.sqrt(strange) * (1 - dense_share(Q)) ** 2
    dense = scale * sizes.dense * strange * dense_share(Q)
    growing = dense * (1 + sizes.growth * (Q / 4) ** 2)

    def in_u(width: float) -> Array:
        return bumps(u, *u_range, width)

    def in_z(width: float) -> Array:
        return bumps(z, 0, _Z_HIGHEST, width)

    level = np.hstack([0.12 * one, 0.045 * (Q - 2), 0.025 * bend(Q - 2), 0.05 * bend(Q - 3)])
    by_xi = 0.073 * (Q + 0.6)  # an error in ξ tilts the liquid too: where it is high, it is steep
    dilute = np.hstack([0.06 * one, 0.04 * U, 0.035 * in_u(0.8), 0.002 * in_u(0.3)])
    by_entropy = np.hstack([0.1 * in_z(1.0), 0.04 * in_z(0.5)])
    by_both = np.hstack([0.05 * U, 0.025 * products(in_u(0.6), in_z(1.1)), 0.005 * products(in_u(0.3), in_z(1.1))])
    by_pressure = compression(states)[:, None] * np.hstack([one, in_u(0.4), 0.4 * in_u(0.12)])
    return [
        Layer(left * dense * np.hstack([level, by_xi]), most=30),
        Layer(left * gas * dilute, most=4, follows=0.2),
        Layer(left * growing * by_entropy, most=4, follows=0.5),
        Layer(left * np.sqrt(dense * growing) * by_both, most=20, follows=0.5),
        Layer(dense * 0.002 * products(in_u(0.2), in_z(0.55)), most=4, follows=0.5),
        Layer(scale * strange * _by_density(states, u, u_range, sizes.by_density), most=2),
        Layer(dense * strange * 0.02 * by_pressure, most=20),
        _critical_layer(states, u, critical_share),
    ]


def _by_density(states: States, u: Array, u_range: tuple[float, float], roughness: float) -> Array:
    """Up to twice the critical density, entropy scaling is rough, and the more so near the critical temperature."""
    delta = states.rho / states.fluid.rho_critical
    size = delta * np.exp(-(delta**2) / 1.5)
    warped = np.arcsinh(np.append(u, u_range) / 0.08)
    shapes = products(bumps(warped[:-2], warped[-2], warped[-1], 1.2), bumps(np.sqrt(delta), 0, 1.6, 0.3))
    rough = np.column_stack([0.2 * anomaly(np.exp(u), delta), 0.025 * size[:, None] * shapes])
    return np.column_stack([0.06 * delta * np.exp(-(delta**2) / 2), roughness * rough])


def _critical_layer(states: States, u: Array, critical_share: Array) -> Layer:
    """The enhancement is uncertain by a part of itself; a viscosity has a small one that theory leaves out."""
    delta = states.rho / states.fluid.rho_critical
    size = 0.15 * critical_share + 0.005 * np.exp(-4 * (delta - 1) ** 2 - (u / 0.03) ** 2)
    shapes = products(bumps(np.arcsinh(u / 0.005), -4, 4, 2), bumps(delta, 0.3, 1.7, 0.4))
    return Layer(size[:, None] * np.column_stack([np.ones(len(u)), 0.7 * shapes]), most=2)


def position(states: States) -> Array:
    u, _, z = coordinates(states)
    return np.column_stack([u / 0.15, z / 0.7])


def unclaimed(states: States, quantity: Property) -> Array:
    sizes, q = _sizes(quantity), coordinates(states)[1]
    return np.asarray(sizes.unclaimed_in_gas + (sizes.unclaimed_in_liquid - sizes.unclaimed_in_gas) * q**2 / (1 + q**2))
