"""Warnings, notes and progress: how the library speaks without printing."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etalam.base.arguments import worded

progress_log = logging.getLogger("etalam.progress")


class EtalamWarning(UserWarning):
    """Something about the data or the result that may make a number wrong; or a note of a choice that was made.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always", category=etalam.EtalamWarning) as said:
    ...     value = etalam.load_correlation("holland-1979-viscosity")(2000, 1)
    >>> print(said[0].message)
    1 of 1 states lie outside the range of holland-1979-viscosity...
    """


class EtalamNote(EtalamWarning):
    """A choice that etalam made, or something that it passed over."""


# A notebook cell that is run again must warn again.
warnings.filterwarnings("always", category=EtalamWarning, append=True)

_heard: ContextVar[list[EtalamWarning] | None] = ContextVar("heard", default=None)
_muted: ContextVar[bool] = ContextVar("muted", default=False)


def warn(text: str) -> None:
    _say(EtalamWarning(worded(text)))


def note(text: str) -> None:
    _say(EtalamNote(worded(text)))


def progress(text: str, slow: bool = False) -> None:
    """`slow` marks a step that is known to take seconds."""
    progress_log.info(text, extra={"slow": slow})


def _say(message: EtalamWarning) -> None:
    heard = _heard.get()
    if _muted.get() or any(str(message) == str(earlier) for earlier in heard or []):
        return
    if heard is not None:
        heard.append(message)
    warnings.warn(message, stacklevel=3)


@contextmanager
def listening() -> Iterator[list[EtalamWarning]]:
    """Collect what is said, each message once, so that a report can repeat it."""
    heard = _heard.get()
    if heard is None:
        heard = []
    token = _heard.set(heard)
    try:
        yield heard
    finally:
        _heard.reset(token)


@contextmanager
def muted() -> Iterator[None]:
    """For trial calculations, whose warnings would not be about the user's result."""
    token = _muted.set(True)
    try:
        yield
    finally:
        _muted.reset(token)
