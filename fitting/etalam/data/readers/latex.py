"""The tables of a LaTeX file, each as a sheet under its caption."""

import re
from dataclasses import replace
from pathlib import Path

from etalam.base import limits
from etalam.base.encoding import ascii_part, decode
from etalam.data.origin import DataFile
from etalam.data.tables.headers import read_heading
from etalam.data.tables.latex_text import ARGUMENT, OPTIONS, printed
from etalam.data.tables.sheet import Sheet

_WITH_WIDTH = r"tabular[*xy]|xltabular"
_WITHOUT_WIDTH = r"tabular|longtable|supertabular|tblr|longtblr|array|deluxetable"
_BEGIN = re.compile(rf"\\begin\{{(?:(?:{_WITH_WIDTH})\}}\s*\{{[^{{}}]*\}}|(?:{_WITHOUT_WIDTH})\}}){OPTIONS}{ARGUMENT}")
_END = re.compile(rf"\\end\{{(?:{_WITH_WIDTH}|{_WITHOUT_WIDTH})\}}")
_BARE_ROW = re.compile(r"^[^&\n]*\d[^&\n]*&[^\n]*\\\\", re.M)
_ROW_END = re.compile(r"(?:\\\\\*?|\\tabularnewline)(?:\[[-\d.]+\s*[a-z]{2}\])?")
_CAPTION = re.compile(rf"\\caption\*?{OPTIONS}{ARGUMENT}")
_FLOAT_EDGE = re.compile(r"\\(?:begin|end)\{(?:sideways)?table\*?\}")
_RULE = re.compile(
    r"\\(?:hline|toprule|midrule|bottomrule|colrule|botrule|tableline|addlinespace|end(?:first|last)?(?:head|foot))\b"
    rf"{OPTIONS}|\\(?:cline|cmidrule|noalign){OPTIONS}(?:\(\w*\))?{ARGUMENT}"
)
_MULTICOLUMN = re.compile(rf"\\multicolumn\s*\{{\s*(\d{{1,3}})\s*\}}{ARGUMENT}{ARGUMENT}")
_ANY_WIDTH = r"\s*(?:\*|\{[^{}]*\})"
_MULTIROW = re.compile(rf"\\multirow{OPTIONS}\s*\{{\s*(\d{{1,4}})\s*\}}{OPTIONS}{_ANY_WIDTH}{OPTIONS}{ARGUMENT}")
_COLUMN_TYPE = re.compile(rf"([@!<>]){ARGUMENT}|[a-zA-Z]{OPTIONS}(?:\s*\{{[^{{}}]*\}})*")


def recognises(raw: bytes) -> bool:
    """By a table's environment, or by rows copied out of one."""
    if raw.startswith((b"PK", b"\xd0\xcf")) or b"&" not in raw or b"\\" not in raw:
        return False
    text = ascii_part(raw)
    if text.lstrip().startswith(("<", '{"')):
        return False
    return bool(_BEGIN.search(text)) or len(_BARE_ROW.findall(text[:2000])) > 1


def read(raw: bytes, described: DataFile) -> list[Sheet]:
    path = described.path
    text = decode(raw, path, described.description.encoding)
    limits.check_count(text.count("\n"), limits.ROWS, "rows", path)
    limits.check_count(text.count("&"), limits.CELLS, "cells", path)
    text = re.sub(r"(\\.)|%.*", lambda match: match[1] or "", text)  # comments
    sheets, position = [], 0
    while begin := _BEGIN.search(text, position):
        end = _end_of(text, begin.end())
        title = _caption(text, position, begin.start(), end)
        sheets.append(_sheet(path, text[begin.end() : end], _line_at(text, begin.end()), begin[1], title))
        position = end
    if len(sheets) > 1:
        return [
            replace(sheet, name=f"table {number}", place=f"{path}, table {number}")
            for number, sheet in enumerate(sheets, 1)
        ]
    return sheets or [_sheet(path, text, 1, "", "")]


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _end_of(text: str, start: int) -> int:
    """Past the tables within, which authors use to break a heading into lines."""
    for end in _END.finditer(text, start):
        if len(_BEGIN.findall(text, start, end.start())) == len(_END.findall(text, start, end.start())):
            return end.start()
    return len(text)


def _caption(text: str, earliest: int, start: int, end: int) -> str:
    """Of the float that the table stands in, whether above the table or below it."""
    edges_before = list(_FLOAT_EDGE.finditer(text, 0, start))
    edge_after = _FLOAT_EDGE.search(text, end)
    first = edges_before[-1].end() if edges_before else earliest
    last = edge_after.start() if edge_after and edge_after[0].startswith(r"\end") else end
    captions = _CAPTION.findall(text, first, last)
    return printed(captions[0]) if len(captions) == 1 else ""


def _sheet(path: Path, body: str, line: int, column_types: str, title: str) -> Sheet:
    rows, numbers = ([[title]], [line - 1]) if title else ([], [])
    for pattern in (_RULE, _CAPTION):
        body = pattern.sub(lambda match: "\n" * match[0].count("\n"), body)
    body = _END.sub("}", _BEGIN.sub("{", body))
    joints = _joints(column_types)
    spanning: dict[int, tuple[str, int]] = {}  # by column: the text of a \multirow, and the rows that it has left
    for source in _split(body, _ROW_END):
        limits.check_count(len(source), 10 * limits.CELL_CHARACTERS, "characters", f"{path}, line {line}")
        cells = _cells(source, spanning)
        limits.check_count(len(cells), limits.COLUMNS, "columns", f"{path}, line {line}")
        if any(cells):
            rows.append(_joined(cells, joints))
            numbers.append(line + source[: -len(source.lstrip())].count("\n"))
        line += source.count("\n")
    return Sheet(str(path), rows, numbers)


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """At the separators that stand outside all braces."""
    parts, start, depth = [], 0, 0
    for token in re.finditer(rf"(?P<separator>{separator.pattern})|\\.|[{{}}]", text):
        if token["separator"] and depth <= 0:
            parts.append(text[start : token.start()])
            start = token.end()
        elif token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth -= 1
    return [*parts, text[start:]]


def _cells(row: str, spanning: dict[int, tuple[str, int]]) -> list[str]:
    cells: list[str] = []
    for source in _split(row, re.compile("&")):
        column, width = len(cells), 1
        if across := _MULTICOLUMN.search(source):
            source, width = across[3], int(across[1])
        if down := _MULTIROW.search(source):
            source = down[2]
        text = printed(source)
        above, rows_left = spanning.pop(column, ("", 0))
        if down and not read_heading(text).role:  # a heading is not repeated in the row of units
            spanning[column] = (text, int(down[1]) - 1)
        elif rows_left and not text:
            text, spanning[column] = above, (above, rows_left - 1)
        cells += [text] + [""] * (width - 1)
    return cells


def _joints(column_types: str) -> dict[int, str]:
    """With `r@{.}l` or `r@{$\\pm$}l`, one number stands in two columns. Gives the second of each, and the sign."""
    types = re.sub(rf"\*\s*\{{(\d{{1,3}})\}}{ARGUMENT}", lambda match: match[2] * int(match[1]), column_types)
    joints, column = {}, 0
    for match in _COLUMN_TYPE.finditer(types):
        if not match[1]:
            column += 1
        elif match[1] in "@!" and column and (sign := printed(match[2])) in (".", ",", "±"):
            joints[column] = sign
    return joints


def _joined(cells: list[str], joints: dict[int, str]) -> list[str]:
    joined: list[str] = []
    for column, text in enumerate(cells):
        if column not in joints:
            joined.append(text)
        elif text:
            joined[-1] += joints[column] + text
    return joined
