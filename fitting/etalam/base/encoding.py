"""Bytes to text, for every text file that etalam reads."""

import codecs
from pathlib import Path

from etalam.base.errors import InputError
from etalam.base.messages import note
from etalam.base.text import encodable

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CODE_PAGES = ["cp1252", "cp1253", "cp850", "mac_roman", "cp932", "gb18030"]
# A statistical detector has too little to go on in a table of numbers; these spellings tell code pages apart.
_TELLTALES = ["µP", "μP", "µg", "μg", "°C", "°F", "°R", "℃", "m³", "m²", "·s", "·K", "±", "η ", "λ ", "η/", "λ/"]


def decode(raw: bytes, path: Path, encoding: str | None = None) -> str:
    damaged = not encoding and _damaged_utf8(raw)
    if damaged:
        note(f"{encodable(path.name)} is UTF-8 with a few stray bytes, which are read as '\ufffd'.")
    encoding = "utf-8" if damaged else encoding or _detect(raw, path)
    try:
        text = raw.decode(encoding, "replace" if damaged else "strict")
    except LookupError:
        raise InputError(f"{path}: '{encoding}' is no known encoding. Try utf-8, utf-16 or cp1252.") from None
    except UnicodeError as error:
        raise InputError(f"{path} is not {encoding} text ({error}). Save it as UTF-8, or give --encoding.") from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(f"{path} is not a text file. Save it as CSV or as an .xlsx workbook.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def ascii_part(raw: bytes) -> str:
    """Enough to tell a format by, whatever the encoding: no byte-order mark, and none of UTF-16's zeros."""
    return raw.replace(b"\0", b"").decode("ascii", "ignore")


def _damaged_utf8(raw: bytes) -> bool:
    """Text in a code page hardly ever holds a well-formed UTF-8 spelling of these signs."""
    return not _decodes(raw, "utf-8") and any(sign.encode() in raw for sign in ("µP", "μP", "°C", "m³"))


def _detect(raw: bytes, path: Path) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:2000]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if 0 in head or _decodes(raw, "utf-8"):
        return "utf-8"
    encoding = _code_page(raw)
    note(f"{encodable(path.name)} is not UTF-8; read as {encoding}.")
    return encoding


def _decodes(raw: bytes, encoding: str) -> bool:
    try:
        raw.decode(encoding)
    except UnicodeError:
        return False
    return True


def _code_page(raw: bytes) -> str:
    scores = {
        page: sum(sign in raw[:100_000].decode(page, "ignore") for sign in _TELLTALES)
        for page in _CODE_PAGES
        if _decodes(raw, page)
    }
    best = max(scores, key=scores.__getitem__)
    if scores[best] or (best == "cp1252" and sum(byte > 127 for byte in raw[:4000]) < 20):
        return best
    import charset_normalizer

    match = charset_normalizer.from_bytes(raw).best()
    return match.encoding if match else best
