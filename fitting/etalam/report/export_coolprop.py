"""A correlation as a CoolProp fluid file: the fluid's own, with one transport model replaced, under a new name."""

import hashlib
import json
from typing import Any

import pandas as pd

from etalam.base.errors import InputError
from etalam.models.correlation import Correlation
from etalam.models.critical import SimplifiedCrossover
from etalam.models.enhancement import BOLTZMANN
from etalam.models.term import Term
from etalam.report.provenance import provenance

_COOLPROP_BOLTZMANN = 1.3806488e-23


def coolprop_fluid(correlation: Correlation, base: dict[str, Any], mark: str, checks: pd.DataFrame) -> dict[str, Any]:
    """`base` is CoolProp's file for the fluid. The new name and CAS number keep other fluids that lean on it intact."""
    formulas, crossover = [], {"hardcoded": "None"}
    for term in correlation.terms:
        if (expression := term.expression()) is not None:
            formulas.append(f"{term.to_si!r}*({' '.join(expression.split())})")
        elif _is_native(term) and "type" not in crossover:
            crossover = _crossover(term, base)
        else:
            mend = "Leave it out with --drop-critical, or use --to python." if term.critical else "Use --to python."
            raise InputError(
                f"CoolProp cannot express the {term.type} term '{term.name}' of {correlation.name}. {mend}"
            )
    if not formulas:
        raise InputError(f"{correlation.name} has nothing that CoolProp can express.")
    # CoolProp adds up its parts, and insists that each variable which a part declares is read.
    formula = "let rho = Dmass\n0*T*rho + " + " + ".join(formulas)
    whole = {"type": "expression", "state_variables": ["T", "Dmass"], "formula": formula}
    model = {"BibTeX": "", "dilute": {"type": "expression", "state_variables": [], "formula": "0"}}
    model |= (
        {"higher_order": whole} if correlation.property == "viscosity" else {"residual": whole, "critical": crossover}
    )
    digest = hashlib.sha256(json.dumps(model).encode()).hexdigest()[:6]
    name = f"{base['INFO']['NAME']}{mark}_{digest}"
    info = {key: value for key, value in base["INFO"].items() if not key.startswith("INCHI")}
    info |= {"NAME": name, "CAS": f"{info['CAS']}{mark}_{digest}", "ALIASES": [], "REFPROP_NAME": "N/A"}
    about = {
        "about": provenance(correlation),
        "zero_density": "CoolProp refuses 0; use 1e-100",
        "check_values": checks.to_dict("records"),
    }
    return {
        "ETALAM": about,
        **base,
        "INFO": info,
        "TRANSPORT": base.get("TRANSPORT", {}) | {correlation.property: model},
    }


def _is_native(term: Term) -> bool:
    return type(term) is SimplifiedCrossover and term.other is None and term.nu == 0.63


def _crossover(term: Term, base: dict[str, Any]) -> dict[str, Any]:
    """CoolProp reduces by its own critical point and has an older Boltzmann constant; Γ and R take up both."""
    constants, values, equation = term.constants(), term.values, base["EOS"][0]
    reducing = equation["STATES"]["reducing"]
    rho_c = reducing["rhomolar"] * equation["molar_mass"]
    return {
        "type": "simplified_Olchowy_Sengers",
        "qD": 1 / values["qD_inverse"],
        "zeta0": values["xi0"],
        "GAMMA": values["Gamma"] * reducing["p"] / constants["p_c"] * (constants["rho_c"] / rho_c) ** 2,
        "R0": values["R"] * BOLTZMANN / _COOLPROP_BOLTZMANN,
        "gamma": constants["gamma"],
        "T_ref": constants["T_ref"],
    }
