"""CoolProp's fluid files."""

import json
import uuid
from typing import Any

import numpy as np

from etalam.base.types import Array
from etalam.states.fluids import EXPORT_MARK
from etalam.states.library import coolprop
from etalam.states.properties import transport


def fluid_file(fluid: str) -> dict[str, Any]:
    return dict(json.loads(coolprop().get_fluid_param_string(fluid, "JSON"))[0])


def values_from(content: dict[str, Any], property: str, T: Array, rho: Array) -> Array:
    """What CoolProp makes of a fluid file. It cannot forget a fluid, so the trial has a name of its own."""
    name = f"trial{EXPORT_MARK}_{uuid.uuid4().hex}"
    coolprop().add_fluids_as_JSON(
        "HEOS", json.dumps([content | {"INFO": content["INFO"] | {"NAME": name, "CAS": name}}])
    )
    return np.asarray(transport(name, property, T, rho)[property])
