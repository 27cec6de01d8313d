"""Finds the table in a sheet: its header, its units row and what stands above it."""

import re

from etalam.base.errors import InputError
from etalam.data.description import QUANTITIES, Description
from etalam.data.tables.grid import as_grid
from etalam.data.tables.headers import read_heading
from etalam.data.tables.numbers import is_number
from etalam.data.tables.sheet import Sheet
from etalam.data.tables.table import STATE_ROLES, VALUE_ROLES, Table, cut_table, is_data, matching_columns
from etalam.data.units import NOUNS, is_unit

_HEADER_WITHIN = 500


class NoTableError(InputError):
    """The sheet holds nothing that looks like a table of measurements."""


def find_table(sheet: Sheet, description: Description, states_only: bool = False) -> Table:
    filled = [index for index, row in enumerate(sheet.rows) if any(row)]
    if not filled:
        raise NoTableError(f"{sheet.place} is empty.")
    named = [name for quantity in QUANTITIES if (name := getattr(description.columns, quantity).column)]
    best: tuple[int, int] | None = None
    for position, index in enumerate(filled[:_HEADER_WITHIN]):
        if description.header_row not in (None, sheet.numbers[index]):
            continue
        following = [sheet.rows[later] for later in filled[position + 1 : position + 3]]
        in_long_table = best is not None and _heads_every_number(sheet.rows[best[1]], sheet.rows[index])
        if not (states_only or in_long_table) and (grid := as_grid(sheet, index, following, description)):
            return grid
        if description.grid:
            continue
        cells = _header_cells(sheet, sheet.rows[index])
        if best and is_data(sheet.rows[index]):
            break
        score = _header_score(cells, named) + 2 * (description.header_row is not None)
        if score > 1 and not is_data(sheet.rows[index]) and (best is None or score >= best[0]):
            best = (score, index)
    if best:
        return _long(sheet, best[1])
    first = next((index for index in filled if is_data(sheet.rows[index])), None)
    if first is not None and named and all(name.isdecimal() for name in named):
        return cut_table(sheet, [""] * len(sheet.rows[first]), 0, [], first, first)
    raise NoTableError(
        f"{sheet.at(sheet.numbers[filled[0] if first is None else first])}: no header names a temperature and a "
        "viscosity or conductivity. Head the columns as in 'T/K, p/MPa, eta/(uPa s)', or give them by name or "
        "number: --column T=1 --unit T=K --column value=3 ... (in a description: 'columns'). For a grid, head the "
        "first column 'T/K \\ p/MPa'."
    )


def _heads_every_number(header: list[str], row: list[str]) -> bool:
    """A row under such a header is a point, although it may look like the top of a grid."""
    has_value = any(read_heading(cell).role in VALUE_ROLES for cell in header)
    return has_value and all(heading for heading, cell in zip(header, row, strict=False) if is_number(cell))


def _header_score(cells: list[str], named: list[str]) -> int:
    roles = {read_heading(cell).role for cell in cells if len(cell) < 120}
    by_name = sum(bool(matching_columns(cells, name)) for name in named if not name.isdecimal())
    return len(roles & {*STATE_ROLES, *VALUE_ROLES}) + by_name


def _header_cells(sheet: Sheet, row: list[str]) -> list[str]:
    """Between spaces, `T [K] eta / uPa s` is two headings: a unit stays with the name before it."""
    if not sheet.spaced:
        return row
    cells: list[str] = []
    for word in row[1:] if row[0] in ("#", "%", "!") else row:
        last = cells[-1] if cells else ""
        open_bracket = sum(map(last.count, "([")) > sum(map(last.count, ")]"))
        role = read_heading(last).role
        extends = role in NOUNS and _extends_unit(last, word, role)
        leads = re.fullmatch(r"thermal|dynamic|kinematic|10\^?\S{1,3}", last, re.I)
        if last and (open_bracket or extends or leads or last[-1] in "/," or word[0] in "([/%" or word == "in"):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells


def _extends_unit(heading: str, word: str, role: str) -> bool:
    if is_unit(read_heading(heading).unit, role) or (read_heading(word).role and word not in ("K", "k")):
        return False
    return "/" in heading or any(is_unit(read_heading(f"{heading} {word}{end}").unit, role) for end in ("", " s", " K"))


def _long(sheet: Sheet, index: int) -> Table:
    header, header_rows = _header_cells(sheet, sheet.rows[index]), [sheet.rows[index]]
    below = next((later for later in range(index + 1, len(sheet.rows)) if any(sheet.rows[later])), None)
    units = _units_row(sheet, sheet.rows[below], header) if below else None
    if below and units:
        units += [""] * len(header)
        header = [
            f"{name} [{unit.strip('[]/ ')}]" if unit.strip("-[] ") else name
            for name, unit in zip(header, units, strict=False)
        ]
        header_rows.append(sheet.rows[below])
    return cut_table(sheet, header, sheet.numbers[index], header_rows, index, (below if below and units else index) + 1)


def _units_row(sheet: Sheet, row: list[str], header: list[str]) -> list[str] | None:
    if any(map(is_number, row)) or sum(map(bool, row)) < 2:
        return None
    roles = [read_heading(name).role for name in header]
    units = _units_between_spaces(row, roles) if sheet.spaced and len(row) != len(header) else list(row)
    fits = (is_unit(unit, quantity) for unit in units for quantity in NOUNS if unit)
    return units if any(fits) else None


def _units_between_spaces(words: list[str], roles: list[str]) -> list[str]:
    """Gives each quantity the longest run of words that is a unit of it."""
    units, words = [], [word for word in words if word != "#"]
    for role in roles:
        runs = [n for n in range(1, 6) if role in NOUNS and is_unit(" ".join(words[:n]), role)]
        length = max(runs, default=int(role in NOUNS or role == "uncertainty"))
        units.append(" ".join(words[:length]))
        words = words[length:]
    return units
