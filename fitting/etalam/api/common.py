"""What the public functions share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from etalam.base import store
from etalam.base.arguments import either
from etalam.base.errors import InputError
from etalam.base.messages import EtalamWarning, listening, note
from etalam.base.properties import PROPERTIES
from etalam.states.fluids import find_fluid, fluid_called
from etalam.study.dataset import Dataset, Measurand, load_dataset, merge

Reference = str | Path
References = Reference | Sequence[Reference]
Settings = dict[str, Any] | None


@contextmanager
def working() -> Iterator[list[EtalamWarning]]:
    """One BLAS thread is the faster for matrices this small, and gives the same digits on any number of cores."""
    with store.keeping(), threadpool_limits(1), listening() as messages:
        yield messages


def as_list(references: References) -> list[Reference]:
    if hasattr(references, "to_csv"):
        raise InputError("Data are read from files, so that a result can record them. Save the DataFrame with to_csv.")
    return [references] if isinstance(references, str | Path) else list(references)


def measurand_of(fluid: str | None, property: str | None) -> Measurand:
    if property not in (None, *PROPERTIES):
        raise InputError(f"The property is viscosity or conductivity, not '{property}'.")
    if fluid:
        found = find_fluid(fluid, "--fluid")
        if not fluid_called(fluid):
            given = either(command_line=f"--fluid {fluid}", python=f'fluid="{fluid}"')
            note(f"{given} is taken to be {found.name}, which has that formula.")
    return Measurand(fluid, property)


def load_all(datasets: References, fluid: str | None, property: str | None, read: Settings) -> Dataset:
    if not as_list(datasets):
        raise InputError("Name a data set.")
    asked = measurand_of(fluid, property)
    return merge([load_dataset(reference, asked, read) for reference in as_list(datasets)])
