"""Reads the sheets of a workbook as text. Formulas give their saved results, and are never run."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from etalam.base import limits
from etalam.base.errors import InputError
from etalam.base.messages import warn
from etalam.data.origin import DataFile
from etalam.data.tables.sheet import Sheet
from etalam.data.workbooks import ods, xlsx
from etalam.data.workbooks.formatting import Sheets, Uncalculated

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def recognises(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_EXCEL))


def read(raw: bytes, described: DataFile) -> list[Sheet]:
    path = described.path
    try:
        sheets = _sheets(raw, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return [_as_text(f"{path}, sheet '{name}'", name, rows) for name, rows in sheets]
    except InputError:
        raise
    except Exception as error:  # the libraries raise errors of many kinds on a damaged file
        raise InputError(
            f"{path} cannot be read as a workbook ({str(error)[:120]}). Save it again as .xlsx, without a password."
        ) from error


def _sheets(raw: bytes, path: Path) -> Sheets:
    if raw.startswith(_OLD_EXCEL):
        from etalam.data.workbooks import xls

        return xls.sheets(raw)
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.check_count(unpacked, limits.UNPACKED_WORKBOOK_BYTES, "bytes when unpacked", path)
        parts = archive.namelist()
    if "xl/workbook.xml" in parts:
        return xlsx.sheets(raw)
    if "xl/workbook.bin" in parts:
        from etalam.data.workbooks import xlsb

        warn(
            f"{path}: the formatting of an .xlsb file is not read, so per cent, struck cells, raised digits and the "
            "Symbol font would be misread. If it has any, save it as .xlsx."
        )
        return xlsb.sheets(raw)
    return ods.sheets(raw, path)


def _as_text(place: str, name: str, rows: Iterable[Sequence[object]]) -> Sheet:
    kept: list[list[str]] = []
    numbers: list[int] = []
    uncalculated: set[tuple[int, int]] = set()
    cells = 0
    for number, row in enumerate(rows, 1):
        cells += len(row)
        limits.check_count(cells, limits.CELLS, "cells", place)
        limits.check_count(number, 2 * limits.ROWS, "rows, empty ones included", place)
        uncalculated |= {(number, column) for column, value in enumerate(row) if isinstance(value, Uncalculated)}
        texts = [_text(value) for value in row]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            limits.check_count(len(texts), limits.COLUMNS, "columns", f"{place}, row {number}")
            limits.check_count(len(kept) + 1, limits.ROWS, "rows", place)
            kept.append(texts)
            numbers.append(number)
    width = max(map(len, kept), default=0)
    padded = [row + [""] * (width - len(row)) for row in kept]
    return Sheet(place, padded, numbers, name, in_workbook=True, uncalculated=frozenset(uncalculated))


def _text(value: object) -> str:
    if value is None or isinstance(value, Uncalculated):
        return ""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A stored number is never ambiguous: the zero keeps 1.234 from looking like grouped thousands.
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    return " ".join(str(value).split())
