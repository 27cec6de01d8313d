"""What formatting does to the meaning of a cell, alike in every format of workbook."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

# In the Symbol font a Latin letter is drawn as a Greek one. Some programs store it in Unicode's private area.
_SYMBOL_LETTERS = dict(zip("mhlrnq", "µηλρνθ", strict=True))
_PRIVATE_SYMBOLS = str.maketrans(
    {chr(0xF000 + ord(letter)): sign for letter, sign in (_SYMBOL_LETTERS | {"°": "°", "±": "±", "×": "·"}).items()}
)


@dataclass(frozen=True)
class Font:
    name: str = ""
    struck: bool = False
    raised: bool = False


class Uncalculated:
    """Stands for a formula whose result the workbook does not hold."""


Assessment = tuple[str, Font]
# Each sheet's name, and its rows. A cell is None, a number, text, or anything else that prints.
Sheets = Iterator[tuple[str, Iterable[Sequence[object]]]]


def is_percent_format(number_format: str) -> bool:
    """A % in quotes or after a backslash is only printed, and multiplies nothing."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)


def shown_number(value: float, font: Font, as_percent: bool) -> float | str:
    if font.struck:
        return f"struck through: {value:.15g}"
    return f"{100 * value:.12e}%" if as_percent else value


def shown_text(runs: Sequence[Assessment]) -> str:
    """A font can turn m into µ, or a digit into a power or a footnote mark."""
    shown, was_raised = "", False
    for text, font in runs:
        if not text:
            continue
        if font.name.lower() in ("symbol", "symbol mt", "symbolmt", "standard symbols ps"):
            text = text.translate(str.maketrans(_SYMBOL_LETTERS))
        is_raised = font.raised and bool(text.strip())
        shown += f"^{text}" if is_raised and not was_raised else text
        was_raised = is_raised
    shown = shown.translate(_PRIVATE_SYMBOLS)
    is_struck = any(font.struck and text.strip() for text, font in runs)
    return f"struck through: {shown}" if is_struck else shown
