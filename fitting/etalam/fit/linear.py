"""Linear algebra for badly conditioned columns: every column is scaled to unit length first."""

from collections.abc import Sequence

import numpy as np

from etalam.base.errors import FitError
from etalam.base.types import Array

_SINGULAR = 1e-13
_SINGULAR_BY_DIFFERENCES = 1e-8  # a derivative by finite differences has about ten digits


def unit_columns(matrix: Array) -> tuple[Array, Array]:
    lengths = np.linalg.norm(matrix, axis=0)
    lengths[lengths == 0] = 1
    return matrix / lengths, lengths


def triangle(matrix: Array) -> Array:
    """R of the QR factorisation: it has the same least-squares solutions, and RᵀR is the same."""
    return np.asarray(np.linalg.qr(matrix, mode="r"))


def solve_linear(matrix: Array, target: Array, low: Array, high: Array) -> Array:
    scaled, lengths = unit_columns(matrix)
    solution = np.linalg.lstsq(scaled, target, rcond=1e-15)[0] / lengths
    if ((solution < low) | (solution > high)).any():
        from scipy.optimize import lsq_linear

        solution = lsq_linear(scaled, target, (low * lengths, high * lengths), method="bvls").x / lengths
    return np.asarray(solution)


def span(matrix: Array) -> Array:
    """An orthonormal basis of the columns."""
    left, sizes, _ = np.linalg.svd(unit_columns(matrix)[0], full_matrices=False)
    return np.asarray(left[:, sizes > _SINGULAR * sizes.max(initial=0)])


def pseudo_inverse(matrix: Array) -> Array:
    scaled, lengths = unit_columns(matrix)
    return np.asarray(np.linalg.pinv(scaled, rcond=1e-15) / lengths[:, None])


def require_independent(jacobian: Array, names: Sequence[str], linear: Sequence[str]) -> None:
    if idle := [name for name, column in zip(names, jacobian.T, strict=True) if not column.any()]:
        raise FitError(f"{', '.join(idle)}: no effect at the selected points. Fix them, or select other points.")
    _, sizes, directions = np.linalg.svd(triangle(unit_columns(jacobian)[0]))
    for size, direction in zip(sizes / sizes[0], directions, strict=True):
        involved = [name for name, share in zip(names, direction, strict=True) if abs(share) > 0.01]
        if size < (_SINGULAR if set(involved) <= set(linear) else _SINGULAR_BY_DIFFERENCES):
            raise FitError(
                f"{', '.join(involved)} cannot be told apart by the selected points. Fix some of them, or add points "
                "at other temperatures or densities."
            )
