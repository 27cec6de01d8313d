"""Reads the sheets of a workbook as text. Formulas give their saved results, and are never run."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from etalam.base import limits
from etalam.base.errors import InputError
from etalam.data.tables.sheet import Sheet

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(raw: bytes, path: Path) -> list[Sheet]:
    try:
        read = _read_xlsx if raw.startswith(_ZIP) and _inspect_archive(raw, path) else _read_other
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return [_sheet(f"{path}, sheet '{name}'", name, rows) for name, rows in read(raw)]
    except InputError:
        raise
    except Exception as error:  # the readers raise errors of many kinds on a damaged file
        raise InputError(
            f"{path} cannot be read as a workbook ({str(error)[:120]}). Save it again as .xlsx, without a password."
        ) from error


def _inspect_archive(raw: bytes, path: Path) -> bool:
    """Refuses what would not fit in memory. True for an .xlsx file."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.check_count(unpacked, limits.UNPACKED_WORKBOOK_BYTES, "bytes when unpacked", path)
        return "xl/workbook.xml" in archive.namelist()


def _read_xlsx(raw: bytes) -> Iterator[tuple[str, Iterable[list[Any]]]]:
    # openpyxl streams rows, refuses XML entities through defusedxml, and knows which cells are shown as per cent.
    import openpyxl

    for sheet in openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True, rich_text=True).worksheets:
        sheet.reset_dimensions()  # some programs write wrong ones, which would cut rows off
        yield sheet.title, ([_shown(cell) for cell in row] for row in sheet.iter_rows())


def _shown(cell: Any) -> Any:
    """The cell as the eye reads it: formatting can turn m into µ, or a digit into a power or a footnote."""
    value, font = cell.value, cell.font if cell.value is not None else None
    if font and font.strike:
        return f"struck through: {value}"
    if isinstance(value, int | float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{100 * value:.12e}%"
    if isinstance(value, list):
        return "".join(_styled(str(run), getattr(run, "font", None)) for run in value)
    return _styled(value, font) if isinstance(value, str) else value


def _styled(text: str, font: Any) -> str:
    if font and "Symbol" in (getattr(font, "rFont", None), getattr(font, "name", None)):
        text = text.translate(str.maketrans("mhlrn", "µηλρν"))
    return f"^{text}" if font and font.vertAlign == "superscript" else text


def _read_other(raw: bytes) -> Iterator[tuple[str, Iterable[list[Any]]]]:
    from python_calamine import CalamineWorkbook

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    for name in workbook.sheet_names:
        yield name, workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _sheet(place: str, name: str, rows: Iterable[list[Any]]) -> Sheet:
    kept, numbers, cells = list[list[str]](), [], 0
    for number, row in enumerate(rows, 1):
        cells += len(row)
        limits.check_count(cells, limits.CELLS, "cells", place)
        limits.check_count(number, 2 * limits.ROWS, "rows, empty ones included", place)
        texts = [_text(value) for value in row]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            limits.check_count(len(texts), limits.COLUMNS, "columns", f"{place}, row {number}")
            limits.check_count(len(kept) + 1, limits.ROWS, "rows", place)
            kept.append(texts)
            numbers.append(number)
    width = max(map(len, kept), default=0)
    return Sheet(place, [row + [""] * (width - len(row)) for row in kept], numbers, name)


def _text(value: Any) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A stored number is never ambiguous: the zero keeps 1.234 from looking like grouped thousands.
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    return "" if value is None else " ".join(str(value).split())
