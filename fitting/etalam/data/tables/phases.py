"""Phase labels, as a column, a sub-heading, a title or a heading gives them."""

import re

import numpy as np

from etalam.base.messages import note, warn
from etalam.base.text import listed
from etalam.base.types import Array
from etalam.data.origin import DataFile
from etalam.data.tables.headers import read_heading
from etalam.data.tables.numbers import is_missing
from etalam.data.tables.table import Table
from etalam.data.units import normalised

_LIQUID = r"l|liq|((compressed|(sub|super|under) ?cooled|superheated|metastable|dense) )?liquid|subcooled"
_GAS = r"g|v|vap|gaseous|((super ?heated|dilute|compressed|ideal|dry) )?(gas|vapou?r|steam)|superheated"
_SATURATED = "s|sat|satd|saturated"
_LABELS = {
    "liquid": _LIQUID,
    "gas": _GAS,
    "saturated liquid": rf"({_SATURATED}) ?({_LIQUID})|({_LIQUID}) ({_SATURATED})|bubble",
    "saturated gas": rf"({_SATURATED}) ?({_GAS})|({_GAS}) ({_SATURATED})|dew",
    "two phases": r"l ?[gv]|liquid gas",
    "unlabelled": r"sc|scf|f|fluid|(super|near)? ?critical( fluid| gas| liquid| point| region)?|dense( gas| fluid)?",
}
_NOT_ONE_FLUID = re.compile(
    r"solid|\bice\b|crystal|glass|frozen|hydrate|slush|(two|2|multi)[\W_]*phase|mix|\bwet\b|^\W*(s|cr)\W*$", re.I
)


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


def row_labels(table: Table, described: DataFile, texts: list[str], p: Array) -> list[str]:
    """`texts` are the cells of the phase column, if there is one. A row with no label is settled by its T and p."""
    default = (described.description.phase or "").replace("supercritical", "")
    texts = texts or [""] * len(table.rows)
    labels = {text: default if is_missing(text) else label_of(text) for text in dict.fromkeys(texts)}
    if unknown := [text for text, label in labels.items() if label is None and not _NOT_ONE_FLUID.search(text)]:
        quoted = listed((repr(text[:40]) for text in unknown), 4)
        warn(
            f"{table.sheet.at(table.labels[texts.index(unknown[0])])}: {quoted} is not known as a phase, so the state "
            "alone decides. To say which, use gas, liquid, supercritical, saturated liquid or saturated gas."
        )
    return [_settled(labels[text], has_p) for text, has_p in zip(texts, np.isfinite(p).tolist(), strict=True)]


def _settled(label: str | None, has_pressure: bool) -> str:
    if label == "two phases":  # beside its vapour, and with no pressure of its own, a liquid is saturated
        return "liquid" if has_pressure else "saturated liquid"
    return "" if label in (None, "unlabelled") else str(label)


def phase_flags(texts: list[str]) -> list[str]:
    """For each cell of the phase column, the reason to keep its row out of fits, if any."""
    reasons = {text: f"labelled '{text[:40]}', which is not one fluid phase" for text in set(texts)}
    flagged = {text for text in reasons if _NOT_ONE_FLUID.search(text)}
    return [reasons[text] if text in flagged else "" for text in texts]
