"""Tables of values as text, CSV or LaTeX."""

import math
from typing import Literal

import pandas as pd

from etalam.base.text import one_line, to_csv
from etalam.exports.latex_layout import tabular
from etalam.exports.latex_text import escaped

Format = Literal["text", "csv", "latex"]
_COLUMNS_ON_A_PAGE = 10


def formatted(table: pd.DataFrame, form: Format) -> str:
    """The first column leads every page. The title is `table.attrs["title"]`; NaN is a blank."""
    if form == "csv":
        return to_csv(table)
    title, pages = table.attrs["title"], []
    for start in range(1, table.shape[1], _COLUMNS_ON_A_PAGE):
        page = table.iloc[:, [0, *range(start, min(start + _COLUMNS_ON_A_PAGE, table.shape[1]))]]
        rows = [[f"{row[0]:g}", *map(_five_digits, row[1:])] for row in page.to_numpy().tolist()]
        if form == "latex":
            pages.append(tabular(escaped(title), [escaped(name) for name in page.columns], rows))
        else:
            lines = [list(page.columns), *rows]
            widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
            body = (
                "  ".join(cell.rjust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
                for line in lines
            )
            pages.append("\n".join([one_line(title), *body, ""]))
    return "\n".join(pages)


def _five_digits(value: float) -> str:
    return f"{value:#.5g}".removesuffix(".") if math.isfinite(value) else ""
