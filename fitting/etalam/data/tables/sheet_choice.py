"""Chooses the sheets of a file that hold measurements."""

from etalam.base.errors import InputError, suggest
from etalam.base.messages import muted, note
from etalam.base.text import listed
from etalam.data.origin import Described
from etalam.data.tables.layout import NoTableError, find_table
from etalam.data.tables.sheet import Sheet


def chosen_sheets(sheets: list[Sheet], described: Described, states_only: bool) -> list[Sheet]:
    by_name, wanted = {sheet.name: sheet for sheet in sheets}, described.description.sheet
    if not sheets:
        raise InputError(f"{described.path} has no sheets.")
    if list(by_name) == [""]:
        return sheets
    if wanted and (wanted != ["all"] or "all" in by_name):
        for name in wanted:
            if name not in by_name:
                raise InputError(f"{described.place('sheet')}: there is no sheet '{name}'. {suggest(name, by_name)}")
        return [by_name[name] for name in dict.fromkeys(wanted)]
    chosen = _with_measurements(sheets, described, states_only)
    if len(chosen) > 1 and not wanted:
        raise InputError(
            f"{described.path}: the sheets {listed((repr(sheet.name) for sheet in chosen), 30)} each hold a table. "
            f"Choose with {described.mend('--sheet NAME, or take each as a source with --sheet all', 'sheet')}."
        )
    others = [repr(sheet.name) for sheet in sheets if sheet.rows and sheet not in chosen]
    if chosen and others:
        note(f"{described.path.name}: no table of measurements in the sheet {listed(others)}; passed over.")
    return chosen or [max(sheets, key=lambda sheet: len(sheet.rows))]  # whose reading then says what it lacks


def _with_measurements(sheets: list[Sheet], described: Described, states_only: bool) -> list[Sheet]:
    found = []
    for sheet in sheets:
        try:
            with muted():
                find_table(sheet, described.description, states_only)
        except NoTableError:
            continue
        found.append(sheet)
    return found
