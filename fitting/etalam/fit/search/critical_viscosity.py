"""The small rise of viscosity near the critical point, after Bhattacharjee, Ferrell, Basu and Sengers (Phys. Rev. A 24,
1469, 1981), as IAPWS uses it for water (Huber et al., J. Phys. Chem. Ref. Data 38, 101, 2009):

    ln(η/background) = x ∫ q_C ξ sin⁴θ/(1 + q_C ξ cos θ) dθ,  from 0 to arctan(q_D ξ)

ξ is the correlation length and x a universal exponent. The wave numbers q_C and q_D are water's, for every fluid.
"""

import numpy as np

from etalam.base.types import Array
from etalam.models.terms.critical import predicted_crossover
from etalam.models.terms.enhancement import correlation_length
from etalam.states.model import States

_EXPONENT = 0.068
_INVERSE_Q_C, _INVERSE_Q_D = 1.9e-9, 1.1e-9  # m
_NEAR = 0.2  # of T/Tc − 1; farther off, the rise is below 0.01 %
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def log_rise_at_length(xi: Array) -> Array:
    end, q_xi = np.arctan(xi / _INVERSE_Q_D), (xi / _INVERSE_Q_C)[:, None]
    angles = end[:, None] * (_NODES + 1) / 2
    return np.asarray(_EXPONENT * end / 2 * ((q_xi * np.sin(angles) ** 4 / (1 + q_xi * np.cos(angles))) @ _WEIGHTS))


def log_rise(states: States) -> Array:
    fluid, rise = states.fluid, np.zeros(len(states))
    is_near = (np.abs(states.T / fluid.T_critical - 1) < _NEAR) & (states.rho > 0)
    if is_near.any():
        near, estimates = states.take(is_near), predicted_crossover(fluid)
        reference = States(fluid, np.full(len(near), estimates.T_ref), near.rho)
        inputs = {"T": near.T, "rho": near.rho, "dp_drho": near["dp_drho"], "dp_drho_ref": reference["dp_drho"]}
        rise[is_near] = log_rise_at_length(correlation_length(inputs, estimates.numbers(estimates.values)))
    return np.nan_to_num(rise)
