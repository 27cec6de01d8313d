"""The errors that etalam raises on purpose."""

import difflib
from collections.abc import Iterable


class EtalamError(Exception):
    """An error whose message is meant for the user."""


class InputError(EtalamError):
    """A file or an argument is wrong. The message names the file, the place and the mend."""


class FitError(EtalamError):
    """The input is well formed, but the fit that it asks for cannot be made."""


def suggest(wrong: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest right name, or else the choices."""
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = difflib.get_close_matches(wrong.lower()[:80], by_lower, n=1, cutoff=0.6)
    if nearest:
        return f"Did you mean '{by_lower[nearest[0]]}'?"
    names = list(by_lower.values())
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else ''}."
