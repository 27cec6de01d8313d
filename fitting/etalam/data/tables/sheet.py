"""Cells as text, whatever file they came from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sheet:
    """`numbers` are the line or row numbers that the user sees. `spaced` cells were split at white space."""

    place: str
    rows: list[list[str]]
    numbers: list[int]
    name: str = ""
    spaced: bool = False
    semicolons: bool = False

    def at(self, number: int | str) -> str:
        return f"{self.place}, {'row' if self.name else 'line'} {number}"
