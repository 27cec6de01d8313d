"""The term search as a linear problem: ln(background) = Σ n_i shape_i, with the crossover term on top."""

from collections.abc import Sequence

import numpy as np

from etalam.base.isotherms import isotherm_numbers, members
from etalam.base.properties import Property
from etalam.base.types import Array, Index, Mask
from etalam.fit import bank
from etalam.fit.linear import pseudo_inverse, r_factor
from etalam.fit.subsets import Subset, best_subsets
from etalam.models.coverage import along_one_line, covered_by
from etalam.models.physics import TOLERANCE, probes_for
from etalam.models.terms.critical import SimplifiedCrossover, predicted_crossover
from etalam.models.terms.series import ExponentialSeries
from etalam.models.terms.term import Term
from etalam.states.model import States

CUTOFF = len(bank.BANK)  # the column for a change in ln(qD_inverse)
_RIDGE = 3e-4
_UNSEEN = 30  # a term may not be this many times larger just beyond the data than anywhere within them
_CUTOFF_PRIOR = 0.5  # in ln(qD_inverse), about the estimate from the critical volume


class SearchSpace:
    """The problem is linearised about a `background`, which `refine` moves to a fit."""

    def __init__(self, states: States, value: Array, property: Property) -> None:
        self.states, self.value, self.property = states, value, property
        self.fluid = states.fluid
        self.validity = covered_by(states, self.fluid)
        self.crossover = self._predicted = self._crossover()
        self.probes = probes_for(self.validity, self.fluid, property, self.crossover is not None)
        self.design = np.column_stack([bank.columns(states, self.fluid), 0 * value])
        self.probed = np.vstack([bank.columns(self.probes.states, self.fluid).T, np.zeros(len(self.probes.states))])
        self.enhancement = self._enhancement(0)
        self.fits_cutoff = bool(np.count_nonzero(self.enhancement > 0.05 * value) >= 5)
        self.background = np.maximum(value - self.enhancement, 0.2 * value)
        self.isotherms = isotherm_numbers(states.T)

    def _crossover(self) -> SimplifiedCrossover | None:
        """Only where it matters, and where CoolProp has the viscosity that it needs."""
        if not self.property.has_critical_enhancement:
            return None
        term = predicted_crossover(self.fluid)
        self._inputs = term.inputs(self.states)
        share = term.value(self._inputs, term.values) / self.value
        return term if np.isfinite(self._inputs["viscosity"] + share).all() and share.max() > 1e-3 else None

    def _enhancement(self, shift: float) -> Array:
        if self.crossover is None:
            return 0 * self.value
        values = self.crossover.values
        return self.crossover.value(self._inputs, values | {"qD_inverse": values["qD_inverse"] * np.exp(shift)})

    @property
    def forced(self) -> list[int]:
        return [0, CUTOFF] if self.fits_cutoff else [0]

    def refine(self, subset: Subset) -> None:
        terms = self.terms(subset)
        self.background = np.exp(self._logarithm(subset, slice(None)))
        self.crossover = terms[-1] if isinstance(terms[-1], SimplifiedCrossover) else None
        self.enhancement = self._enhancement(0)

    def system(self, weights: Array) -> Array:
        """The weighted columns, and last the target."""
        if self.fits_cutoff:
            self.design[:, CUTOFF] = (self._enhancement(1e-4) - self._enhancement(-1e-4)) / 2e-4 / self.background
        target = np.log(self.background) + (self.value - self.enhancement) / self.background - 1
        return np.asarray(np.column_stack([self.design, target]) * (np.sqrt(weights) * self.background)[:, None])

    def search(self, parts: Sequence[Array], rows: Mask, largest: int) -> tuple[dict[int, Subset], Array]:
        """The best subset of each size for `rows`, whose system is `parts` stacked; and the ridge on each column."""
        system = r_factor(np.vstack(parts))
        lines = members(self.isotherms[rows])
        rho = self.states.rho[rows]
        allowed = np.append(bank.supported(len(lines), not along_one_line(self.states.take(rows), self.fluid)), False)
        allowed &= np.abs(self.probed).max(axis=1, initial=0) <= _UNSEEN * np.abs(self.design[rows]).max(axis=0)
        largest = max(len(self.forced), min(largest, max(min(len(rho), 2), (2 * len(rho) + 1) // 3)))

        # The ridge is in proportion to the misfit that a generous form leaves, so stated uncertainties do not set it.
        rough = best_subsets(system, self.forced, allowed, min(12, largest), lambda columns, _: np.zeros(len(columns)))
        misfit = rough[max(rough)].chi2
        sizes = np.sqrt(np.mean(np.hstack([self.probed, self.design[rows][:: 1 + len(rho) // 200].T]) ** 2, axis=1))
        ridge = np.sqrt(_RIDGE * misfit) * sizes * np.append(bank.STEEPNESS, 0)
        ridge[0], ridge[CUTOFF] = 0, np.sqrt(misfit / len(lines)) / _CUTOFF_PRIOR
        prior = np.zeros(len(ridge))
        if self.crossover and self._predicted:
            prior[CUTOFF] = self.fits_cutoff * np.log(
                self._predicted.values["qD_inverse"] / self.crossover.values["qD_inverse"]
            )
        system = r_factor(np.vstack([system, np.column_stack([np.diag(ridge), ridge * prior])]))
        return best_subsets(system, self.forced, allowed, largest, self._breach), ridge

    def _breach(self, columns: Index, coefficients: Array) -> Array:
        if not self.probes.rules:
            return np.zeros(len(columns))
        distinct, position = np.unique(columns, return_inverse=True)
        dense = np.zeros((len(distinct), len(columns)))
        np.add.at(dense, (position.reshape(columns.shape), np.arange(len(columns))[:, None]), coefficients)
        return np.asarray(np.maximum(self.probes.breaches(self.probed[distinct].T @ dense) - TOLERANCE, 0).sum(axis=0))

    def _logarithm(self, subset: Subset, rows: Mask | slice) -> Array:
        shapes = [position for position, column in enumerate(subset.columns) if column != CUTOFF]
        return np.asarray(self.design[rows][:, np.array(subset.columns)[shapes]] @ subset.coefficients[shapes])

    def predict(self, subset: Subset, rows: Mask) -> Array:
        shift = dict(zip(subset.columns, subset.coefficients, strict=True)).get(CUTOFF, 0.0)
        enhancement = self.enhancement[rows] + shift * (self.design[:, CUTOFF] * self.background)[rows]
        return np.asarray(np.exp(np.minimum(self._logarithm(subset, rows), 50)) + enhancement)

    def gradient(self, subset: Subset, rows: Mask) -> Array:
        return np.asarray(self.design[rows][:, subset.columns] * self.background[rows, None])

    def response(self, subset: Subset, ridge: Array, rows: Mask, weights: Array) -> Array:
        """The derivative of each coefficient by each value of `rows`."""
        root = np.sqrt(weights[rows])
        matrix = np.vstack([self.gradient(subset, rows) * root[:, None], np.diag(ridge[list(subset.columns)])])
        return pseudo_inverse(matrix)[:, : len(root)] * root

    def names(self, subset: Subset) -> list[str]:
        """Of the parameters, in the subset's order; they are numbered in the bank's."""
        order = sorted(subset.columns)
        return ["qD_inverse" if column == CUTOFF else f"n{order.index(column) + 1}" for column in subset.columns]

    def terms(self, subset: Subset) -> list[Term]:
        chosen = sorted(zip(subset.columns, self.names(subset), subset.coefficients.tolist(), strict=True))
        shift = chosen.pop()[2] if CUTOFF in subset.columns else 0.0
        series = {
            "type": "exponential-series",
            "name": "background",
            "unit": self.property.si_unit,
            "T_reducing": self.fluid.T_reducing,
            "rho_reducing": float(f"{self.fluid.rho_reducing:.14g}"),
            "shapes": {name: bank.BANK[column] for column, name, _ in chosen},
            "parameters": {name: value for _, name, value in chosen},
        }
        terms: list[Term] = [ExponentialSeries.model_validate(series)]
        if self.crossover:
            cutoff = self.crossover.values["qD_inverse"] * np.exp(np.clip(shift, -1, 1))
            terms.append(self.crossover.with_values({"qD_inverse": cutoff}))
        return terms
