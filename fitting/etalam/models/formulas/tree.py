"""A formula's tree, its value and its exact derivatives."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

NEGATIVE = "negative"
FUNCTIONS = ("exp", "ln", "log10", "sqrt", "abs")


@dataclass(frozen=True)
class Operation:
    """`operator` is one of + - * / ^, NEGATIVE or a function. `depth` counts the operations to the furthest leaf."""

    operator: str
    operands: tuple["Node", ...]
    depth: int


Node = Operation | str | float  # a leaf is a name or a number

# For each operator: its value, and its derivative by each operand, from the result and the operands.
_Rule = Callable[..., Any]
_RULES: dict[str, tuple[_Rule, tuple[_Rule, ...]]] = {
    "+": (np.add, (lambda y, a, b: 1.0, lambda y, a, b: 1.0)),
    "-": (np.subtract, (lambda y, a, b: 1.0, lambda y, a, b: -1.0)),
    "*": (np.multiply, (lambda y, a, b: b, lambda y, a, b: a)),
    "/": (np.divide, (lambda y, a, b: 1 / b, lambda y, a, b: -y / b)),
    "^": (np.power, (lambda y, a, b: b * np.power(a, b - 1), lambda y, a, b: np.where(y == 0, 0.0, y * np.log(a)))),
    NEGATIVE: (np.negative, (lambda y, a: -1.0,)),
    "exp": (np.exp, (lambda y, a: y,)),
    "ln": (np.log, (lambda y, a: 1 / a,)),
    "log10": (np.log10, (lambda y, a: 1 / (a * np.log(10)),)),
    "sqrt": (np.sqrt, (lambda y, a: 0.5 / y,)),
    "abs": (np.abs, (lambda y, a: np.sign(a),)),
}


def names_in(node: Node) -> list[str]:
    """Each once, from left to right."""
    if isinstance(node, Operation):
        return list(dict.fromkeys(name for operand in node.operands for name in names_in(operand)))
    return [node] if isinstance(node, str) else []


def evaluate(node: Node, known: Mapping[str, Any], by: Collection[str] = ()) -> tuple[Any, dict[str, Any]]:
    """The value, and its derivatives by those of the names `by` that it depends on.

    The chain rule carries them up from the leaves (forward-mode automatic differentiation).
    """
    if isinstance(node, str):
        return np.asarray(known[node], dtype=float), {node: 1.0} if node in by else {}
    if not isinstance(node, Operation):
        return np.float64(node), {}
    function, partials = _RULES[node.operator]
    operands, inner_derivatives = zip(*[evaluate(operand, known, by) for operand in node.operands], strict=True)
    value = function(*operands)
    derivatives: dict[str, Any] = {}
    for partial, inner in zip(partials, inner_derivatives, strict=True):
        outer = partial(value, *operands) if inner else 0.0
        for name, derivative in inner.items():
            # An operand that does not move, such as ρ/ρc at ρ = 0, moves nothing, however steep the function is there.
            derivatives[name] = derivatives.get(name, 0.0) + np.where(derivative == 0, 0.0, outer * derivative)
    return value, derivatives


def degree(node: Node, names: Collection[str]) -> float:
    """The degree of the formula as a polynomial in `names`; infinite if it is none."""
    if not isinstance(node, Operation):
        return 1 if node in names else 0
    degrees = [degree(operand, names) for operand in node.operands]
    if node.operator in ("+", "-", NEGATIVE):
        return max(degrees)
    if node.operator == "*":
        return sum(degrees)
    if node.operator == "/" and degrees[1] == 0:
        return degrees[0]
    return np.inf if any(degrees) else 0
