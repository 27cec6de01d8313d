"""Cells as text, whatever file they came from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sheet:
    """`place` names the sheet in messages. `numbers` are the line or row numbers that the user sees, one a row."""

    place: str
    rows: list[list[str]]
    numbers: list[int]
    name: str = ""  # by which it is chosen, where a file has several
    in_workbook: bool = False
    spaced: bool = False  # the cells were split at white space
    semicolons: bool = False
    uncalculated: frozenset[tuple[int, int]] = frozenset()  # the row number and column of formulas with no result

    def at(self, number: int | str) -> str:
        return f"{self.place}, {'row' if self.in_workbook else 'line'} {number}"
