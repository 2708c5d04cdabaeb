"""The chain's working state as a JSON value, so that a restart changes no result.

Unlike `RadarMemory` this is no lasting format: only the code that wrote it reads it.
Reading calls no constructor, and makes no class but the chain's own.
"""

import sys
import zlib
from base64 import b64decode, b64encode
from collections import deque
from enum import Enum
from pathlib import Path
from typing import Any

import numpy as np

_ENGINE = __name__.rsplit(".", 2)[0]
_FOLDER = Path(__file__).parent
_SOURCES = [*_FOLDER.rglob("*.py"), *_FOLDER.parent.glob("*.py")]
_MODULES = {
    ".".join(path.relative_to(_FOLDER.parent).with_suffix("").parts)
    for path in _SOURCES
}
# Read on import, because an update replaces the files before the restart.
CODE_CHECKSUM = zlib.crc32(b"".join(path.read_bytes() for path in sorted(_SOURCES)))

_COLLECTIONS = {kind.__name__: kind for kind in (tuple, set, frozenset)}


class Writer:
    """Describes a graph of objects. It only refers to those in `outside`."""

    def __init__(self, *outside: object) -> None:
        self._numbers = {id(item): number for number, item in enumerate(outside)}

    def write(self, value: Any) -> Any:
        """Return a JSON value. What occurs twice is described once."""
        kind = type(value)
        if value is None or kind in (bool, int, str):
            return value
        if kind is float:
            # JSON has no infinity.
            return ["float", value.hex()]
        if kind is complex:
            return ["complex", self.write(value.real), self.write(value.imag)]
        if kind is slice:
            return ["slice", *map(self.write, (value.start, value.stop, value.step))]
        if kind in _COLLECTIONS.values():
            return [kind.__name__, *map(self.write, value)]
        if isinstance(value, np.generic):
            return ["number", *_array_parts(value)]
        if isinstance(value, Enum):
            return ["enum", _name_of(kind), value.name]
        if isinstance(value, tuple):
            return ["record", _name_of(kind), *map(self.write, value)]
        return self._write_once(value)

    def _write_once(self, value: Any) -> list[Any]:
        if id(value) in self._numbers:
            return ["again", self._numbers[id(value)]]
        self._numbers[id(value)] = len(self._numbers)
        kind = type(value)
        if kind is np.ndarray:
            return ["array", *_array_parts(value)]
        if kind is list:
            return ["list", *map(self.write, value)]
        if kind is deque:
            return ["deque", value.maxlen, *map(self.write, value)]
        if kind is dict:
            return ["dict", *map(self.write, value.items())]
        name = _name_of(kind)
        fields = [*getattr(value, "__dict__", ()), *getattr(kind, "__slots__", ())]
        return ["object", name, *([f, self.write(getattr(value, f))] for f in fields)]


class Reader:
    """Undoes a `Writer`, given stand-ins for what that left outside."""

    def __init__(self, *outside: object) -> None:
        self._objects: list[Any] = list(outside)

    def read(self, plain: Any) -> Any:
        """Return the objects that a JSON value describes."""
        match plain:
            case ["float", digits]:
                return float.fromhex(digits)
            case ["complex", real, imaginary]:
                return complex(self.read(real), self.read(imaginary))
            case ["slice", *bounds]:
                return slice(*map(self.read, bounds))
            case [name, *items] if name in _COLLECTIONS:
                return _COLLECTIONS[name](map(self.read, items))
            case ["number", *parts]:
                return _array_of(*parts)[()]
            case ["enum", name, member]:
                return _class_named(name)[member]
            case ["record", name, *items]:
                return tuple.__new__(_class_named(name), map(self.read, items))
            case [*_]:
                return self._read_shared(plain)
        return plain

    def _read_shared(self, plain: list[Any]) -> Any:
        # Each is numbered before its parts are read, as they may refer back to it.
        match plain:
            case ["again", number]:
                return self._objects[number]
            case ["array", *parts]:
                made = self._numbered(_array_of(*parts))
            case ["list", *items]:
                (made := self._numbered([])).extend(map(self.read, items))
            case ["deque", most, *items]:
                (made := self._numbered(deque(maxlen=most))).extend(
                    map(self.read, items)
                )
            case ["dict", *items]:
                (made := self._numbered({})).update(map(self.read, items))
            case ["object", name, *fields]:
                made = self._numbered(object.__new__(_class_named(name)))
                for field, value in fields:
                    object.__setattr__(made, field, self.read(value))
            case _:
                raise ValueError("a part of the snapshot is of no known kind")
        return made

    def _numbered(self, made: Any) -> Any:
        self._objects.append(made)
        return made


def _array_parts(array: Any) -> list[Any]:
    return [array.dtype.str, list(array.shape), b64encode(array.tobytes()).decode()]


def _array_of(dtype: str, shape: list[int], data: str) -> Any:
    return np.frombuffer(b64decode(data), dtype).reshape(shape).copy()


def _name_of(kind: type) -> str:
    module = kind.__module__.removeprefix(f"{_ENGINE}.")
    if module not in _MODULES:
        raise TypeError(f"a snapshot cannot hold a {kind.__name__}")
    return f"{module}:{kind.__name__}"


def _class_named(name: str) -> Any:
    module, _, class_name = name.partition(":")
    kind = getattr(sys.modules[f"{_ENGINE}.{module}"], class_name)
    if _name_of(kind) != name:
        raise TypeError(f"{name} is not one of the chain's classes")
    return kind
