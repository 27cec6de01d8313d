"""Tables of saturation, with the liquid and its vapour side by side: each row becomes two points."""

import re
from collections import defaultdict
from dataclasses import replace

from etalam.base.messages import note
from etalam.data.description import QUANTITIES, Description
from etalam.data.tables.headers import phase_within_unit_moved, read_heading
from etalam.data.tables.numbers import is_missing, is_number
from etalam.data.tables.rows import check_width
from etalam.data.tables.table import VALUE_ROLES, Table, matching_columns
from etalam.data.units import normalised

LIQUID, GAS = "saturated liquid", "saturated gas"
_WORD = r"[\s_^,]*(?:\((?:{0})\)|(?<![^\W_])(?:sat(?:urated|\.)?[\s_]*)?(?:{0})(?![^\W_])\.?)"
_MARKS = {  # a double prime is looked for before a single one
    GAS: re.compile(_WORD.format("v|g|vap|vapou?r|gas") + "|\\^?(?:['′’]{2}|[\"”])", re.I),
    LIQUID: re.compile(_WORD.format("l|f|liq|liquid") + r"|\^?['′’]", re.I),
}
Pair = dict[str, int]  # the column of each phase


def with_a_row_for_each_phase(table: Table, description: Description) -> Table:
    """Each pair of columns becomes one, in the place of the first; a column of phases is added."""
    pairs = _pairs(table.header)
    values = [pair for name, pair in pairs.items() if len(pair) == 2 and _role(table, pair) in VALUE_ROLES]
    if not values or table.grid or not _is_at_saturation(table) or _names_one_phase(description, table, pairs):
        return table
    header, unit_columns = list(table.header), []
    for name, pair in pairs.items():
        units = {phase: read_heading(table.header[index]).unit for phase, index in pair.items()}
        header[max(pair.values())] = ""
        if len(set(units.values())) == 1:
            header[min(pair.values())] = _without_phase(table.header[min(pair.values())])[0]
        elif _role(table, pair) == "uncertainty":
            return table  # whose columns are then a question
        else:
            header[min(pair.values())] = name
            unit_columns.append((f"{name} unit", units))

    rows, labels = [], []
    for row, label in zip(table.rows, table.labels, strict=True):
        if not any(is_number(cell, with_unit=True) for cell in row[1:]):
            rows.append(row)
            labels.append(label)
            continue
        check_width(table, row, label)
        for phase in (LIQUID, GAS):
            own_units = [units[phase] for _, units in unit_columns]
            rows.append([*_cells_of(phase, row, len(header), pairs), *own_units, phase])
            labels.append(f"{label}:{values[0][phase] + 1}")
    note(f"{table.place}: each row is read as two points, the saturated liquid and the saturated gas.")
    return replace(table, header=[*header, *(name for name, _ in unit_columns), "phase"], rows=rows, labels=labels)


def phase_of(heading: str) -> str:
    """The phase that a heading such as eta_L or rho″ is marked with, if any."""
    return _without_phase(heading)[1]


def _without_phase(heading: str) -> tuple[str, str]:
    """The heading without its mark of a phase, and that phase, if any: eta_L/cP is eta/cP of the liquid."""
    text = phase_within_unit_moved(normalised(heading))
    read = read_heading(text)
    end_of_name = len(re.split(r"[/\[]", text)[0]) if read.role == "uncertainty" else len(read.name)
    for phase, mark in _MARKS.items():
        if read.role and (found := mark.search(text[:end_of_name])):
            return (text[: found.start()] + text[found.end() :]).strip(" _"), phase
    return heading, ""


def _pairs(header: list[str]) -> dict[str, Pair]:
    """By the name that the columns share. Empty if a name stands twice for one phase."""
    pairs: dict[str, Pair] = defaultdict(dict)
    for index, heading in enumerate(header):
        shared, phase = _without_phase(heading)
        name = read_heading(shared).name
        if phase and phase in pairs[name]:
            return {}
        if phase:
            pairs[name][phase] = index
    return pairs


def _role(table: Table, pair: Pair) -> str:
    return read_heading(table.header[min(pair.values())]).role


def _is_at_saturation(table: Table) -> bool:
    """Two phases at one T and p are. With no pressure, a handbook's gas may as well be at one atmosphere."""
    if table.with_role("phase"):
        return False
    text = " ".join([*table.above, *table.header])
    return len(table.with_role("p")) == 1 or bool(re.search(r"\bsat(\b|_|urat)|coexist", text, re.I))


def _names_one_phase(description: Description, table: Table, pairs: dict[str, Pair]) -> bool:
    """Whether the user has chosen a phase, or a column of one, and so wants that alone."""
    of_a_phase = {index for pair in pairs.values() for index in pair.values()}
    names = [name for quantity in QUANTITIES if (name := getattr(description.columns, quantity).column)]
    named = {index for name in names for index in matching_columns(table.header, name)}
    return bool(description.phase or named & of_a_phase)


def _cells_of(phase: str, row: list[str], width: int, pairs: dict[str, Pair]) -> list[str]:
    padded = [*row, *[""] * width][:width]
    cells = list(padded)
    for pair in pairs.values():
        cell = padded[pair[phase]] if phase in pair else ""
        cells[min(pair.values())] = "-" if is_missing(cell) else cell
    return cells
