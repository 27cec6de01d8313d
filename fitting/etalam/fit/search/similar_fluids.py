"""How a fluid is expected to depart from theory, since fluids like it do.

The alkanes miss theory in one way, the noble gases in another, and the alcohols in a third. The departure is a sum of
smooth `shapes`. benchmarks/similar_fluids.py predicts their coefficients for each of CoolProp's fluids from the
correlations of the others, and writes them to configs/priors/. It must be run again when the shapes change.
"""

import functools

import numpy as np
from scipy.optimize import least_squares

from etalam.base import yaml_files
from etalam.base.bundle import bundled
from etalam.base.properties import Property
from etalam.base.types import Array
from etalam.fit.search.scaled_states import bend, compression, coordinates, dense_share
from etalam.fit.weighing.basis import bumps
from etalam.models.terms.entropy_scaling import EntropyScaling, anomaly
from etalam.states.model import FluidModel, States

UNLISTED = "any other"  # the row of a fluid that is like none of the others
_FREE_WITHIN = 0.3  # holds a constant that the states say little about


def shapes(states: States, quantity: Property) -> Array:
    """Columns of ln(value), each as large as fluids commonly differ in it."""
    u, q, z = coordinates(states)
    warped = 0.5 * np.arcsinh(u / 0.5)  # helium is measured at a hundred times its critical temperature
    W, Q, one = warped[:, None], q[:, None], np.ones((len(u), 1))
    delta = states.rho / states.fluid.rho_critical
    gas_size, dense_size, growth = (1.0, 1.0, 1.0) if quantity.is_activated_in_liquid else (2.0, 0.5, 0.0)

    dilute = np.hstack([0.06 * one, 0.04 * W, 0.02 * bumps(warped, -0.2, 0.6, 0.7)])
    level = np.hstack([0.12 * one, 0.045 * (Q - 2), 0.025 * bend(Q - 2), 0.05 * bend(Q - 3)])
    by_entropy = 0.1 * (1 + growth * (Q / 4) ** 2) * bumps(z, 1, 6.4, 1.0)
    by_temperature = 0.08 * W * bumps(z, 1.5, 4.5, 2.0)
    by_pressure = 0.03 * compression(states)[:, None] * np.hstack([one, W])
    by_density = 0.05 * (delta * np.exp(-(delta**2) / 1.5))[:, None] * np.hstack([one, W])
    return np.hstack(
        [
            gas_size * (1 - dense_share(Q)) ** 2 * dilute,
            dense_size * dense_share(Q) * np.hstack([level, by_entropy, by_temperature, by_pressure]),
            dense_size * np.column_stack([0.2 * anomaly(np.exp(u), delta), by_density]),
        ]
    )


def expected_departure(states: States, quantity: Property) -> Array:
    """Of ln(value) from theory."""
    return np.asarray(shapes(states, quantity) @ _coefficients(states.fluid, quantity))


def adjusted(theory: EntropyScaling, states: States, quantity: Property) -> EntropyScaling:
    """Theory, with its constants moved so that it takes in what it can of the expected departure at `states`.

    No measurement has a part in this. It spares the series the terms that would only repeat what was expected.
    """
    x, columns = theory.inputs(states), shapes(states, quantity)
    wanted = np.log(theory.theory(x)) + columns @ _coefficients(states.fluid, quantity)
    known = np.isfinite(wanted)
    tolerance = np.sqrt((columns**2).sum(axis=1))
    start = np.array([theory.k1, theory.k2, theory.near_critical, *theory.gas[:3], *theory.initial])

    def with_constants(constants: Array) -> EntropyScaling:
        k1, k2, near_critical, *rest = constants.tolist()
        gas, initial = rest[:3] + theory.gas[3:], rest[3:]
        return theory.model_copy(
            update={"k1": k1, "k2": k2, "near_critical": near_critical, "gas": gas, "initial": initial}
        )

    def residuals(constants: Array) -> Array:
        misfit = (np.log(with_constants(constants).theory(x)) - wanted) / tolerance
        return np.append(misfit[known], (constants - start) / _FREE_WITHIN)

    least = np.append([0.0, 0.0], np.full(len(start) - 2, -np.inf))  # a negative k2 would make a pole
    return with_constants(least_squares(residuals, start, bounds=(least, np.inf), loss="soft_l1").x.round(4))


def remoteness(fluid: FluidModel, quantity: Property) -> float:
    """A factor on the uncertainty of the departure: about one among similar fluids, and up to two far from any."""
    return _row(fluid, quantity)[0]


def _coefficients(fluid: FluidModel, quantity: Property) -> list[float]:
    return _row(fluid, quantity)[1:]


def _row(fluid: FluidModel, quantity: Property) -> list[float]:
    rows = _table(quantity.name)
    return rows.get(fluid.name, rows[UNLISTED])


@functools.cache
def _table(quantity: str) -> dict[str, list[float]]:
    return dict(yaml_files.load(bundled("prior")[f"similar-fluids-{quantity}"]).content)
