"""JSON is not read. It is recognised, so that the message can say what to use instead."""

import re
from typing import NoReturn

from etalam.base.encoding import ascii_part
from etalam.base.errors import InputError
from etalam.data.origin import DataFile

_START = re.compile(r'[\s\[]*\{\s*"[^"\n]*"\s*:')
_THERMOML_KEY = re.compile(r'"(DataReport|PureOrMixtureData|ReactionData|nVersionMajor|sCommonName|sAuthor)"\s*:')


def recognises(raw: bytes) -> bool:
    return _START.match(ascii_part(raw[:4000])) is not None


def read(raw: bytes, described: DataFile) -> NoReturn:
    path = described.path
    if _THERMOML_KEY.search(ascii_part(raw)):
        raise InputError(
            f"{path} is ThermoML's JSON form, which is not read. Use the XML form of the same article: "
            f"NIST's archive has it beside this one, as {path.stem}.xml."
        )
    raise InputError(f"{path} is JSON, which is not read. Save the table as CSV or as an .xlsx workbook.")
