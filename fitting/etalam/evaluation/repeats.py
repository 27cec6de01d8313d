"""Finds points that repeat those of an earlier source."""

import numpy as np
import pandas as pd

from etalam.base.isotherms import members
from etalam.base.types import Array, Index

# Loose enough for a copy that was adjusted to a nominal temperature or put on another scale.
_SAME_T, _SAME_STATE, _SAME_VALUE, _IDENTICAL = 0.15, 1e-3, 4e-4, 1e-9
_NEIGHBOURS = 12


def find_repeats(points: pd.DataFrame) -> pd.Series:
    """For each repeated point, the source and row that it repeats.

    Two laboratories may agree at a few common states by chance, so a source counts as a copy only if it agrees at
    most of the states that it has in common with the other: at three or more, or to the last digit.
    """
    found = pd.Series("", index=points.index, dtype=str)
    for _, group in points[points["rho_kg_m3"].notna() & points["value"].notna()].groupby(["fluid", "property"]):
        table = group[["T_K", "p_Pa", "rho_kg_m3", "value"]].to_numpy()
        sets = members(pd.factorize(group["source"])[0])
        names = ("repeats " + group["source"] + ", row " + group["row"]).to_numpy()
        for number, later in enumerate(sets):
            for earlier in reversed(sets[:number]):
                copies, originals = _copies(table[later], table[earlier])
                found.loc[group.index[later[copies]]] = names[earlier[originals]]
    return found


def _copies(later: Array, earlier: Array) -> tuple[Index, Index]:
    twin, identical = np.full(len(later), -1), np.zeros(len(later), dtype=bool)
    common = np.zeros(len(later), dtype=bool)
    # Candidates are the neighbours in order of value, and of density: a copy is near in both.
    for column in (3, 2):
        order = np.argsort(earlier[:, column], kind="stable")
        start = np.searchsorted(earlier[order, column], later[:, column])
        for step in range(-_NEIGHBOURS, _NEIGHBOURS):
            candidate = order[np.clip(start + step, 0, len(order) - 1)]
            apart = np.abs(earlier[candidate] - later)
            by_p, by_rho = (apart[:, i] <= _SAME_STATE * later[:, i] for i in (1, 2))
            same_state = (apart[:, 0] <= _SAME_T) & (by_p | (by_rho & (apart[:, 1] <= 0.01 * later[:, 1])))
            exact = same_state & (apart[:, 3] <= _IDENTICAL * later[:, 3])
            same = same_state & (apart[:, 3] <= _SAME_VALUE * later[:, 3]) & ~identical
            twin[same], common, identical = candidate[same], common | same_state, identical | exact
    copies = np.flatnonzero(twin >= 0)
    if 3 * len(copies) < 2 * common.sum() or (len(copies) < 3 and not identical[copies].all()):
        copies = copies[:0]
    return copies, twin[copies]
