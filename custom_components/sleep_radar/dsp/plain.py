"""The engine's records as JSON-ready values, and back."""

from base64 import b64decode, b64encode
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

Record = TypeVar("Record")


def to_plain(value: Any) -> Any:
    """Return a record as dicts, lists, strings and numbers."""
    if value is None or type(value) in (float, int, str, bool):
        return value
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, tuple | list):
        return [to_plain(item) for item in value]
    if is_dataclass(value):
        return {
            field.name: to_plain(getattr(value, field.name)) for field in fields(value)
        }
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, np.ndarray):
        return [value.dtype.str, list(value.shape), b64encode(value.tobytes()).decode()]
    return value


def from_plain(kind: type[Record], plain: Any) -> Record:
    """Rebuild a record. Missing keys take their defaults and unknown ones are ignored."""
    try:
        readers = _field_readers(kind)  # type: ignore[arg-type]
        return kind(
            **{name: read(plain[name]) for name, read in readers if name in plain}
        )
    except (TypeError, ValueError) as error:
        raise InputError(f"not a valid {kind.__name__}: {error}") from error


@cache
def _field_readers(kind: type) -> list[tuple[str, Callable[[Any], Any]]]:
    return [(name, _reader(hint)) for name, hint in get_type_hints(kind).items()]


def _reader(hint: Any) -> Callable[[Any], Any]:
    origin = get_origin(hint)
    if origin in (Union, UnionType):
        (present,) = (option for option in get_args(hint) if option is not NoneType)
        read = _reader(present)
        return lambda value: None if value is None else read(value)
    if origin in (tuple, list):
        read_item = _reader(get_args(hint)[0])
        return lambda values: origin(map(read_item, values))
    if origin in (np.ndarray, NDArray):
        return lambda parts: _array(*parts)
    if hint is complex:
        return lambda parts: complex(*parts)
    if isinstance(hint, type) and is_dataclass(hint):
        return lambda value: from_plain(hint, value)
    convert: Callable[[Any], Any] = hint
    return convert


def _array(dtype: str, shape: list[int], data: str) -> NDArray[Any]:
    return np.frombuffer(b64decode(data), dtype).reshape(shape).copy()
