"""The forms that a correlation is a sum of. A subclass of `Term` with a `type_name` in any module here is found."""
