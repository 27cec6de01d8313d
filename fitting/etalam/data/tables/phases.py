"""Phase labels, as a column, a sub-heading, a title or a heading gives them."""

import re

import numpy as np

from etalam.base.errors import InputError
from etalam.base.messages import note
from etalam.base.types import Array
from etalam.data.origin import Described
from etalam.data.tables.headers import read_heading
from etalam.data.tables.numbers import is_missing
from etalam.data.tables.table import Table
from etalam.data.units import normalised

_LIQUID, _GAS, _SATURATED = r"l|liq|(compressed )?liquid", r"g|v|gas|gaseous|vap|vapou?r|steam", "s|sat|saturated"
_LABELS = {
    "liquid": _LIQUID,
    "gas": _GAS,
    "saturated liquid": rf"({_SATURATED}) ?({_LIQUID})|({_LIQUID}) ({_SATURATED})|bubble",
    "saturated gas": rf"({_SATURATED}) ?({_GAS})|({_GAS}) ({_SATURATED})|dew",
    "two phases": r"l ?[gv]|liquid gas",
    "unlabelled": r"sc|scf|f|fluid|super ?critical( fluid| gas| liquid)?|dense( gas| fluid)?",
}


def label_of(text: str) -> str | None:
    words = " ".join(re.findall(r"[^\W_]+", normalised(text[:60]).lower())).removesuffix(" phase")
    return next((label for label, pattern in _LABELS.items() if re.fullmatch(pattern, words)), None)


def implied_phase(table: Table, value_heading: str) -> str | None:
    """From a title such as "Saturated liquid propane", or a heading such as eta_L."""
    title = " ".join([*table.above, value_heading]).lower()
    found = {
        label
        for label, pattern in (("saturated liquid", "liq"), ("saturated gas", "vap|gas"))
        if re.search(rf"\bsat(urated|\.)?[\s-]*({pattern})", title)
    }
    if re.search(r"liquid and|vapou?r and|compressed", title):
        found = set()
    words = re.findall(r"[^\W_]+", read_heading(value_heading).name)
    found = found or {label for word in words if (label := label_of(word)) in ("liquid", "gas")}
    if len(found) != 1:
        return None
    note(f"{table.sheet.place}: the title or the heading says that the points are {min(found)}.")
    return min(found)


def row_labels(table: Table, described: Described, texts: list[str], p: Array) -> list[str]:
    """`texts` are the cells of the phase column, if there is one."""
    default = (described.description.phase or "").replace("supercritical", "")
    texts, known = texts or [""] * len(table.rows), {}
    for text in dict.fromkeys(texts):
        label = default if is_missing(text) else label_of(text)
        if label is None:
            raise InputError(
                f"{table.sheet.at(table.labels[texts.index(text)])}: '{text[:40]}' is not a phase. Use gas, liquid, "
                f"supercritical, saturated liquid or saturated gas, or ignore the column with "
                f"{described.mend('--column phase=none', 'columns.phase: none')}."
            )
        known[text] = label.replace("unlabelled", "")
    # Beside its vapour, and with no pressure of its own, a liquid is saturated.
    return [
        known[text].replace("two phases", "saturated liquid" if lacking else "liquid")
        for text, lacking in zip(texts, np.isnan(p).tolist(), strict=True)
    ]
