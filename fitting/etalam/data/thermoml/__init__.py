"""Reads pure-fluid viscosities and conductivities from a ThermoML file (IUPAC, schema 2.0 and later).

`read_article` gives the rows of every pure compound, and knows nothing of descriptions or of CoolProp.
"""

from etalam.data.thermoml.article import Article, read_article
from etalam.data.thermoml.elements import is_xml
from etalam.data.thermoml.sources import read_thermoml

__all__ = ["Article", "is_xml", "read_article", "read_thermoml"]
