"""OpenDocument spreadsheets (ODF 1.3, part 3). The libraries that read their values leave out the styles."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from etalam.base import limits
from etalam.data.workbooks.formatting import Assessment, Font, Sheets, Uncalculated, shown_number, shown_text

_OFFICE, _STYLE, _TABLE, _TEXT, _NUMBER, _FO, _SVG = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text", "datastyle", "xsl-fo-compatible", "svg-compatible")
)
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")


def sheets(raw: bytes, path: Path) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        content = ElementTree.fromstring(archive.read("content.xml"))
        shared = [ElementTree.fromstring(archive.read("styles.xml"))] if "styles.xml" in archive.namelist() else []
    styles = _Styles([*shared, content])
    for table in content.iterfind(f".//{_OFFICE}spreadsheet/{_TABLE}table"):
        yield table.get(f"{_TABLE}name", ""), _rows(table, styles, path)


class _Styles:
    """The styles of cells and of spans of text, each of which may have a parent."""

    def __init__(self, documents: list[Element]) -> None:
        def named(tag: str) -> list[tuple[str, Element]]:
            return [(found.get(f"{_STYLE}name", ""), found) for root in documents for found in root.iter(tag)]

        self.styles = {(style.get(f"{_STYLE}family"), name): style for name, style in named(f"{_STYLE}style")}
        self.families = {name: face.get(f"{_SVG}font-family", name) for name, face in named(f"{_STYLE}font-face")}
        self.percent_formats = {name for name, _ in named(f"{_NUMBER}percentage-style")}

    def lineage(self, family: str, name: str | None) -> list[Element]:
        """The style, its parent, and so on."""
        found: list[Element] = []
        while (style := self.styles.get((family, name or ""))) is not None and len(found) < limits.NESTING:
            found.append(style)
            name = style.get(f"{_STYLE}parent-style-name")
        return found

    def is_percent(self, name: str | None) -> bool:
        formats = (style.get(f"{_STYLE}data-style-name") for style in self.lineage("table-cell", name))
        return next(filter(None, formats), None) in self.percent_formats

    def font(self, family: str, name: str | None, font: Font) -> Font:
        """`font`, with the changes that the style makes to it."""
        for style in reversed(self.lineage(family, name)):
            for properties in style.findall(f"{_STYLE}text-properties"):
                if face := properties.get(f"{_STYLE}font-name") or properties.get(f"{_FO}font-family"):
                    font = replace(font, name=self.families.get(face, face).strip("'\""))
                if line := properties.get(f"{_STYLE}text-line-through-style"):
                    font = replace(font, struck=line != "none")
                if position := properties.get(f"{_STYLE}text-position"):
                    height = position.split()[0]  # super, sub, or a percentage of the font's height
                    is_raised = height == "super" or (height != "sub" and float(height.rstrip("%")) > 0)
                    font = replace(font, raised=is_raised)
        return font


def _repeats(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}-repeated", "1")))


def _rows(table: Element, styles: _Styles, path: Path) -> Iterator[list[object]]:
    """Empty rows and cells are repeated to the edge of the sheet, so they are counted, and given only before others."""
    column_styles: list[str | None] = []
    for column in table.iter(f"{_TABLE}table-column"):
        count = min(_repeats(column, "columns"), limits.COLUMNS - len(column_styles))
        column_styles += [column.get(f"{_TABLE}default-cell-style-name")] * count
    empty_rows = 0
    for row in table.iter(f"{_TABLE}table-row"):
        cells = _cells(row, column_styles, styles, path)
        if not cells:
            empty_rows += _repeats(row, "rows")
            continue
        yield from ([] for _ in range(empty_rows))
        yield from (cells for _ in range(_repeats(row, "rows")))
        empty_rows = 0


def _cells(row: Element, column_styles: list[str | None], styles: _Styles, path: Path) -> list[object]:
    cells: list[object] = []
    position = 0
    for cell in (child for child in row if child.tag in _CELLS):
        start, position = position, position + _repeats(cell, "columns")
        has_content = cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula") or "".join(cell.itertext())
        if not has_content:
            continue
        limits.check_count(position, limits.COLUMNS, "columns", path)
        cells += [None] * (start - len(cells))
        own_style = cell.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name")
        for column in range(start, position):
            column_style = column_styles[column] if column < len(column_styles) else None
            cells.append(_shown(cell, own_style or column_style, styles))
    return cells


def _shown(cell: Element, style: str | None, styles: _Styles) -> object:
    kind, number = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    font = styles.font("table-cell", style, Font())
    runs: list[Assessment] = []
    for paragraph in cell.findall(f"{_TEXT}p"):  # a comment's paragraphs lie deeper
        runs += [*_runs(paragraph, font, styles), (" ", font)]
    is_error = "".join(text for text, _ in runs).startswith(("#", "Err:"))  # older programs give it the value 0
    if kind in ("float", "percentage", "currency") and number and not is_error:
        return shown_number(float(number), font, kind == "percentage" or styles.is_percent(style))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind in ("date", "time"):  # as shown, 1.5 may be the first of May
        return cell.get(f"{_OFFICE}{kind}-value")
    if cell.get(f"{_TABLE}formula") and not runs and kind != "string":
        return Uncalculated()
    return shown_text(runs or [(cell.get(f"{_OFFICE}string-value", ""), font)])


def _runs(element: Element, font: Font, styles: _Styles) -> Iterator[Assessment]:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        yield " ", font
    font = styles.font("text", element.get(f"{_TEXT}style-name"), font)
    yield element.text or "", font
    for child in element:
        if child.tag != f"{_OFFICE}annotation":
            yield from _runs(child, font, styles)
        yield child.tail or "", font
