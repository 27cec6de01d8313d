"""The shapes that correct a fluid's baseline. They are the same for every fluid."""

from etalam.models.terms.entropy_scaling import EntropyShape as Shape

_TEMPERATURE = [Shape(), Shape(ln=1), Shape(ln=2), *(Shape(t=t) for t in (-2, -1, -0.5, 0.5, 1))]
_GAS = [Shape(c=1), Shape(ln=1, c=1), Shape(ln=2, c=1), Shape(t=-1, c=1), Shape(c=2), Shape(ln=1, c=2)]
_DENSITY = [Shape(t=t, d=d) for d in (1, 2, 3, 4, 6, 8, 12) for t in (1, 0, -0.5, -1, -2, -4)]
_MODERATE_DENSITY = [Shape(t=t, d=d, c=c) for c in (1, 2) for d in (1, 2, 3, 4) for t in (1, 0, -1, -2, -4, -6)]
_NEAR_CRITICAL = [Shape(d=1, a=a, b=b) for a in (0.7, 2, 5, 10) for b in (20, 100, 500, 2500)]
_NEAR_CRITICAL += [Shape(t=t, d=d, c=3) for d in (1, 2, 3) for t in (0, -6, -12)]
_ENTROPY = [Shape(t=t, s=s) for s in (1, 2, 3, 4, 6) for t in (1, 0.5, 0, -0.5, -1, -2)]
_ENTROPY += [Shape(t=t, s=s, c=c) for s in (1, 2) for c in (1, 2) for t in (0, -1, -4)]
_ENTROPY += [Shape(t=t, d=d, s=1, c=2) for d in (1, 2) for t in (0, -2, -6)]

WITHOUT_ENTROPY = _TEMPERATURE + _GAS + _DENSITY + _MODERATE_DENSITY + _NEAR_CRITICAL
WITH_ENTROPY = WITHOUT_ENTROPY + _ENTROPY
