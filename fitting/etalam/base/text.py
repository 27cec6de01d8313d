"""Text from users' files stays text, wherever it is written."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

SLUG_CHARACTERS = 80
_FORMULA_START = r"^(\s*[=+\-@])"
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")  # how Python holds such a byte of a file name


def encodable(text: str) -> str:
    r"""With the bytes of a file name that is not UTF-8 spelt out, as in m\xfcller.csv."""
    return _STRAY_BYTE.sub(lambda match: f"\\x{ord(match[0]) - 0xDC00:02x}", text)


def printable(text: str) -> str:
    """Without the control characters that would steer a terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "", encodable(text))


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def slug(text: str) -> str:
    """A lower-case name of letters, digits and hyphens, safe as a file name."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[\W_]+", "-", plain.lower()).strip("-")[:SLUG_CHARACTERS] or "unnamed"


def not_a_formula(cell: str) -> str:
    return re.sub(_FORMULA_START, r"'\1", cell)


def to_csv(frame: pd.DataFrame) -> str:
    """CSV in which no text can be taken for a formula by a spreadsheet."""
    safe = frame.copy()
    for name in safe.select_dtypes(exclude=["number", "bool"]):
        safe[name] = safe[name].astype(str).str.replace(_FORMULA_START, r"'\1", regex=True)
    return str(safe.to_csv(index=False, lineterminator="\n"))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Iterable[object], most: int = 8) -> str:
    names = [str(item) for item in items]
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")
