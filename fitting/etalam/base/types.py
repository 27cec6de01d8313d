"""Names that all rooms share."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]
Labels = NDArray[np.str_]

Property = Literal["viscosity", "conductivity"]
Phase = Literal["gas", "liquid", "supercritical"]

POINT_COLUMNS = ["source", "fluid", "property", "T_K", "p_Pa", "rho_kg_m3", "phase", "value", "u_rel", "flag"]

SYMBOL = {"viscosity": "η", "conductivity": "λ"}
SI_UNIT = {"viscosity": "Pa s", "conductivity": "W/(m K)"}
# The units in which people read these values, and their size in SI.
READING_UNIT = {"viscosity": ("µPa s", 1e-6), "conductivity": ("mW/(m K)", 1e-3)}
