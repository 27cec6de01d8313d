"""Text, numbers and units as LaTeX in ASCII, which pdflatex and BibTeX take with no package."""

import math
import re
import unicodedata

import numpy as np
from anyascii import anyascii

from etalam.base.text import one_line

_LONGEST_WORD = 22  # characters with no space or hyphen, beyond which a line may break among them
_LARGE = 1e6  # from here on, a power of ten stands for a row of zeros
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327",
        "`'^~=u.\"rHvdcc",
        strict=True,
    )
)
_OGONEK = "\u0328"
_LETTERS = dict(zip("ßøØłŁæÆœŒı", ["ss", "o", "O", "l", "L", "ae", "AE", "oe", "OE", "i"], strict=True))
_T1_LETTERS = dict(zip("ðÐþÞđĐ", ["dh", "DH", "th", "TH", "dj", "DJ"], strict=True))
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
}
_SIGNS = {"µ": r"\mu", "°": r"^\circ", "·": r"\cdot", "−": "-", "±": r"\pm", "×": r"\times", "≤": r"\le", "≥": r"\ge"}
_SIGNS |= {"≈": r"\approx", "χ": r"\chi", "′": "'", "<": "<", ">": ">", "|": "|"}
_SIGNS |= {sign: f"^{{{plain}}}" for sign, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True)}
_SIGNS |= {sign: f"_{digit}" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_SIGNS |= {letter: "\\" + (name.lower() if letter.islower() else name.title()) for letter, name in _GREEK.items()}
# BibTeX counts a brace even after a backslash. [ and * would be read as a part of the \\ before them.
_NAMED = {
    "\\": "backslash",
    "~": "asciitilde",
    "^": "asciicircum",
    "{": "braceleft",
    "}": "braceright",
    "`": "asciigrave",
}
_SPELLING = (
    {character: rf"{{\{character}}}" for character in "&%$#_"}
    | {character: f"{{{character}}}" for character in "[]*"}
    | {character: rf"{{\text{name}}}" for character, name in _NAMED.items()}
    | {letter: rf"{{\{name}}}" for letter, name in _LETTERS.items()}
    | {letter: rf"{{\UseTextSymbol{{T1}}{{\{name}}}}}" for letter, name in _T1_LETTERS.items()}
    | {sign: f"{{${math}$}}" for sign, math in _SIGNS.items()}
    | {"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", '"': "''", "…": r"{\dots}"}
)


def escaped(text: str) -> str:
    """Accents and Greek letters are kept. Other scripts become Latin letters, as `transliterated` tells."""
    words = re.split("(?<=[ -])", unicodedata.normalize("NFC", one_line(text)))
    return "".join((r"{\allowbreak}" if len(word) > _LONGEST_WORD else "").join(_pieces(word)) for word in words)


def _pieces(word: str) -> list[str]:
    return ["".join(map(_character, word[start : start + 8])) for start in range(0, len(word), 8)]


def _character(character: str) -> str:
    return _exact(character) or "".join(_SPELLING.get(plain, plain) for plain in one_line(anyascii(character)))


def _exact(character: str) -> str | None:
    if character in _SPELLING or character.isascii():
        return _SPELLING.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not (letter.isascii() and letter.isalpha() and set(marks) <= {*_ACCENTS, _OGONEK}):
        return None
    for mark in marks:
        accent = r"\UseTextAccent{T1}{\k}" if mark == _OGONEK else f"\\{_ACCENTS[mark]}"
        letter = f"{accent}{{{letter}}}"
    return f"{{{letter}}}"


def transliterated(text: str) -> bool:
    """Whether `escaped` has to respell a letter."""
    return any(character.isalpha() and not _exact(character) for character in unicodedata.normalize("NFC", text))


def number(value: float, digits: int | None = None) -> str:
    """With `digits`, trailing zeros stay. Without, it has all that it takes to get the same float back."""
    if not math.isfinite(value):
        return ""
    if digits and 10 ** (digits - 1) <= abs(value) < 1e6:
        return f"${float(f'{value:.{digits}g}'):.0f}$"
    text = f"{value:#.{digits}g}" if digits and value else repr(float(value)).removesuffix(".0")
    if abs(value) >= _LARGE and text.endswith("000"):
        text = np.format_float_scientific(float(text), trim="-")
    mantissa, _, exponent = text.partition("e")
    mantissa = mantissa.removesuffix(".")
    return rf"${mantissa}{{\times}}10^{{{int(exponent)}}}$" if exponent else f"${mantissa}$"


def unit(text: str) -> str:
    pieces = re.split(r"\^\(?(-?[\d./]+)\)?", re.sub(r"\b1e(?=-?\d)", "10^", text))
    return "".join(
        f"$^{{{piece}}}$" if place % 2 else " " * piece.startswith(" ") + escaped(piece)
        for place, piece in enumerate(pieces)
    )


def heading(symbol: str, in_unit: str) -> str:
    """A quantity over its unit. `symbol` is LaTeX already."""
    if not in_unit:
        return symbol
    return f"{symbol} / ({unit(in_unit)})" if " " in in_unit or "/" in in_unit else f"{symbol} / {unit(in_unit)}"
