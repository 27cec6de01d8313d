"""Formulas that a user writes: parsed into a tree, which is evaluated and printed. Their text is never run."""
