"""A DataFrame as a file held in memory: the very bytes that are read are those that a result saves."""

import hashlib
from dataclasses import dataclass
from typing import Any

import pandas as pd

from etalam.base.errors import InputError
from etalam.base.messages import warn
from etalam.base.text import listed
from etalam.data import saved_points
from etalam.data.tables.numbers import is_missing, is_number

FILE_NAME = "dataframe.csv"
FOLDER = "data"
_ABOUT_THE_TEXT = ("sheet", "encoding", "delimiter", "header_row")


@dataclass(frozen=True)
class HeldFile:
    """`settings` are the description keys with which to read `raw`."""

    raw: bytes
    settings: dict[str, Any]

    @property
    def path_in_run(self) -> str:
        """Named for its content, so that one run's points never replace another's."""
        return f"{FOLDER}/{hashlib.sha256(self.raw).hexdigest()[:12]}/{FILE_NAME}"


def held(frame: pd.DataFrame, read: dict[str, Any] | None) -> HeldFile:
    if frame.empty:
        raise InputError("The DataFrame is empty. Give it a row for each point.")
    if saved_points.is_as_shown(frame):
        if read:
            warn(f"The DataFrame from `show` is read already, so the options ({listed(read)}) do not apply to it.")
        return HeldFile(saved_points.text_of(frame).encode(), {})
    saved_points.warn_of_loss(frame)
    return held_table(frame, read)


def held_table(frame: pd.DataFrame, read: dict[str, Any] | None) -> HeldFile:
    """For the table reader. A named index is a column, and a second level of headings a row of units."""
    names = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = frame.reset_index(names) if names else frame
    # Keys on how a text is written are meant for the files beside it: a comma would turn 1.234 into 1234.
    settings = {key: value for key, value in (read or {}).items() if key not in _ABOUT_THE_TEXT} | {"delimiter": ","}
    cells = table.astype(object)
    if any(isinstance(cell, float) and not pd.isna(cell) for cell in cells.to_numpy().flat):
        settings["decimal"] = "."
    text = cells.map(_inert).rename(columns=_inert).to_csv(index=False, lineterminator="\n")
    return HeldFile(text.encode(errors="backslashreplace"), settings)


def _inert(cell: Any) -> Any:
    """Keeps a spreadsheet from taking text for a formula."""
    if not isinstance(cell, str) or not cell.lstrip().startswith(("=", "+", "-", "@")):
        return cell
    return cell if is_number(cell.strip(), with_unit=True) or is_missing(cell.strip()) else f"'{cell}"
