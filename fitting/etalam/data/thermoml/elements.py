"""Safe parsing of the XML, and the text and numbers of its elements."""

import io
import math
import re
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from etalam.base import limits
from etalam.base.encoding import decode
from etalam.base.errors import InputError
from etalam.base.text import one_line


def is_xml(raw: bytes) -> bool:
    start = raw[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return re.match(rb"<(\?xml|!|(\w+:)?DataReport)", start) is not None


def parse(raw: bytes, path: Path) -> Element:
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']((?:iso|windows|latin|cp)[\w-]+)", raw, re.I)
    text = re.sub(r"^\s*<\?xml[^>]*\?>", "", decode(raw, path, declared[1].decode() if declared else None))
    depth = 0
    try:
        for event, element in ElementTree.iterparse(io.StringIO(text), ("start", "end")):
            depth += 1 if event == "start" else -1
            limits.check_count(depth, limits.NESTING, "levels of nesting", path)
            element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise InputError(f"{path} declares XML entities, which are never expanded. Remove its DOCTYPE.") from None
    except ParseError as error:
        raise InputError(f"{path} is not well-formed XML: {error}. Download or export it again.") from None
    root: Element = element
    if root.tag != "DataReport":
        raise InputError(f"{path} is XML, but not ThermoML: its root is <{root.tag}>, not <DataReport>.")
    return root


def text_of(element: Element, path: str) -> str:
    return one_line(element.findtext(path) or "")


def number_of(element: Element, path: str, place: str, *, unsigned: bool = False) -> float:
    """NaN if there is no such element. `unsigned` drops a minus sign."""
    text = text_of(element, path).removeprefix("-" if unsigned else "")
    try:
        value = float(text) if text else math.nan
    except ValueError:
        value = math.inf
    if math.isinf(value) or value < 0:
        raise InputError(f"{place}: <{path.rpartition('/')[2]}> holds '{text[:40]}', not a positive number. Mend it.")
    return value
