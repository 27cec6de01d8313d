"""Excel's binary .xls, through xlrd, which gives the fonts and number formats with the values."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from etalam.data.workbooks.formatting import Font, Sheets, is_percent_format, shown_number, shown_text

_SUPERSCRIPT = 1  # of a font's escapement


def sheets(raw: bytes) -> Sheets:
    book = xlrd.open_workbook(file_contents=raw, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    fonts = [Font(font.name, bool(font.struck_out), font.escapement == _SUPERSCRIPT) for font in book.font_list]
    for sheet in book.sheets():
        yield sheet.name, _rows(sheet, fonts)


def _rows(sheet: Any, fonts: list[Font]) -> Iterator[list[object]]:
    for row in range(sheet.nrows):
        yield [_shown(sheet, row, column, fonts) for column in range(sheet.row_len(row))]


def _shown(sheet: Any, row: int, column: int, fonts: list[Font]) -> object:
    cell = sheet.cell(row, column)
    if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return None
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return _date(cell.value, sheet.book.datemode)
    style = sheet.book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = sheet.book.format_map[style.format_key].format_str or ""
        return shown_number(cell.value, fonts[style.font_index], is_percent_format(number_format))
    # Each pair is the position at which a font begins, and that font. The cell's own font holds until the first.
    changes = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), []), (len(cell.value), 0)]
    return shown_text([(cell.value[start:end], fonts[font]) for (start, font), (end, _) in pairwise(changes)])


def _date(days: float, mode: int) -> object:
    try:
        return xlrd.xldate_as_datetime(days, mode)
    except OverflowError:
        return "#VALUE!"
