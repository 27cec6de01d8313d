"""Fits the universal constants of etalam's theory to CoolProp's correlations, and writes configs/priors/fluids.yaml.

Each fluid has a scale of entropy and a factor on its gas of its own, so that the constants describe the shape that
fluids share. The fit is repeated without each fluid, its isotopes and its spin isomers: that row is the one which
etalam uses for it, so a fluid's own correlation never shapes its theory. It takes some minutes.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
from CoolProp import CoolProp

from etalam.base import yaml_files
from etalam.base.properties import PROPERTIES
from etalam.models.terms.critical import predicted_crossover
from etalam.models.theory import Constants, theory_with
from etalam.states.fluid_files import fluid_file
from etalam.states.fluids import find_fluid
from etalam.states.model import States

SHARED = ["k1", "k2", "gas", "gas_by_omega", "gas_if_quantum", "xi_by_omega", "xi_by_cp", "xi_by_pc"]
NAMES = {
    "viscosity": [*SHARED, "initial1", "initial2", "initial3", "near_critical"],
    "conductivity": [*SHARED, "eucken", "eucken_by_T", "initial1", "initial2"],
}
START = {"viscosity": 0.5, "conductivity": 1.0}  # of k1 and k2
MISFIT = 0.05  # from which a state loses weight; and the spread of a fluid's own two constants
STATES_PER_OPINION = 30  # neighbouring states of one correlation are not independent
STEP = 1e-6


def has_own_correlation(name, quantity):
    """Those by corresponding states or by a general method say nothing new."""
    model = fluid_file(name).get("TRANSPORT", {}).get(quantity.name)
    model = model[0] if isinstance(model, list) else model
    return model is not None and "type" not in model and CoolProp.get_fluid_param_string(name, "pure") == "true"


def skeleton_of(name):
    """What isotopes and spin isomers share. CoolProp gives a spin isomer no InChIKey of its own."""
    return CoolProp.get_fluid_param_string(name.removeprefix("Para").removeprefix("Ortho"), "INCHI_Key")[:14]


def reference(name, quantity):
    """States where a correlation is likely to rest on data, and its background values there."""
    fluid = find_fluid(name)
    hottest = min(fluid.T_max, max(2.5 * fluid.T_critical, 600 if fluid.T_critical < 50 else 0))
    temperatures = np.geomspace(max(1.02 * fluid.T_min, 0.3 * fluid.T_critical), hottest, 16)
    pressures = fluid.p_critical * np.array([1e-5, 0.01, 0.1, 0.3, 0.6, 1.2, 2, 4, 8, 16, 30])
    T, p = (axis.ravel() for axis in np.meshgrid(temperatures, pressures[pressures < min(fluid.p_max, 150e6)]))
    near_T = fluid.T_critical * np.array([0.8, 0.9, 0.95, 0.98, 1.02, 1.06, 1.12, 1.25])
    near_rho = fluid.rho_critical * np.array([0.05, 0.15, 0.3, 0.6, 1, 1.4, 1.7, 2])
    near_T, near_rho = (axis.ravel() for axis in np.meshgrid(near_T, near_rho))
    solved = [fluid.solve(T, p), fluid.solve(near_T, rho=near_rho)]
    sound = [one.states.take((one.problem == "") & ~one.extrapolated) for one in solved]
    states = States(fluid, np.concatenate([one.T for one in sound]), np.concatenate([one.rho for one in sound]))

    enhancement = 0
    if quantity.has_critical_enhancement:
        crossover = predicted_crossover(fluid)
        enhancement = crossover.value(crossover.inputs(states), crossover.values)
    background = states[quantity.name] - enhancement
    cold_gas = np.less(states.T, 0.5 * fluid.T_critical) & (states.rho < fluid.rho_critical)  # seldom measured
    usable = (background > 10 * enhancement) & ~cold_gas
    return states.take(usable), background[usable]


def residuals(data, quantity, constants, own):
    found = []
    for (states, values), (xi, gas) in zip(data, own, strict=True):
        term = theory_with(states.fluid, quantity, replace(constants, xi=xi, gas=constants.gas + gas))
        found.append(np.log(values / term.theory(term.inputs(states))))
    return np.concatenate(found)


def fitted(data, quantity, shared, own, steps):
    """Damped Gauss-Newton steps, with Cauchy weights on the states and on the fluids' own constants."""
    names = NAMES[quantity.name]
    is_of_fluid = np.repeat(np.eye(len(data)), [len(values) for _, values in data], axis=0)

    def at(shared, own):
        return residuals(data, quantity, Constants(**dict(zip(names, shared.tolist(), strict=True))), own)

    for _ in range(steps):
        left = at(shared, own)
        by_shared = [(left - at(shared + STEP * one, own)) / STEP for one in np.eye(len(names))]
        by_own = [((left - at(shared, own + STEP * one)) / STEP)[:, None] * is_of_fluid for one in np.eye(2)]
        jacobian = np.column_stack(by_shared + by_own)
        weights = 1 / (MISFIT**2 + left**2) / STATES_PER_OPINION
        prior = np.r_[1e-3, 1e-3, np.ones(len(names) - 2), 1 / (MISFIT**2 + own.T.ravel() ** 2 / 2)]
        normal = (jacobian.T * weights) @ jacobian + np.diag(prior)
        step = 0.8 * np.linalg.solve(normal, (weights * left) @ jacobian - prior * np.r_[shared, own.T.ravel()])
        shared, own = shared + step[: len(names)], own + step[len(names) :].reshape(2, -1).T
    return shared, own


def table(quantity):
    fluids = sorted(name for name in CoolProp.FluidsList() if has_own_correlation(name, quantity))
    skeletons = np.array([skeleton_of(name) for name in fluids])
    data, names = [reference(name, quantity) for name in fluids], NAMES[quantity.name]
    start = np.r_[[START[quantity.name]] * 2, np.zeros(len(names) - 2)]
    shared, own = fitted(data, quantity, start, np.zeros((len(data), 2)), 20)
    without = {}
    for name, skeleton in zip(fluids, skeletons, strict=True):
        others = np.flatnonzero(skeletons != skeleton)
        without[name] = fitted([data[row] for row in others], quantity, shared, own[others], 3)[0].round(3).tolist()
    return {"names": names, "all": shared.round(3).tolist(), "without": without}


if __name__ == "__main__":
    version = CoolProp.get_global_param_string("version")
    text = yaml_files.dump({name: table(quantity) for name, quantity in PROPERTIES.items()})
    target = Path(__file__).parents[1] / "configs" / "priors" / "fluids.yaml"
    target.write_text(f"# Written by benchmarks/fluid_prior.py from CoolProp {version}. See models/theory.py.\n{text}")
