"""Checks a YAML document against a schema, and reports every fault at once with its line."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from etalam.base.errors import InputError, suggest
from etalam.base.yaml_files import Document, Key

FORMAT = 1
_MOST_FAULTS_SHOWN = 12

Item = TypeVar("Item")
OneOrMore = Annotated[list[Item], BeforeValidator(lambda value: value if isinstance(value, list) else [value])]
Number = Annotated[float, Field(strict=True)]  # so that `true` is not 1.0
Positive = Annotated[float, Field(gt=0, strict=True)]


class Schema(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True
    )

    def plain(self) -> dict[str, Any]:
        """The content as it would stand in a file."""
        return self.model_dump(mode="json", exclude_defaults=True)


Model = TypeVar("Model", bound=Schema)


def file_content(document: Document, kind: str) -> dict[str, Any]:
    """The keys of a file that a user keeps, after its format version has been checked."""
    content = document.content
    if not isinstance(content, dict) or "format" not in content:
        raise document.error((), f"the key 'format' is missing. A {kind} starts with the line 'format: {FORMAT}'.")
    if str(content["format"]) not in (f"{FORMAT}", f"{FORMAT}.0"):
        raise document.error(
            ("format",), f"this etalam reads format {FORMAT}, not {content['format']!r}. Upgrade it, or mend the line."
        )
    return {key: value for key, value in content.items() if key != "format"}


def validate(model: type[Model], content: Any, document: Document, at: Key = ()) -> Model:
    try:
        return model.model_validate(content)
    except ValidationError as error:
        faults = error.errors()
    meant = {(*fault["loc"][:-1], _hint(model, fault)) for fault in faults if fault["type"] == "extra_forbidden"}
    lines = [
        f"{document.place(*at, *_in_file(content, fault['loc']))}: {_explain(model, fault)}"
        for fault in faults
        # A misspelt key is one fault, not an unknown key and a missing one.
        if not (fault["type"] == "missing" and (*fault["loc"][:-1], f"Did you mean '{fault['loc'][-1]}'?") in meant)
    ]
    raise InputError("\n".join(list(dict.fromkeys(lines))[:_MOST_FAULTS_SHOWN]))


def _in_file(content: Any, location: Key) -> Key:
    """`location` without the steps that validation added, such as the index of a lone item."""
    kept: list[str | int] = []
    for step in location:
        in_list = isinstance(content, list) and isinstance(step, int) and step < len(content)
        if in_list or (isinstance(content, dict) and step in content):
            content = content[step]
            kept.append(step)
    return tuple(kept)


def _explain(model: type[Schema], fault: Mapping[str, Any]) -> str:
    kind, given = fault["type"], fault["input"]
    if kind == "extra_forbidden":
        return f"unknown key '{fault['loc'][-1]}'. {_hint(model, fault)}"
    if kind == "missing":
        last = fault["loc"][-1]
        return f"the key '{last}' is missing. Add it." if isinstance(last, str) else "the list is too short."
    if kind == "literal_error":
        choices = [choice.strip("' ") for choice in fault["ctx"]["expected"].replace(" or ", ", ").split(", ")]
        return f"{given!r} is not allowed here. {suggest(str(given), choices)}"
    if kind == "value_error":
        return str(fault["ctx"]["error"])
    if kind == "model_type":
        inner = _schema_at(model, fault["loc"])
        return f"this needs keys with values, as in {{{next(iter(inner.model_fields))}: ...}}, not {str(given)[:60]!r}."
    if kind == "tuple_type":
        return f"this needs a list, as in [1, 2], not {str(given)[:60]!r}."
    return f"{fault['msg'].replace('Input', 'this', 1)}, but it is {str(given)[:60]!r}."


def _hint(model: type[Schema], fault: Mapping[str, Any]) -> str:
    return suggest(str(fault["loc"][-1]), _schema_at(model, fault["loc"][:-1]).model_fields)


def _schema_at(model: type[Schema], location: Key) -> type[Schema]:
    for step in location:
        if step in model.model_fields:
            model = _schema_in(model.model_fields[str(step)].annotation) or model
    return model


def _schema_in(annotation: Any) -> type[Schema] | None:
    if isinstance(annotation, type) and issubclass(annotation, Schema):
        return annotation
    return next(filter(None, map(_schema_in, get_args(annotation))), None)
