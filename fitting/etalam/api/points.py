"""Looking at data, with no correlation."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from etalam.api.common import Datasets, Settings, load_all, working
from etalam.api.values import as_numbers
from etalam.base.errors import InputError, suggest
from etalam.base.messages import note
from etalam.base.text import counted, listed
from etalam.data.description import Provenance
from etalam.data.saved_points import shown
from etalam.evaluation.checks import check_points
from etalam.evaluation.grid_average import average_on_grid

_OF_A_SOURCE = ("citation", "doi", "method", "kind", "note")


def show(
    datasets: Datasets,
    *,
    fluid: str | None = None,
    liquid: str | None = None,
    property: str | None = None,
    read: Settings = None,
) -> pd.DataFrame:
    """The points as they were understood, in SI. `read` holds description keys for files that have no description."""
    with working():
        dataset = load_all(datasets, fluid, property, read, liquid)
        points = dataset.points
        if len(unsound := points.loc[points["problem"] != "", "problem"]):
            note(f"{counted(len(unsound), 'row')} flagged: {listed(unsound.unique())}. `etalam check` may know why.")
        about = {
            name: Provenance(**{key: getattr(source, key) for key in _OF_A_SOURCE})
            for name, source in dataset.sources.items()
        }
        return shown(points, about)


def check(
    datasets: Datasets,
    *,
    fluid: str | None = None,
    liquid: str | None = None,
    property: str | None = None,
    read: Settings = None,
) -> pd.DataFrame:
    """Suspect rows with reasons. `row` is "all" for a whole set; `flag` is filled if the row is already flagged."""
    with working():
        return check_points(load_all(datasets, fluid, property, read, liquid).sets())


def grid_average(
    datasets: Datasets,
    T: ArrayLike,
    p: ArrayLike,
    *,
    weights: Mapping[str, float] | None = None,
    fluid: str | None = None,
    liquid: str | None = None,
    property: str | None = None,
    read: Settings = None,
) -> pd.DataFrame:
    """The weighted mean of the sources at every T (K) and p (Pa), by Tanaka and Makita's method."""
    with working():
        dataset, weights = load_all(datasets, fluid, property, read, liquid), weights or {}
        points = dataset.single_set()
        for name in weights:
            if name not in dataset.sources:
                raise InputError(f"weights: there is no source '{name}'. {suggest(name, dataset.sources)}")
        points = points.take(points.unflagged)
        if not any(weights.get(name, 1) > 0 for name in set(points.source)):
            raise InputError("No source has unflagged points and a positive weight.")
        return average_on_grid(points, np.unique(as_numbers(T, "T")), np.unique(as_numbers(p, "p")), weights)
