"""Old temperature scales to ITS-90, by the tables of Goldberg and Weir as `chemicals` holds them."""

from contextlib import suppress

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array

LOWEST = {"IPTS-68": 14.0, "IPTS-48": 93.15}


def to_its90(T: Array, scale: str) -> Array:
    """NaN where the old scale was not defined."""
    return T if scale == "ITS-90" else _converted(T, scale.replace("IPTS", "ITS"))["T"]


@stored("chemicals")
def _converted(T: Array, scale: str) -> Arrays:
    from chemicals.temperature import T_converter

    distinct, position = np.unique(T, return_inverse=True)
    converted = np.full(len(distinct), np.nan)
    for index, value in enumerate(distinct.tolist()):
        with suppress(ValueError):
            converted[index] = T_converter(value, scale, "ITS-90")
    return {"T": converted[position]}
