"""Linear algebra for badly conditioned least squares.

The columns of a correlation's Jacobian differ by many powers of ten. Scaling each to unit length brings the condition
number within a factor √n of the best that any scaling of n columns gives (van der Sluis, Numer. Math. 14, 14, 1969).
With D the diagonal matrix of the lengths, A x = (A D⁻¹)(D x): the scaled problem is solved for D x.
"""

from collections.abc import Sequence

import numpy as np

from etalam.base.errors import FitError
from etalam.base.types import Array

# Singular values of the scaled columns, as parts of the largest.
_ROUNDING = 1e-15
_SINGULAR = 1e-13
_SINGULAR_BY_DIFFERENCES = 1e-8  # a derivative by finite differences has about ten digits

_INVOLVED = 0.01  # a parameter's least component in a singular direction, for the message to name it


def unit_columns(matrix: Array) -> tuple[Array, Array]:
    """A D⁻¹, and the diagonal of D. A column of zeros stays as it is."""
    lengths = np.linalg.norm(matrix, axis=0)
    lengths[lengths == 0] = 1
    return matrix / lengths, lengths


def r_factor(matrix: Array) -> Array:
    """R of the factorisation A = Q R, in which Q has orthonormal columns and R is upper triangular.

    RᵀR = AᵀA, so |R x| = |A x| for every x: R stands for A in least squares, with no more rows than columns.
    """
    return np.asarray(np.linalg.qr(matrix, mode="r"))


def covariance_root(effects: Array) -> Array:
    """A lower triangular L with L Lᵀ = E Eᵀ, where column j of E is the effect of the independent error j.

    It comes from Eᵀ = Q R as L = Rᵀ. Forming E Eᵀ for a Cholesky factorisation would lose half the digits.
    """
    return r_factor(effects.T).T


def solve_linear(matrix: Array, target: Array, low: Array, high: Array) -> Array:
    """The x that minimises |A x − b| within low ≤ x ≤ high.

    Where a bound matters, by bounded-variable least squares (Stark and Parker, Comput. Stat. 10, 129, 1995).
    """
    scaled, lengths = unit_columns(matrix)
    unbounded = np.linalg.lstsq(scaled, target, rcond=_ROUNDING)[0] / lengths
    crosses_a_bound = ((unbounded < low) | (unbounded > high)).any()
    if not crosses_a_bound:
        return np.asarray(unbounded)

    from scipy.optimize import lsq_linear

    bounded = lsq_linear(scaled, target, (low * lengths, high * lengths), method="bvls")
    # Undoing the scaling would leave a value a rounding error away from its bound.
    return np.select([bounded.active_mask < 0, bounded.active_mask > 0], [low, high], bounded.x / lengths)


def span(matrix: Array) -> Array:
    """An orthonormal basis U of the columns, so that U Uᵀ b is the least-squares fit to b."""
    left_vectors, singular_values, _ = np.linalg.svd(unit_columns(matrix)[0], full_matrices=False)
    return np.asarray(left_vectors[:, singular_values > _SINGULAR * singular_values.max(initial=0)])


def pseudo_inverse(matrix: Array) -> Array:
    """A⁺ = (AᵀA)⁻¹Aᵀ for independent columns, so that x = A⁺ b minimises |A x − b|."""
    scaled, lengths = unit_columns(matrix)
    return np.asarray(np.linalg.pinv(scaled, rcond=_ROUNDING) / lengths[:, None])


def require_independent(jacobian: Array, names: Sequence[str], linear: Sequence[str]) -> None:
    """Raises an error that names the parameters which the points do not determine.

    A right singular vector v of the Jacobian J has |J v| equal to its singular value. If that vanishes, the parameters
    can move along v without changing the fit (Belsley, Kuh and Welsch, Regression Diagnostics, 1980, chapter 3).
    """
    if idle := [name for name, column in zip(names, jacobian.T, strict=True) if not column.any()]:
        raise FitError(f"{', '.join(idle)}: no effect at the selected points. Fix them, or select other points.")
    _, singular_values, directions = np.linalg.svd(r_factor(unit_columns(jacobian)[0]))
    for singular_value, direction in zip(singular_values / singular_values[0], directions, strict=True):
        involved = [name for name, component in zip(names, direction, strict=True) if abs(component) > _INVOLVED]
        has_exact_derivatives = set(involved) <= set(linear)
        if singular_value < (_SINGULAR if has_exact_derivatives else _SINGULAR_BY_DIFFERENCES):
            raise FitError(
                f"{', '.join(involved)} cannot be told apart by the selected points. Fix some of them, or add points "
                "at other temperatures or densities."
            )
