"""Opens a DATASET: finds its description and its file, and hands the file to the right reader."""

import hashlib
import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from etalam.base import limits, yaml_files
from etalam.base.bundle import locate, outside_path
from etalam.base.encoding import decode
from etalam.base.errors import InputError, suggest
from etalam.base.messages import muted, note, warn
from etalam.base.schema import file_content, validate
from etalam.base.text import listed, slug
from etalam.data.description import Description
from etalam.data.origin import Described
from etalam.data.reading import Reading
from etalam.data.tables.delimited import split_text
from etalam.data.tables.layout import NoTableError, find_table
from etalam.data.tables.sheet import Sheet
from etalam.data.tables.table_points import read_sheet
from etalam.data.tables.workbook import is_workbook, read_workbook
from etalam.data.thermoml import is_xml, read_thermoml


@dataclass(frozen=True)
class Opened:
    described: Described
    readings: list[Reading]
    checksums: dict[str, str]


def describe(reference: str | Path, settings: dict[str, Any] | None = None, folder: Path = Path()) -> Described:
    """`settings` are keys of a description. They stand in for one when `reference` is the data file itself."""
    path = locate("dataset", reference, folder)
    if path.suffix.lower() not in (".yaml", ".yml"):
        options = yaml_files.Document(Path(f"the options for {path.name}"), None, {})
        description = validate(Description, {**(settings or {}), "file": path.name}, options)
        return Described(description, path, slug(path.stem))
    if settings:
        warn(f"{path.name} is a description, so the options for reading ({listed(settings)}) do not apply to it.")
    document = yaml_files.load(path)
    description = validate(Description, file_content(document, "description"), document)
    data_path = outside_path(description.file) if description.outside else path.parent / description.file
    return Described(description, data_path, slug(description.name or path.stem), document)


def open_dataset(described: Described, states_only: bool = False) -> Opened:
    description, path = described.description, described.path
    if description.outside and not path.is_file():
        raise InputError(
            f"{described.name} needs the file {description.file}, which is not bundled. {description.outside.get} "
            f"(doi:{description.doi}). Save it as {path}, or set ETALAM_DATA to the folder that holds it."
        )
    if described.document and not os.path.isfile(path):  # noqa: PTH113 (is False, not an error, for an impossible name)
        raise described.document.error(("file",), f"there is no file {path}. Give its path from the description.")
    raw = limits.read_bytes(path, limits.DATA_FILE_BYTES)
    checksums = {path.name: hashlib.sha256(raw).hexdigest()}
    if described.document:
        checksums[described.document.path.name] = hashlib.sha256(described.document.path.read_bytes()).hexdigest()
    if description.outside and description.outside.sha256 != checksums[path.name]:
        warn(f"{path} differs from the file that {described.name} describes (checksum). Check what was read.")
    if is_xml(raw):
        return Opened(described, [read_thermoml(raw, described)], checksums)
    if is_workbook(raw):
        sheets = _chosen_sheets(read_workbook(raw, path), described, states_only)
    else:
        sheets = [split_text(decode(raw, path, description.encoding), path, description.delimiter)]
    readings = [
        read_sheet(sheet, replace(described, name=slug(sheet.name)) if len(sheets) > 1 else described, states_only)
        for sheet in sheets
    ]
    return Opened(described, readings, checksums)


def _chosen_sheets(sheets: list[Sheet], described: Described, states_only: bool) -> list[Sheet]:
    by_name, wanted = {sheet.name: sheet for sheet in sheets}, described.description.sheet
    if wanted and (wanted != ["all"] or "all" in by_name):
        for name in wanted:
            if name not in by_name:
                raise InputError(f"{described.place('sheet')}: there is no sheet '{name}'. {suggest(name, by_name)}")
        return [by_name[name] for name in dict.fromkeys(wanted)]
    tables = [sheet for sheet in sheets if _has_table(sheet, described, states_only)]
    if len(tables) > 1 and not wanted:
        raise InputError(
            f"{described.path}: the sheets {listed((repr(sheet.name) for sheet in tables), 30)} each hold a table. "
            f"Choose with {described.mend('--sheet NAME, or take each as a source with --sheet all', 'sheet')}."
        )
    others = [repr(sheet.name) for sheet in sheets if sheet.rows and sheet not in tables]
    if tables and others:
        note(f"{described.path.name}: no table of measurements in the sheet {listed(others)}; passed over.")
    if not sheets:
        raise InputError(f"{described.path} has no sheets.")
    return tables or [max(sheets, key=lambda sheet: len(sheet.rows))]  # whose reading then says what it lacks


def _has_table(sheet: Sheet, described: Described, states_only: bool) -> bool:
    try:
        with muted():
            find_table(sheet, described.description, states_only)
    except NoTableError:
        return False
    return True
