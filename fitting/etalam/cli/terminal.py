"""Messages and progress on stderr, data on stdout."""

import logging
import math
import re
import sys
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from etalam.base.messages import EtalamNote, EtalamWarning, details_log, progress_log
from etalam.base.text import one_line, printable

_QUIET_SECONDS = 1.0


class _Progress(logging.Handler):
    """A spinner on a terminal. In a log, a line now and then once the work has proved slow."""

    def __init__(self) -> None:
        super().__init__()
        self.status: Any = None
        self.last, self.said = time.monotonic(), ""

    def emit(self, record: logging.LogRecord) -> None:
        text = one_line(record.getMessage())
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.text import Text

            self.status = self.status or Console(stderr=True).status("")
            self.status.update(Text(text))
            self.status.start()
        elif text != self.said and (time.monotonic() - self.last > _QUIET_SECONDS or getattr(record, "slow", False)):
            self.last, self.said = time.monotonic(), text
            print(f"{text} ...", file=sys.stderr)

    def clear(self) -> None:
        if self.status:
            self.status.stop()


_progress = _Progress()


def say(text: str) -> None:
    _progress.clear()
    print(printable(text), file=sys.stderr)


def write(text: str) -> None:
    _progress.clear()
    sys.stdout.write(printable(text))
    sys.stdout.flush()


@contextmanager
def messages() -> Iterator[None]:
    def show(message: Warning | str, *_: object, **__: object) -> None:
        say(f"{'Note' if isinstance(message, EtalamNote) else 'Warning'}: {message}")

    progress_log.setLevel(logging.INFO)
    progress_log.addHandler(_progress)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", EtalamWarning)
            warnings.showwarning = show
            yield
    finally:
        _progress.clear()
        progress_log.removeHandler(_progress)


@contextmanager
def in_detail(verbose: bool) -> Iterator[None]:
    level = details_log.level
    details_log.setLevel(logging.DEBUG if verbose else logging.INFO)
    try:
        yield
    finally:
        details_log.setLevel(level)


def write_table(rows: Sequence[Mapping[str, Any]], digits: int = 6) -> None:
    """Plain aligned columns, which survive a pipe and a narrow window. Columns with nothing in them are left out."""
    columns: list[list[str]] = []
    for name in rows[0] if rows else []:
        cells = [_cell(row[name], digits) for row in rows]
        if any(cells):
            width, is_text = (
                max(map(len, [name, *cells])),
                isinstance(rows[0][name], str) and not any(re.fullmatch(r"−?[\d.]+", cell) for cell in cells),
            )
            columns.append(
                [cell.ljust(width) if is_text or not columns else cell.rjust(width) for cell in [name, *cells]]
            )
    write("".join("  ".join(line).rstrip() + "\n" for line in zip(*columns, strict=True)))


def _cell(value: Any, digits: int) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value + 0.0:.{digits}g}"
    return one_line(str(value))
