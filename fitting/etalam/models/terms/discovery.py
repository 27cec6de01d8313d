"""Finds the types of term, so that a new one is a new file and nothing else."""

import functools
import importlib
import pkgutil

from etalam.models import terms
from etalam.models.terms.term import Term


@functools.cache
def term_types() -> dict[str, type[Term]]:
    """Every class in this folder that declares a `type_name`, by that name."""
    types: dict[str, type[Term]] = {}
    for found in pkgutil.iter_modules(terms.__path__):
        module = importlib.import_module(f"{terms.__name__}.{found.name}")
        for member in vars(module).values():
            is_named_term = isinstance(member, type) and issubclass(member, Term) and "type_name" in vars(member)
            if is_named_term and types.setdefault(member.type_name, member) is not member:
                raise TypeError(f"Two terms have the type_name '{member.type_name}'. Rename {member.__name__}'s.")
    return types
