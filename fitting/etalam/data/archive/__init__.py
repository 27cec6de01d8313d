"""NIST's ThermoML Archive: fetching it, indexing it, and reading the index.

`index` needs the standard library alone, so that `etalam find` is quick.
"""
