"""NumPy arrays read a few rows at a time, so that a night fits in little memory."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..errors import InputError

# Small enough for a Raspberry Pi, large enough that reading costs next to nothing.
CHUNK_BYTES = 1 << 20
# An array stored column by column has to be read whole.
MAX_WHOLE_BYTES = 1 << 30


@dataclass(frozen=True, slots=True)
class ArrayStream:
    """An array of numbers whose header has been read and whose values have not."""

    name: str
    file: IO[bytes]
    shape: tuple[int, ...]
    dtype: np.dtype[Any]
    column_major: bool

    @classmethod
    def open(cls, name: str, file: IO[bytes], size_bytes: int) -> "ArrayStream":
        """Read the header of an .npy file of `size_bytes`."""
        try:
            with warnings.catch_warnings(action="ignore"):
                shape, column_major, dtype = (
                    npy.read_array_header_1_0(file)
                    if npy.read_magic(file) == (1, 0)
                    else npy.read_array_header_2_0(file)
                )
        except (ValueError, TypeError, SyntaxError, TokenError) as error:
            raise InputError(f"{name} is not a NumPy array") from error
        if dtype.kind not in "iufc":
            raise InputError(f"{name} must hold numbers, not {dtype}")
        if min(shape, default=0) < 0 or math.prod(shape) * dtype.itemsize > size_bytes:
            raise InputError(f"{name} is cut short")
        return cls(name, file, shape, dtype, column_major)

    def whole(self, max_bytes: int = MAX_WHOLE_BYTES) -> NDArray[Any]:
        """Return all of the array."""
        count = math.prod(self.shape)
        if count * self.dtype.itemsize > max_bytes:
            raise InputError(f"{self.name} is too large, with shape {self.shape}")
        order: Any = "F" if self.column_major else "C"
        return self._read(count).reshape(self.shape, order=order)

    def chunks(self, max_rows: int) -> Iterator[tuple[int, NDArray[Any]]]:
        """Yield the number of a row, and the rows from there on."""
        row_size = math.prod(self.shape[1:])
        rows = max(1, min(max_rows, CHUNK_BYTES // (row_size * self.dtype.itemsize)))
        whole = self.whole() if self.column_major else None
        for first in range(0, self.shape[0], rows):
            if whole is not None:
                yield first, whole[first : first + rows]
            else:
                count = min(rows, self.shape[0] - first)
                yield first, self._read(count * row_size).reshape(-1, *self.shape[1:])

    def _read(self, count: int) -> NDArray[Any]:
        data = self.file.read(count * self.dtype.itemsize)
        if len(data) < count * self.dtype.itemsize:
            raise InputError(f"{self.name} is cut short")
        return np.frombuffer(data, self.dtype)
