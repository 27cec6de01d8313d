"""Settles which column holds what: as the description says, else as the header says. Doubt is a question."""

from dataclasses import replace
from typing import Any

from etalam.base.errors import InputError
from etalam.base.messages import note, warn
from etalam.base.text import listed
from etalam.data.description import QUANTITIES, Column, Description, FlagRule, UncertaintyRule
from etalam.data.headers import coverage_factor, read_heading, unit_in
from etalam.data.origin import Described
from etalam.data.table import VALUE_ROLES, Table
from etalam.data.units import NOUNS, is_unit

NONE = "none"


def settle_columns(table: Table, described: Described, states_only: bool = False) -> Described:
    """The description, with every column and unit that will be read written out."""
    given = described.description
    chosen = {q: _choose(table, described, q) for q in QUANTITIES if q != "value" or not states_only}
    update: dict[str, Any] = {"grid": table.grid}
    if not states_only:
        update["property"] = _property(table, described, chosen["value"])
    columns: dict[str, Any] = {}
    for quantity, index in chosen.items():
        kind = update["property"] if quantity == "value" else quantity
        columns[quantity] = _with_unit(table, described, quantity, kind, index)
    for role in ("phase", "fluid"):
        found = _with_role(table, role)
        if found and getattr(given.columns, role) is None and not (role == "phase" and given.phase):
            columns[role] = _name(table, found[0])
    # A description that leaves these out means to: what the header offers is taken for a bare file only.
    if not described.document and not states_only:
        if (sources := _with_role(table, "source")) and not given.columns.source:
            columns["source"] = [_name(table, index) for index in sources[:1] + _with_role(table, "year")[:1]]
        update["flags"] = [FlagRule(column=_name(table, index)) for index in _with_role(table, "flag")]
        rules = _uncertainty_columns(table, update["property"])
        update["uncertainty"] = given.uncertainty.model_copy(update=rules)
    update["columns"] = given.columns.model_copy(update=columns)
    settled = replace(described, description=given.model_copy(update=update))
    if not described.document and not states_only:
        _tell(table, settled)
    return settled


def _with_role(table: Table, *roles: str) -> list[int]:
    return [index for index, text in enumerate(table.header) if read_heading(text).role in roles]


def _name(table: Table, index: int) -> str:
    text = table.header[index]
    return text if text and table.header.count(text) == 1 else str(index + 1)


def _choose(table: Table, described: Described, quantity: str) -> int | None:
    given: Column = getattr(described.description.columns, quantity)
    if table.grid:
        order = [table.grid.rows, table.grid.columns, "value"]
        return order.index(quantity) if quantity in order else None
    if given.constant is not None or given.column == NONE:
        return None
    if given.column:
        return table.find(given.column, described.place("columns", quantity))
    found = _with_role(table, *VALUE_ROLES) if quantity == "value" else _with_role(table, quantity)
    found = [index for index in found if any(table.cells(index))] or found
    wanted = described.description.property
    if quantity == "value" and wanted:
        found = [index for index in found if read_heading(table.header[index]).role in (wanted, "value")] or found
    elif quantity != "value" and len(found) > 1:
        found = [index for index in found if not read_heading(table.header[index]).derived] or found
    noun = NOUNS.get(quantity, wanted or "viscosity or conductivity")
    if len(found) > 1:
        names = " and ".join(f"'{table.header[index]}' (column {index + 1})" for index in found)
        both = {"viscosity", "conductivity"} <= {read_heading(table.header[index]).role for index in found}
        mend = described.mend(f"--column {quantity}={found[0] + 1}", f"columns.{quantity}.column")
        raise InputError(
            f"{table.place}: the {noun} may be {names}. Choose one with "
            f"{described.mend('--property', 'property') + ' or ' if both else ''}{mend}."
        )
    if not found and quantity == "value":
        mend = described.mend("--column value=NAME", "columns.value.column")
        raise InputError(f"{table.place}: no {noun} among the columns {_quoted(table.header)}. Name it with {mend}.")
    return found[0] if found else None


def _quoted(names: list[str]) -> str:
    return listed((f"'{name}'" for name in names if name), 12)


def _property(table: Table, described: Described, index: int | None) -> str:
    given = described.description
    text = table.header[index] if index is not None else ""
    role = read_heading(text).role
    shown = {role} if role in ("viscosity", "conductivity") else set()
    for column in _with_role(table, "property"):
        shown |= set(table.cells(column)) & {"viscosity", "conductivity"}
    if given.property and (shown <= {given.property} or given.columns.value.column):
        return given.property
    if given.property:
        raise InputError(
            f"{table.place}: {given.property} was asked for, but '{text}' holds {' and '.join(sorted(shown))}. "
            f"Mend {described.mend('--property', 'property')}, or use a file that has only {given.property}."
        )
    shown = shown or {
        kind for kind in ("viscosity", "conductivity") if is_unit(given.columns.value.unit or unit_in(text, kind), kind)
    }
    if len(shown) != 1:
        raise InputError(
            f"{table.place}: nothing says whether the values are viscosities or conductivities. Give "
            f"{described.mend('--property and --unit value=UNIT', 'property')}."
        )
    return shown.pop()


def _with_unit(table: Table, described: Described, quantity: str, kind: str, index: int | None) -> Column:
    given: Column = getattr(described.description.columns, quantity)
    if index is None:
        return given
    text = table.header[index]
    update: dict[str, Any] = {"column": _name(table, index)}
    if read_heading(text).derived and quantity == "rho":
        update["measured"] = False
    if not (given.unit or given.unit_column):
        unit = unit_in(text, kind)
        beside = [
            column
            for column in _with_role(table, "unit")
            if (of := read_heading(table.header[column]).of) == read_heading(text).name
            or (not of and column == index + 1)
        ]
        if beside and not is_unit(unit, kind):
            update["unit_column"] = _name(table, beside[0])
        elif text == "value" and "T_K" in table.header:  # a table that etalam wrote
            update["unit"] = "Pa s" if kind == "viscosity" else "W/(m K)"
        else:
            update["unit"] = unit or None
    return given.model_copy(update=update)


def _uncertainty_columns(table: Table, kind: str) -> dict[str, list[UncertaintyRule]]:
    found: dict[str, list[UncertaintyRule]] = {}
    for index in _with_role(table, "uncertainty"):
        text = table.header[index]
        heading = read_heading(text)
        quantity = "value" if heading.of in ("", "value", kind) else heading.of
        unit = heading.unit or ("%" if any(cell.endswith("%") for cell in table.cells(index)) else "")
        if quantity in QUANTITIES and not unit:
            warn(f"{table.place}: '{text}' has no unit, so it is not used. Head it '{text} / %', or with its unit.")
        elif quantity in QUANTITIES:
            rule = UncertaintyRule(column=_name(table, index), unit=unit, k=coverage_factor(text))
            found.setdefault(quantity, []).append(rule)
    for quantity, rules in found.items():
        if len(rules) > 1:
            raise InputError(
                f"{table.place}: {_quoted([rule.column or '' for rule in rules])} may each be the uncertainty of "
                f"{quantity}. Name the quantity in each heading, as in 'u(T)/K' and 'u(eta)/%'."
            )
    return found


def _tell(table: Table, settled: Described) -> None:
    description: Description = settled.description
    parts, used = [], set()
    for quantity in QUANTITIES:
        column: Column = getattr(description.columns, quantity)
        if column.column not in (None, NONE):
            unit = f"the units of '{column.unit_column}'" if column.unit_column else column.unit or "its cells' units"
            parts.append(f"{NOUNS.get(quantity, description.property)} from '{column.column}' in {unit}")
            used |= {column.column, column.unit_column}
        for rule in getattr(description.uncertainty, quantity):
            parts.append(f"its uncertainty from '{rule.column}' in {rule.unit} (k = {rule.k:g})")
            used.add(rule.column)
    others = [description.columns.phase, description.columns.fluid, *(description.columns.source or [])]
    used |= {*others, *(rule.column for rule in description.flags)}
    taken = {table.find(name, table.place) for name in used if name and name != NONE}
    unused = [text for index, text in enumerate(table.header) if text and index not in taken and text != "property"]
    if not any(part.endswith("cells' units") for part in parts):
        note(f"{table.sheet.place}: {'; '.join(parts)}." + (f" Not used: {_quoted(unused)}." if unused else ""))
