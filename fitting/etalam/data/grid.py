"""Recognises a T-by-p grid, and makes it a long table."""

import re

from etalam.base.errors import InputError
from etalam.data.description import Description, Grid
from etalam.data.headers import read_heading, unit_in
from etalam.data.numbers import is_missing, is_number
from etalam.data.sheet import Sheet
from etalam.data.table import STATE_ROLES, Table, cut_table, is_data, lines_above
from etalam.data.units import is_unit, normalised


def as_grid(sheet: Sheet, index: int, following: list[list[str]], description: Description) -> Table | None:
    """A grid has numbers along its header, and the names of both axes in its corner, its header or the line above."""
    row = sheet.rows[index]
    labelled = [re.fullmatch(r"(?:([^=]{1,12})=\s*)?(.*)", cell, re.S) for cell in row]
    heads = {i: m[2] for i, m in enumerate(labelled) if m and i and is_number(m[2], with_unit=True)}
    if len(heads) < 2 or not following or not any(map(is_data, following)):
        return None
    first = min(heads)
    corner = " ".join(filter(None, row[:first]))
    if is_number(corner) or any(row[i] for i in range(first, len(row)) if i not in heads):
        return None
    above = lines_above(sheet, index)
    over = next((r for r in reversed(sheet.rows[:index]) if any(r)), [])
    head = labelled[first]
    head_unit = re.sub(r"^[-+\d.,\s]+", "", heads[first])
    texts = [*re.split(r"\s*\\+\s*|\s+/\s+(?=[TtPp]\b\s*[(\[/])|(?<=[)\]])\s*/?\s*(?=\w)", corner), *filter(None, over)]
    texts += [f"{head[1]} [{head_unit}]"] if head and head[1] else []
    axes = {
        h.role: text for text in reversed(texts) if (h := read_heading(text)).role in STATE_ROLES and len(text) < 40
    }
    order = sorted(axes, key=lambda role: texts.index(axes[role]))
    order += [role for role in STATE_ROLES if order and role not in order and is_unit(head_unit, role)]
    grid = description.grid
    if not grid:
        if len(order) != 2 or "T" not in order:
            return None
        grid = Grid.model_validate({"rows": order[0], "columns": order[1]})
    header = [axes.get(grid.rows, grid.rows), axes.get(grid.columns, grid.columns), _grid_value([*above, *texts])]
    body = cut_table(sheet, header, 0, [], index, index + 1)
    shift = first - 1 if sheet.spaced else 0  # a corner of several words stands over one column
    rows, labels = [], []
    for cells, label in zip(body.rows, body.labels, strict=True):
        if cells == row:
            continue
        lead = next(filter(None, cells[: first - shift]), "")
        values = {i: cells[i - shift] for i in heads if i - shift < len(cells) and not is_missing(cells[i - shift])}
        if not is_number(lead, with_unit=True) and sum(map(is_number, values.values())) < 2:
            rows.append([" ".join(filter(None, cells)), "", ""])
            labels.append(label)
            continue
        if (sheet.spaced and len(cells) != len(heads) + 1) or any(map(is_number, cells[max(heads) + 1 - shift :])):
            raise InputError(
                f"{sheet.at(label)}: the row does not have one cell for each column of the grid. "
                "Put '-' in empty cells, and remove cells that have no heading."
            )
        rows += [[lead, heads[i], value] for i, value in values.items()]
        labels += [f"{label}:{i + 1 - shift}" for i in values]
    return Table(sheet, header, sheet.numbers[index], [], above, rows, labels, grid)


def _grid_value(texts: list[str]) -> str:
    """A heading for the cells of a grid, from a title such as "Viscosity of propane (uPa s)"."""
    for text in map(normalised, texts):
        for role, word in (("viscosity", r"viscosit|\beta\b|η"), ("conductivity", r"conductivit|lambda|λ")):
            if not re.search(word, text, re.I):
                continue
            tails = [f"{role} [{text[match.end() :].strip(' .')}]" for match in re.finditer(r"\bin\s|[,:]", text)]
            units = [unit_in(candidate, role) for candidate in [text.rstrip(" ."), *tails]]
            unit = next((unit for unit in units if is_unit(unit, role)), "")
            if unit:
                return f"{role} [{unit}]"
    return "value"
