"""Excel's binary .xlsb, through calamine, which gives the values alone."""

import io

from python_calamine import CalamineWorkbook

from etalam.data.workbooks.formatting import Sheets


def sheets(raw: bytes) -> Sheets:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    for name in workbook.sheet_names:
        yield name, workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
