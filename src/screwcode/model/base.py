"""What every model shares."""

from functools import cache, lru_cache
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict

Span = tuple[int, int]


class Model(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        json_schema_serialization_defaults_required=True,
    )

    @classmethod
    def of(cls, fields: dict[str, Any]) -> Self:
        """`cls(**fields)`, validated alike, without the cost of unpacking."""
        model: Self = cls.__pydantic_validator__.validate_python(fields)
        return model

    @classmethod
    def unchecked(cls, fields: dict[str, Any]) -> Self:
        """As `model_construct`, at a fraction of its cost. For values from tables or models, which are checked."""
        return _made(cls, _defaults(cls) | fields, {*fields})

    def replace(self, **changes: Any) -> Self:
        """A copy with these fields changed, which are not validated again."""
        return _made(type(self), vars(self) | changes, self.__pydantic_fields_set__.union(changes))


M = TypeVar("M", bound=Model)
# What unpickling sets on a model.
_set_values, _set_given, _set_extra, _set_private = (
    vars(BaseModel)[name].__set__
    for name in ("__dict__", "__pydantic_fields_set__", "__pydantic_extra__", "__pydantic_private__")
)


def _made(kind: type[M], values: dict[str, Any], given: set[str]) -> M:
    model = object.__new__(kind)
    _set_values(model, values)
    _set_given(model, given)
    _set_extra(model, None)
    _set_private(model, None)
    return model


@cache
def _defaults(kind: type[Model]) -> dict[str, Any]:
    return {name: field.default for name, field in kind.model_fields.items()}


@lru_cache(maxsize=1024)
def number_text(value: float) -> str:
    """A figure as a code or a sentence writes it: `20`, `2.5`, `3.969`."""
    return f"{value:.10g}"
