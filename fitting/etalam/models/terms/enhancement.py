"""The critical enhancement of conductivity, as pure NumPy functions in SI, which the Python export copies.

Each is zero at rho = 0, and infinite where the compressibility is: at the critical point and inside the spinodal.
"""

from collections.abc import Mapping

import numpy as np

from etalam.base.types import Array, Mask

BOLTZMANN = 1.380649e-23
AVOGADRO = 6.02214076e23

State = Mapping[str, Array]
Constants = Mapping[str, float]


def diverges(x: State) -> Mask:
    # The floor, far below dp/drho at a microkelvin from the critical point, absorbs rounding at the point itself.
    return x["dp_drho"] <= 1e-6


def scaled_compressibility(T: Array, rho: Array, c: Constants) -> Array:
    """Holland's Eq 14-16 in 1/Pa, multiplied out so that it holds on the critical isochore too."""
    beta, spread = c["beta"], np.abs(rho / c["rho_c"] - 1) ** (1 / c["beta"])
    gamma = beta * (c["delta"] - 1)
    # Just inside the scaled equation's own coexistence curve, which is not CoolProp's, take the value on it.
    reduced = np.maximum((T / c["T_c"] - 1) / c["x0"], -spread)
    y = reduced + spread
    inner = spread ** (2 * beta) + c["E2"] * y ** (2 * beta)
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = 1 + (gamma - 1) * c["E2"] * y ** (2 * beta) / inner
        stiffness = c["E1"] * inner ** ((gamma - 1) / (2 * beta)) * (c["delta"] * y - reduced * slope / beta)
        return np.where(inner > 0, (c["rho_c"] / rho) ** 2 / c["p_c"] / stiffness, np.inf)


def holland_enhancement(x: State, c: Constants) -> Array:
    """Holland's Eq 11-13. Near the critical point the compressibility is the scaled one."""
    T, rho = x["T"], np.maximum(x["rho"], 1e-100)
    dT, drho = np.abs(T / c["T_c"] - 1), np.abs(rho / c["rho_c"] - 1)
    compressibility = np.where(diverges(x), np.inf, 1 / (rho * np.maximum(x["dp_drho"], 1e-6)))
    near = (dT <= c["scaled_within_T"]) & (drho <= c["scaled_within_rho"])
    compressibility[near] = scaled_compressibility(T[near], rho[near], c)
    molecules = AVOGADRO * rho / c["molar_mass"]
    attraction = (c["m"] - c["gamma_prime"] * (c["m"] - 8)) / (c["m"] - 6) + c["gamma_prime"] / 3
    length = c["r_m"] ** 2.5 * np.sqrt(molecules * c["epsilon_k"] / T * 2 * np.pi / 3 * attraction)
    size = BOLTZMANN * T**2 / (6 * np.pi * x["viscosity"] * length) / np.sqrt(molecules * BOLTZMANN * T)
    damping = np.exp(-c["T_damping"] * dT**2 - c["rho_damping"] * drho**4)
    return np.asarray(size * x["dp_dT"] ** 2 * np.sqrt(compressibility) * damping)


def correlation_length(x: State, c: Constants) -> Array:
    """Perkins's Eq 12 in m; zero where the bracket is not positive, or the state is not stable."""
    with np.errstate(divide="ignore"):
        bracket = np.where(diverges(x), 0, 1 / x["dp_drho"] - c["T_ref"] / x["T"] / x["dp_drho_ref"])
    susceptibility = c["p_c"] * x["rho"] / c["rho_c"] ** 2 * np.maximum(bracket, 0)
    return np.asarray(c["xi0"] * (susceptibility / c["Gamma"]) ** (c["nu"] / c["gamma"]))


def simplified_omega(x: State, c: Constants, xi: Array) -> tuple[Array, Array | float]:
    """Perkins's Eq 10, and the divisor of Eq 11."""
    q_xi, ratio = xi / c["qD_inverse"], x["cv"] / x["cp"]
    return 2 / np.pi * ((1 - ratio) * np.arctan(q_xi) + ratio * q_xi), np.pi / 2


def full_omega(x: State, c: Constants, xi: Array) -> tuple[Array, Array | float]:
    """Perkins's Eq 14-19 as one real integral, and the divisor of Eq 15."""
    q_xi, excess = xi / c["qD_inverse"], x["cp"] - x["cv"]
    y_D = np.arctan(q_xi)
    y_delta = (np.arctan(np.sin(y_D)) - y_D) * np.cos(y_D)
    y_alpha = x["rho"] * BOLTZMANN * x["T"] / (8 * np.pi * x["viscosity"] ** 2 * xi)
    y_beta, y_gamma = x["background"] / (x["viscosity"] * excess), x["cv"] / excess
    # The integrand changes fastest near t = pi/2, so the nodes are even in ln(pi/2 - t).
    span, integral = np.log1p(-y_D / (np.pi / 2)), 0 * xi
    for node, weight in zip(*np.polynomial.legendre.leggauss(64), strict=True):
        gap = np.pi / 2 * np.exp(span * (node + 1) / 2)
        cosine = np.sin(gap)
        core = cosine**2 + y_gamma
        quartic = core * (cosine**2 + y_alpha * (y_D * cosine + y_delta)) + y_beta * cosine**2
        integral -= weight * span / 2 * gap * core**2 / quartic
    divisor = np.pi / 2 * (1 + y_alpha * (y_D + y_delta) + y_beta / (1 + y_gamma))
    return 2 / (np.pi * (1 + y_gamma)) * integral, divisor


def crossover_enhancement(x: State, c: Constants) -> Array:
    """Perkins's Eq 9; with a background conductivity among the inputs, Eq 13."""
    xi = correlation_length(x, c)
    result = np.where(diverges(x), np.inf, 0 * xi)
    active = xi > 1e-18
    x, xi = {name: values[active] for name, values in x.items()}, xi[active]
    omega, divisor = (full_omega if "background" in x else simplified_omega)(x, c, xi)
    q_xi = xi / c["qD_inverse"]
    omega_0 = -np.expm1(-1 / (1 / q_xi + (q_xi * c["rho_c"] / x["rho"]) ** 2 / 3)) / divisor
    result[active] = (
        c["R"] * x["rho"] * x["cp"] * BOLTZMANN * x["T"] / (6 * np.pi * x["viscosity"] * xi) * (omega - omega_0)
    )
    return result
