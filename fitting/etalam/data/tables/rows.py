"""Separates the rows that hold points from the notes, sub-headings and repeated headers among them."""

import re
from dataclasses import replace

from etalam.base.errors import InputError
from etalam.base.messages import note, warn
from etalam.base.text import counted, listed
from etalam.data.tables.headers import read_heading
from etalam.data.tables.numbers import is_missing, is_number
from etalam.data.tables.table import STATE_ROLES, VALUE_ROLES, Table
from etalam.data.units import is_unit, normalised

_SUMMARY = re.compile(r"(mean|average|avg|total|sum|min|max|std|median|count)\b", re.I)
_ALWAYS_SUMMARY = ("mean", "average", "avg", "total", "sum", "median")  # Max may be a person
_MULTIPLIER = re.compile(r"[(\[]?[*x]?\s*(10\s*\^\s*[-+]?\d+|10-\d+|(?<=[*x])\s*1(e[-+]?\d+|0+))[)\]]?", re.I)


def data_rows(table: Table, numeric: list[int]) -> Table:
    """`numeric` are the columns that will be read as numbers. A doubtful row is kept, to fail there with its line."""
    counts = [sum(is_number(row[i], with_unit=True) for i in numeric if i < len(row)) for row in table.rows]
    prose = [_is_prose(table, row, numeric, count) for row, count in zip(table.rows, counts, strict=True)]
    last = max((index for index, count in enumerate(counts) if not prose[index] and count > 1), default=-1)
    kept: list[int] = []
    between, below = dict[str, str](), dict[str, str]()
    top = table.sheet.numbers.index(table.header_number) if table.header_number and not table.grid else 0
    for row, number in zip(table.sheet.rows[max(top - 1, 0) : top], table.sheet.numbers[top - 1 :], strict=False):
        _check_not_a_multiplier(table, row, str(number), numeric)
    for index, (row, label) in enumerate(zip(table.rows, table.labels, strict=True)):
        filled = sum(not is_missing(row[i]) for i in numeric if i < len(row))
        if not (prose[index] or (index > last >= 0 and 2 * counts[index] < filled)):
            check_width(table, row, label)
            kept.append(index)
        elif not table.repeats_header(row):
            _check_not_a_header(table, row, label)
            _check_not_a_multiplier(table, row, label, numeric)
            (between if index < last else below)[label] = " ".join(filter(None, row))
    if not kept:
        raise InputError(f"{table.place}: there are no rows of numbers under the header. Check the file.")
    for lines, where, say in ((between, "between", warn), (below, "below", note)):
        if lines:
            quoted = listed((f"{label} ('{text[:40]}')" for label, text in lines.items()), 4)
            say(f"{table.sheet.place}: passed over {counted(len(lines), 'line')} of text {where} the points: {quoted}.")
    rows, labels = [table.rows[i] for i in kept], [table.labels[i] for i in kept]
    return replace(table, rows=rows, labels=labels, between=tuple(between.items()))


def _check_not_a_multiplier(table: Table, row: list[str], label: str, numeric: list[int]) -> None:
    for cell in (row[i] for i in numeric if i < len(row)):
        if _MULTIPLIER.fullmatch(normalised(cell)):
            raise InputError(
                f"{table.sheet.at(label)}: '{cell}' scales a column, but does not say which way. "
                "Put it in the unit, as in 'eta / (10^-6 Pa s)'."
            )


def _is_prose(table: Table, row: list[str], numeric: list[int], count: int) -> bool:
    if count == len(numeric) and not row[0].startswith("#") and not row[0][:1].isalpha():
        return False
    first = next(filter(None, row), "")
    commented = first.startswith("#") and not first.endswith(("!", "?", "N/A"))
    summary = _SUMMARY.match(first) and (
        row.index(first) in numeric or count < len(numeric) or first.lower().strip(":") in _ALWAYS_SUMMARY
    )
    sentence = table.sheet.spaced and (
        "=" in "".join(row[:2]) or 2 * sum(map(is_number, row)) < len(row) != len(table.header)
    )
    return bool(count == 0 or commented or summary or sentence)


def check_width(table: Table, row: list[str], label: str) -> None:
    """A cell too many or too few moves every number after it into the wrong column."""
    width = len(table.header)
    if any(map(is_number, row[width:])) or (table.sheet.spaced and (len(row) < width or "" in row)):
        raise InputError(
            f"{table.sheet.at(label)}: the row has {sum(map(bool, row))} cells, but the header has {width}. "
            + (
                "Put '-' in empty cells, or separate the cells with tabs or commas."
                if table.sheet.spaced
                else "Give every column a heading. If commas are decimal marks, separate the cells with semicolons."
            )
        )


def _check_not_a_header(table: Table, row: list[str], label: str) -> None:
    headings = [heading for cell in row if (heading := read_heading(cell)).role in (*STATE_ROLES, *VALUE_ROLES)]
    units = sum(any(is_unit(cell, kind) for kind in ("T", "p", "rho", "viscosity", "conductivity")) for cell in row)
    follows = any(sum(map(is_number, later)) > 1 for later in table.rows[table.labels.index(label) + 1 :][:3])
    if follows and max(len(headings), units) >= max(2, sum(map(bool, row)) / (3 if table.sheet.spaced else 2)):
        raise InputError(
            f"{table.sheet.at(label)}: a second header, which differs from the first. "
            "Put each table in a file or sheet of its own."
        )
