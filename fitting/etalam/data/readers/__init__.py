"""One module for each kind of file. A module put in this folder is found, and needs two functions:

    def recognises(raw: bytes) -> bool
    def read(raw: bytes, described: DataFile) -> list[Sheet] | Reading

Sheets of text cells go on to the table reader. A format with a structure of its own gives a `Reading`.
"""

import importlib
import pkgutil
from typing import Protocol, cast

from etalam.data.origin import DataFile
from etalam.data.reading import Reading
from etalam.data.tables.sheet import Sheet

# These take any ZIP archive, any XML, any JSON and anything at all, so they are asked last.
_GENERAL = ["workbook", "thermoml", "json", "text"]


class Reader(Protocol):
    def recognises(self, raw: bytes) -> bool: ...

    def read(self, raw: bytes, described: DataFile) -> list[Sheet] | Reading: ...


def reader_for(raw: bytes) -> Reader:
    """The first reader that recognises a file's content. The file's name plays no part."""
    specific = sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name not in _GENERAL)
    readers = (cast(Reader, importlib.import_module(f"{__name__}.{name}")) for name in specific + _GENERAL)
    return next(reader for reader in readers if reader.recognises(raw))
