"""The errors that etalam raises on purpose."""

import difflib
from collections.abc import Iterable

from etalam.base.arguments import worded


class EtalamError(Exception):
    """An error whose message is meant for the user; the base of `InputError` and `FitError`.

    Examples
    --------
    >>> try:
    ...     etalam.load_correlation("coolprop")
    ... except etalam.EtalamError as error:
    ...     print(error)
    For the correlation coolprop, give fluid= and property=.
    """

    def __init__(self, *messages: object) -> None:
        super().__init__(*(worded(text) if isinstance(text, str) else text for text in messages))


class InputError(EtalamError):
    """A file or an argument is wrong. The message names the file, the place and the mend.

    Examples
    --------
    >>> try:
    ...     etalam.evaluate("holland-1979-viscosity", T=-20, p=1e5)
    ... except etalam.InputError as error:
    ...     print(error)
    T must be finite and above 0 K.
    """


class NoSuchPointsError(InputError):
    """A file is sound, but holds nothing of the fluid or property that is asked for."""


class FitError(EtalamError):
    """The input is well formed, but the fit that it asks for cannot be made.

    A fit that is made but does not converge raises nothing: see `Result.converged`.

    Examples
    --------
    >>> points = etalam.show("holland-1979-table-5").assign(flag="in doubt")
    >>> try:
    ...     etalam.fit_data(points)
    ... except etalam.FitError as error:
    ...     print(error)
    No point can be used...
    """


def suggest(wrong: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest right name, or else the choices."""
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = difflib.get_close_matches(wrong.lower()[:80], by_lower, n=1, cutoff=0.6)
    if nearest:
        return f"Did you mean '{by_lower[nearest[0]]}'?"
    names = list(by_lower.values())
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else ''}."
