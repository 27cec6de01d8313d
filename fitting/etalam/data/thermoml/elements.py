"""Safe parsing of the XML, and the text and numbers of its elements."""

import math
import re
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import DefusedXmlException, ElementTree

from etalam.base import limits
from etalam.base.encoding import decode
from etalam.base.errors import InputError
from etalam.base.text import one_line

_NAMESPACE = ' xmlns="http://www.iupac.org/namespaces/ThermoML"'


def is_xml(raw: bytes) -> bool:
    start = raw[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return re.match(rb"<(\?xml|!|(\w+:)?DataReport)", start) is not None


def parse(raw: bytes, path: Path) -> Element:
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']((?:iso|windows|latin|cp)[\w-]+)", raw, re.I)
    text = re.sub(r"^\s*<\?xml[^>]*\?>", "", decode(raw, path, declared[1].decode() if declared else None))
    text = text.replace(_NAMESPACE, " " * len(_NAMESPACE), 1)  # quicker than to take it off every tag
    try:
        # Only a DOCTYPE can declare entities. Without one, the standard parser is as safe, and several times as fast.
        root: Element = ElementTree.fromstring(text) if "<!DOCTYPE" in text else fromstring(text)
    except DefusedXmlException:
        raise InputError(f"{path} declares XML entities, which are never expanded. Remove its DOCTYPE.") from None
    except ParseError as error:
        raise InputError(f"{path} is not well-formed XML: {error}. Download or export it again.") from None
    _check_nesting(root, path)
    _drop_namespaces(root)
    if root.tag != "DataReport":
        raise InputError(f"{path} is XML, but not ThermoML: its root is <{root.tag}>, not <DataReport>.")
    return root


def _drop_namespaces(root: Element) -> None:
    for element in root.iter():
        if "}" in element.tag:
            element.tag = element.tag.rpartition("}")[2]


def _check_nesting(root: Element, path: Path) -> None:
    level, depth = [root], 1
    while level := [child for element in level if len(element) for child in element[:]]:
        depth += 1
        limits.check_count(depth, limits.NESTING, "levels of nesting", path)


def text_of(element: Element, path: str) -> str:
    text = element.findtext(path) or ""
    is_bare_word = text.isprintable() and " " not in text  # as nearly all are: numbers
    return text if is_bare_word else one_line(text)


def number_of(element: Element, path: str, place: str, *, unsigned: bool = False) -> float:
    """NaN if there is no such element. `unsigned` drops a minus sign."""
    text = (element.findtext(path) or "").strip().removeprefix("-" if unsigned else "")
    try:
        value = float(text) if text else math.nan
    except ValueError:
        value = math.inf
    if math.isinf(value) or value < 0:
        tag = path.rpartition("/")[2]
        raise InputError(f"{place}: <{tag}> holds '{one_line(text)[:40]}', not a positive number. Mend it.")
    return value
