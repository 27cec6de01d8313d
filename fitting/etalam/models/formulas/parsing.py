"""Text -> tree, by recursive descent over this grammar:

    sum      product (("+" | "-") product)*
    product  signed (("*" | "/") signed)*
    signed   ("+" | "-") signed | power
    power    atom ("^" signed)?
    atom     number | name | function bracket | bracket
    bracket  "(" sum ")" | "[" sum "]" | "{" sum "}"

So -x^2 is -(x^2), and a^b^c is a^(b^c).
"""

import functools
import math
import re
from dataclasses import dataclass

from etalam.base.errors import suggest
from etalam.models.formulas.tree import FUNCTIONS, NEGATIVE, Node, Operation

MOST_CHARACTERS = 5000
DEEPEST_NESTING = 30  # of brackets, signs and powers
DEEPEST_TREE = 150  # a sum of n parts is n - 1 deep

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)|(?P<name>[A-Za-z][A-Za-z0-9_]*|[ρπ])|(?P<sign>\*\*|\S)"
)
_SAME = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "ρ": "rho", "π": "pi"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_MENDS = {
    "=": "Give only the right-hand side.",
    ",": "Write decimals with a point. Each function takes one argument.",
    **dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "Write a power with ^, as in T^2."),
}
_ALLOWED = f"A formula has numbers, names, brackets, + - * / ^ and {', '.join(FUNCTIONS)}."


@dataclass(frozen=True)
class _Token:
    kind: str  # number, name, sign or end
    text: str
    position: int


@functools.lru_cache(maxsize=64)
def parse(text: str) -> Node:
    """Raises a ValueError that shows the place of the fault."""
    if len(text) > MOST_CHARACTERS:
        raise ValueError(
            f"the formula is over the limit of {MOST_CHARACTERS:,} characters. Split it into several terms."
        )
    return _Parser(text).formula()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.index, self.nesting = text, 0, 0
        self.tokens = [
            _Token("name" if match["name"] else str(match.lastgroup), _SAME.get(match[0], match[0]), match.start())
            for match in _TOKEN.finditer(text)
        ]
        self.tokens.append(_Token("end", "", len(text)))

    @property
    def next(self) -> _Token:
        return self.tokens[self.index]

    def take(self) -> _Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def formula(self) -> Node:
        node = self.sum()
        if self.next.kind != "end":
            raise self.no_operator()
        return node

    def sum(self) -> Node:
        node = self.product()
        while self.next.text in ("+", "-"):
            node = self.operation(self.take().text, node, self.product())
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.next.text in ("*", "/"):
            node = self.operation(self.take().text, node, self.signed())
        return node

    def signed(self) -> Node:
        self.nesting += 1
        if self.nesting > DEEPEST_NESTING:
            raise self.fault(self.next, f"it is nested over the limit of {DEEPEST_NESTING} levels. Simplify it.")
        if self.next.text in ("+", "-"):
            is_negative = self.take().text == "-"
            node = self.operation(NEGATIVE, self.signed()) if is_negative else self.signed()
        else:
            node = self.power()
        self.nesting -= 1
        return node

    def power(self) -> Node:
        node = self.atom()
        return self.operation(self.take().text, node, self.signed()) if self.next.text == "^" else node

    def atom(self) -> Node:
        if self.next.text in _CLOSING:
            return self.bracket()
        token = self.take()
        if token.kind == "number":
            number = float(token.text.replace("−", "-"))
            if math.isinf(number):
                raise self.fault(token, "the number is too large.")
            return number
        if token.kind != "name":
            found = f"'{token.text}' stands" if token.text else "it ends"
            mend = _MENDS.get(token.text, _ALLOWED)
            raise self.fault(token, f"{found} where a number, a name or a bracket should come. {mend}")
        is_called = self.next.text in _CLOSING
        if token.text in FUNCTIONS:
            if not is_called:
                raise self.fault(token, f"{token.text} needs brackets, as in {token.text}(T).")
            return self.operation(token.text, self.bracket())
        if is_called and token.text.lower() in ("log", "lg"):
            raise self.fault(token, f"'{token.text}' does not say to which base. Write ln or log10.")
        if is_called:
            hint = suggest(token.text, FUNCTIONS)
            raise self.fault(token, f"'{token.text}' is no function. {hint} For a product, write {token.text}*(...).")
        return token.text

    def bracket(self) -> Node:
        opening, node = self.take(), self.sum()
        closing = _CLOSING[opening.text]
        if self.next.kind == "end" or (self.next.text in _CLOSING.values() and self.next.text != closing):
            raise self.fault(opening, f"this '{opening.text}' is not closed. Add its '{closing}'.")
        if self.next.text != closing:
            raise self.no_operator()
        self.take()
        return node

    def operation(self, operator: str, *operands: Node) -> Operation:
        depth = 1 + max(operand.depth if isinstance(operand, Operation) else 0 for operand in operands)
        if depth > DEEPEST_TREE:
            problem = f"it is over the limit of {DEEPEST_TREE} operations in a row. Split it into several terms."
            raise self.fault(self.next, problem)
        return Operation(operator, operands, depth)

    def no_operator(self) -> ValueError:
        token = self.next
        if token.text in _CLOSING.values():
            return self.fault(token, f"this '{token.text}' closes no bracket. Remove it, or open one.")
        if token.kind != "sign" or token.text in _CLOSING:
            return self.fault(token, f"an operator is missing before '{token.text[:40]}'. For a product, write *.")
        return self.fault(token, f"{token.text!r} is not allowed. {_MENDS.get(token.text, _ALLOWED)}")

    def fault(self, token: _Token, problem: str) -> ValueError:
        around = " ".join(self.text[max(0, token.position - 15) : token.position + 15].split())
        return ValueError(f"in the formula, at character {token.position + 1} (near {around!r}): {problem}")
