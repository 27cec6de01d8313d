"""Lines such as "T = 298.15 K" or "Liquid", which hold for the rows below them."""

import re
from dataclasses import replace

from etalam.base.errors import InputError
from etalam.base.messages import note
from etalam.data.description import Description
from etalam.data.tables.headers import read_heading
from etalam.data.tables.numbers import is_number
from etalam.data.tables.phases import label_of
from etalam.data.tables.table import Table
from etalam.data.units import is_unit, normalised

_NUMBER = r"\(?\s*(?P<number>[-+]?\d+(?:[.,]\d+| \d{3})*)(?:\s*±\s*[\d.,]+|\(\d+\))?\s*\)?"
_SETTING = re.compile(
    rf"(?:#\s*)?(?:(?:at|isotherm|isobar)\b[\s:]*)?(?P<name>[^\d=:≈(]*?)\s*[=:≈]?\s*{_NUMBER}(?P<unit>\D.*)?", re.I
)
_TITLE = re.compile(r"(?:viscosit|conductivit).*?\bat\s+(?P<state>.+?)\.?$", re.I)


def settings_in(line: str) -> dict[str, str]:
    """What a line sets, by "T", "p" or "phase". All of the line must be understood, or it sets nothing."""
    if label := label_of(line) if len(line) > 2 else None:
        return {"phase": "fluid" if label == "unlabelled" else line}
    found = {}
    for part in re.split(r"[,;]\s+|\s+and\s+", normalised(line).strip(" ,;.")) if len(line) < 80 else [""]:
        match = _SETTING.fullmatch(part)
        if not match:
            return {}
        heading = read_heading(match["name"])
        unit = heading.unit or (match["unit"] or "").strip()
        roles = [heading.role] * heading.plain if match["name"] else ["T", "p"]
        role = next((role for role in roles if role in ("T", "p") and is_unit(unit, role)), None)
        if role is None or (heading.unit and match["unit"]):
            return {}
        found[role] = f"{match['number']} {unit}"
    return found


def with_subheadings(table: Table, description: Description) -> Table:
    """Adds a column for T, p or the phase where the header has none, and takes the lines that set it out."""
    present = {read_heading(text).role for text in table.header}
    named = {"T": description.columns.T.column, "p": description.columns.p.column, "phase": description.columns.phase}
    wanted = [role for role, name in named.items() if role not in present and name in (None, role)]
    wanted = [role for role in wanted if role != "p" or not ("rho" in present or description.columns.rho.column)]
    if table.grid or not wanted:
        return table
    current = _from_above(table, description, wanted)
    lines = [" ".join(filter(None, row)) for row in table.rows]
    settings = [
        {} if is_number(row[0]) and sum(map(is_number, row)) > 1 else settings_in(line)
        for row, line in zip(table.rows, lines, strict=True)
    ]
    is_point = [not found and _has_numbers(table, row) for found, row in zip(settings, table.rows, strict=True)]
    last = max((index for index, point in enumerate(is_point) if point), default=-1)
    blocks = {role: lines[i] for i in reversed(range(last)) for role in settings[i] if role in wanted}
    for role, line in blocks.items():
        note(f"{table.sheet.place}: {role} is taken from lines such as '{line}'.")
        if role != "phase" and getattr(description.columns, role).constant is not None:
            raise InputError(
                f"{table.sheet.place}: lines such as '{line}' set {role}, so a constant cannot. Leave it out."
            )
    roles, width = [role for role in wanted if role in blocks or role in current], len(table.header)
    rows, labels = [], []
    for index, (row, label) in enumerate(zip(table.rows, table.labels, strict=True)):
        if index < last and settings[index].keys() & blocks.keys():
            current |= settings[index]
            continue
        if index < last and blocks and not (is_point[index] or settings[index] or table.repeats_header(row)):
            raise InputError(
                f"{table.sheet.at(label)}: '{lines[index][:60]}' is not understood, and may change the state of the "
                "rows below it. Write it as in 'T = 320 K', or remove it."
            )
        cells = [current.get(role, "") for role in roles] if is_point[index] else []
        if cells and table.sheet.spaced and len(row) < width:
            cells = []  # a short row, which is refused later
        rows.append([*row[:width], *[""] * (width - len(row)), *cells, *row[width:]] if cells else row)
        labels.append(label)
    return replace(table, header=[*table.header, *roles], rows=rows, labels=labels)


def _has_numbers(table: Table, row: list[str]) -> bool:
    numbers = sum(map(is_number, row))
    return numbers > 0 and (not table.sheet.spaced or 2 * numbers >= len(row) or len(row) == len(table.header))


def _from_above(table: Table, description: Description, wanted: list[str]) -> dict[str, str]:
    """From a line above the header, or a title that ends as in "Viscosity of water at 0.1 MPa"."""
    found: dict[str, tuple[str, str]] = {}
    for line in table.above:
        title = _TITLE.search(line)
        found |= {role: (value, line) for role, value in settings_in(title["state"] if title else line).items()}
    stated = {"T": description.columns.T.constant, "p": description.columns.p.constant, "phase": description.phase}
    found = {role: pair for role, pair in found.items() if role in wanted and stated[role] is None}
    for role, (_, line) in found.items():
        note(f"{table.sheet.place}: {role} is taken from '{line[:80]}'.")
    return {role: value for role, (value, _) in found.items()}
