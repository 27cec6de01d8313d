"""Excel's .xlsx, through openpyxl, which streams rows and refuses XML entities by way of defusedxml."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from defusedxml import ElementTree

from etalam.data.workbooks.formatting import Font, Sheets, Uncalculated, is_percent_format, shown_number, shown_text

_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_RUN = re.compile(rb"<(\w+:)?r>")
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")


def sheets(raw: bytes) -> Sheets:
    archive = zipfile.ZipFile(io.BytesIO(raw))
    # A library that cannot calculate saves 0 as each result, and asks the spreadsheet to calculate on opening.
    zero_is_no_result = _AWAITS_CALCULATION.search(archive.read("xl/workbook.xml")) is not None
    with_formulas: list[Any] = []
    for position, sheet in enumerate(_worksheets(raw, results=True)):
        xml = archive.read(sheet._worksheet_path)
        inline = _inline_rich_text(xml)
        if _FORMULA.search(xml):
            with_formulas = with_formulas or _worksheets(raw, results=False)
            yield sheet.title, _rows_with_formulas(sheet, with_formulas[position], inline, zero_is_no_result)
        else:
            yield sheet.title, _rows(sheet, inline)


def _worksheets(raw: bytes, results: bool) -> list[Any]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=results, rich_text=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs write wrong ones, which would cut rows off
    return list(book.worksheets)


def _inline_rich_text(xml: bytes) -> dict[str, Any]:
    """By cell, such as C2. When it streams, openpyxl drops the fonts of text that is stored in the sheet itself."""
    from openpyxl.cell.rich_text import CellRichText

    found = {}
    if _RUN.search(xml):
        for _, element in ElementTree.iterparse(io.BytesIO(xml)):
            if element.tag.endswith("}c"):
                if element.find("{*}is/{*}r") is not None:
                    found[element.get("r", "")] = CellRichText.from_tree(element.find("{*}is"))
                element.clear()
    return found


def _rows(sheet: Any, inline: dict[str, Any]) -> Iterator[list[object]]:
    for row in sheet.iter_rows():
        yield [_shown(cell, inline) for cell in row]


def _rows_with_formulas(
    results: Any, formulas: Any, inline: dict[str, Any], zero_is_no_result: bool
) -> Iterator[list[object]]:
    def shown(result: Any, formula: Any) -> object:
        is_empty_text = result.data_type == "str"
        has_no_result = (result.value is None and not is_empty_text) or (zero_is_no_result and result.value == 0)
        return Uncalculated() if formula.data_type == "f" and has_no_result else _shown(result, inline)

    for result_row, formula_row in zip(results.iter_rows(), formulas.iter_rows(), strict=True):
        yield [shown(result, formula) for result, formula in zip(result_row, formula_row, strict=True)]


def _shown(cell: Any, inline: dict[str, Any]) -> object:
    value = cell.value
    if value is None or isinstance(value, bool):
        return value
    font = _font(cell.font)
    if isinstance(value, int | float):
        return shown_number(value, font, is_percent_format(cell.number_format or ""))
    if inline:
        value = inline.get(cell.coordinate, value)
    runs = value if isinstance(value, list) else [value]
    return shown_text([(str(run), _font(run.font) if hasattr(run, "font") else font) for run in runs])


def _font(font: Any) -> Font:
    if font is None:
        return Font()
    name = font.rFont if hasattr(font, "rFont") else font.name  # of a run, or of a cell
    return Font(name or "", struck=bool(font.strike), raised=font.vertAlign == "superscript")
