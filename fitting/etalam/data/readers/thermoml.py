"""XML, which is taken for ThermoML."""

from etalam.data.origin import DataFile
from etalam.data.reading import Reading
from etalam.data.thermoml import is_xml, read_thermoml


def recognises(raw: bytes) -> bool:
    return is_xml(raw)


def read(raw: bytes, described: DataFile) -> Reading:
    return read_thermoml(raw, described)
