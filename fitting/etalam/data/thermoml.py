"""Reads pure-fluid viscosities and conductivities from a ThermoML file (IUPAC, schema 2.0 and later)."""

import io
import math
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError

import pandas as pd
from defusedxml import DefusedXmlException, ElementTree

from etalam.base import limits
from etalam.base.encoding import decode
from etalam.base.errors import InputError
from etalam.base.messages import note
from etalam.base.text import counted, listed, one_line, slug
from etalam.data.description import Provenance
from etalam.data.origin import Described
from etalam.data.reading import Compound, Reading, new_points
from etalam.data.rules import build_rules
from etalam.data.stated_uncertainty import factor_for

_PROPERTIES = {
    "Viscosity, Pa*s": "viscosity",
    "Kinematic viscosity, m2/s": "viscosity",
    "Fluidity, 1/Pa/s": "viscosity",
    "Thermal conductivity, W/m/K": "conductivity",
}
# The column, the factor to SI and the power: a volume is the inverse of a density.
_STATE = {
    "Temperature, K": ("T_K", 1.0, 1),
    "Pressure, kPa": ("p_Pa", 1e3, 1),
    "Mass density, kg/m3": ("rho_kg_m3", 1.0, 1),
    "Amount density, mol/m3": ("rho_mol_m3", 1.0, 1),
    "Specific volume, m3/kg": ("rho_kg_m3", 1.0, -1),
    "Molar volume, m3/mol": ("rho_mol_m3", 1.0, -1),
}
_PHASES = {"Liquid": "liquid", "Gas": "gas", "Fluid (supercritical or subcritical phases)": "", "": ""}
_AIR = "Air at 1 atmosphere"


def is_xml(raw: bytes) -> bool:
    start = raw[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return re.match(rb"<(\?xml|!|(\w+:)?DataReport)", start) is not None


def read_thermoml(raw: bytes, described: Described) -> Reading:
    path = described.path
    root = _parse(raw, path)
    compounds = {_compound_id(element): _compound(element) for element in root.findall("Compound")}
    rows: list[dict[str, Any]] = []
    passed: Counter[str] = Counter()
    methods: dict[str, None] = {}
    for number, block in enumerate(root.findall("PureOrMixtureData"), 1):
        components = [_compound_id(element) for element in block.findall("Component")]
        for element in block.findall("Property"):
            reason = "mixtures" if len(components) != 1 else _unusable(element, described.description.property)
            if reason:
                passed[reason] += len(block.findall("NumValues"))
                continue
            if components[0] not in compounds:
                raise InputError(f"{path}, data set {number}: its component is not a Compound of the file. Mend it.")
            found = _block_rows(block, element, f"{path}, data set {number}", passed)
            name = compounds[components[0]].names[0]
            rows += [row | {"fluid": name, "row": f"{number}:{row['row']}"} for row in found]
            methods[_text(element, ".//eMethodName") or _text(element, ".//sMethodName")] = None
    limits.check_count(len(rows), limits.ROWS, "points", path)
    summary = listed((f"{reason} ({counted(count, 'point')})" for reason, count in passed.items()), 12)
    if not rows:
        wanted = described.description.property or "viscosity or conductivity"
        raise InputError(f"{path} has no pure-fluid {wanted}. It holds: {summary or 'no data'}. Use another file.")
    if passed and not described.document:
        note(f"{path.name}: passed over {summary}.")
    provenance, name = _citation(root.find("Citation"))
    source = described.description.name or name or described.name
    points = new_points(len(rows), source=source, **pd.DataFrame(rows).to_dict("series"))
    provenance = provenance.model_copy(update={"method": "; ".join(filter(None, methods))})
    rules = build_rules(points, replace(described, name=source))
    return Reading(
        str(path), points, described.description, rules, provenance, {c.names[0]: c for c in compounds.values()}
    )


def _parse(raw: bytes, path: Path) -> Element:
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


def _text(element: Element, path: str) -> str:
    return one_line(element.findtext(path) or "")


def _number(element: Element, path: str, place: str) -> float:
    text = _text(element, path)
    try:
        value = float(text) if text else math.nan
    except ValueError:
        value = math.inf
    if math.isinf(value) or value < 0:
        raise InputError(f"{place}: <{path.rpartition('/')[2]}> holds '{text[:40]}', not a positive number. Mend it.")
    return value


def _compound_id(element: Element) -> str:
    return next(filter(None, (_text(element, p) for p in ("nCompIndex", "RegNum/nOrgNum", "RegNum/nCASRNum"))), "")


def _compound(element: Element) -> Compound:
    names = [one_line(name.text or "") for tag in ("sCommonName", "sIUPACName") for name in element.findall(tag)]
    if cas := _text(element, "RegNum/nCASRNum"):
        names.append(f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1]}")
    key = _text(element, "sStandardInChIKey").removeprefix("InChIKey=")
    names = list(filter(None, names)) or [key or _text(element, "sFormulaMolec") or "unnamed compound"]
    return Compound(key or _key_from_name(names[0]), tuple(names))


def _key_from_name(name: str) -> str:
    """Older files have no InChIKey, and may invert names as Chemical Abstracts does: "ethane, 1,1-difluoro-"."""
    from chemicals.identifiers import get_pubchem_db

    stem, _, prefix = name.lower().partition(", ")
    found = get_pubchem_db().search_name(prefix.rstrip("-") + stem, autoload=False)
    return str(found.InChI_key) if found else ""


def _unusable(element: Element, wanted: str | None) -> str:
    name = _text(element, ".//ePropName")
    if name not in _PROPERTIES or wanted not in (None, _PROPERTIES[name]):
        return name.partition(",")[0].lower() or "unnamed properties"
    if not (_text(element, "ePresentation") or "Direct").startswith("Direct"):
        return "values given as differences, ratios or means"
    phase = _text(element, "PropPhaseID/ePropPhase")
    return "" if phase in _PHASES else f"the phase '{phase}'"


def _block_rows(block: Element, prop: Element, place: str, passed: Counter[str]) -> list[dict[str, Any]]:
    name, label = _text(prop, ".//ePropName"), _PHASES[_text(prop, "PropPhaseID/ePropPhase")]
    phases = {_text(phase, "ePhase") for phase in block.findall("PhaseID")}
    fixed: dict[str, float] = {"p_Pa": 101_325.0} if _AIR in phases else {}
    for constraint in block.findall("Constraint"):
        fixed |= _state(_text(constraint, ".//ConstraintType/*"), constraint, "nConstraintValue", constraint, place)
    variables = {_text(variable, "nVarNumber"): variable for variable in block.findall("Variable")}
    properties = {_text(other, "nPropNumber"): other for other in block.findall("Property")}
    rows = []
    for number, point in enumerate(block.findall("NumValues"), 1):
        at = f"{place}, point {number}"
        row: dict[str, Any] = dict(fixed)
        for entry in point.findall("VariableValue"):
            if (variable := variables.get(_text(entry, "nVarNumber"))) is not None:
                row |= _state(_text(variable, ".//VariableType/*"), entry, "nVarValue", variable, at)
        value = uncertainty = math.nan
        for entry in point.findall("PropertyValue"):
            if properties.get(_text(entry, "nPropNumber")) is prop:
                value, uncertainty = _number(entry, "nPropValue", at), _uncertainty(entry, prop, at)
        if not (value > 0 and row.get("T_K", 0) > 0):
            passed["points with no temperature or no value"] += 1
            continue
        saturated = label and {"Liquid", "Gas"} <= phases and "p_Pa" not in row
        rows.append(
            row
            | {
                "row": number,
                "property": _PROPERTIES[name],
                "value": 1 / value if name.startswith("Fluidity") else value,
                "kinematic": name.startswith("Kinematic"),
                "u_rel": uncertainty / value or math.nan,
                "label": f"saturated {label}" if saturated else label,
            }
        )
    return rows


def _state(kind: str, entry: Element, tag: str, definition: Element, place: str) -> dict[str, float]:
    if kind not in _STATE:
        return {}
    column, factor, power = _STATE[kind]
    number, spread = _number(entry, tag, place), _uncertainty(entry, definition, place)
    if column.startswith("rho"):
        return {column: number**power, "u_rho": spread / number} if number else {column: 0.0}
    return {column: number * factor, f"u_{column[0]}": spread * factor}


def _uncertainty(entry: Element, definition: Element, place: str) -> float:
    """The standard uncertainty; the combined one if there is one. Its coverage stands with the definition."""
    for tag, infix in (
        ("CombinedUncertainty", "Comb"),
        ("PropUncertainty", ""),
        ("VarUncertainty", ""),
        ("ConstrUncertainty", ""),
    ):
        for found in entry.findall(tag):
            standard = _number(found, f"n{infix}StdUncertValue", place)
            if standard >= 0:
                return standard
            expanded, assessment = _number(found, f"n{infix}ExpandUncertValue", place), f"n{infix}UncertAssessNum"
            terms = next(
                (d for d in definition.findall(tag) if _text(d, assessment) == _text(found, assessment)), found
            )
            k, level = (_number(terms, f"n{infix}{name}", place) for name in ("CoverageFactor", "UncertLevOfConfid"))
            if expanded >= 0:
                return expanded / (k if k > 0 else factor_for(level))
    return math.nan


def _citation(citation: Element | None) -> tuple[Provenance, str]:
    if citation is None:
        return Provenance(), ""
    authors = [re.sub(r"\s*\[.*?\]", "", one_line(author.text or "")) for author in citation.findall("sAuthor")]
    year = _text(citation, "yrPubYr")
    where = ", ".join(filter(None, (_text(citation, tag) for tag in ("sPubName", "sVol", "sPage"))))
    text = ". ".join(part.rstrip(".") for part in ("; ".join(authors), _text(citation, "sTitle"), where) if part)
    name = slug(f"{authors[0].partition(',')[0]} {year}") if authors else ""
    return Provenance(citation=f"{text} ({year})" if year else text, doi=_text(citation, "sDOI")), name
