"""Python's values as the engine's, and back."""

import ctypes
import operator
from collections.abc import Iterable, Iterator, KeysView, Sequence
from typing import Any, TypeAlias

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from nfnet import _operators
from nfnet._calls import warn
from nfnet._jvm import bridge, java

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Bits: TypeAlias = str | Sequence[str] | ArrayLike
Seed: TypeAlias = int | np.random.Generator | None
# A string, another library's operator, or a list of those.
Observables: TypeAlias = str | Sequence[Any] | object


class PrecisionWarning(UserWarning):
    """A result has lost digits: ln p may be off by more than 1e-6, or a number underflows."""


def doubles(values: ArrayLike, dimensions: int = 1) -> Any:
    array = np.asarray(values)
    if np.iscomplexobj(array):
        raise ValueError("These numbers are complex. Give real ones.")
    array = np.ascontiguousarray(array, dtype=np.float64)
    if _is_large(array) and dimensions in (1, min(2, array.ndim)) and array.ndim <= 2:
        rows = bridge().rows(shared(array), 1 if dimensions == 1 else len(array))
        return rows[0] if dimensions == 1 else rows
    if dimensions == 1:
        return jpype.JArray(jpype.JDouble)(array.ravel())
    if array.ndim != dimensions:
        raise ValueError(f"The array has the shape {array.shape}. Give one of {dimensions} axes.")
    return (
        jpype.JArray.of(array)
        if array.size
        else jpype.JArray(jpype.JDouble, dimensions)(array.tolist())
    )


def _is_large(array: NDArray[Any]) -> bool:
    """Whether it pays to share its memory with Java, and that is possible."""
    return 1 << 15 <= array.nbytes < 1 << 31


def shared(array: NDArray[Any]) -> Any:
    """A contiguous array's own memory as a Java buffer, for one call while the caller holds the
    array. A buffer that held it would keep it alive until Java's next collection.
    """
    if not array.size:
        return java("java.nio.ByteBuffer").allocate(0)
    if array.nbytes >= 1 << 31:
        raise ValueError("The array has 2 GB or more. Give it in several parts.")
    memory = (ctypes.c_char * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memoryview(memory).cast("B"))


def ints(values: Iterable[int] | NDArray[Any]) -> Any:
    given = np.ravel(values if isinstance(values, np.ndarray) else list(values))
    array = given.astype(np.int32)
    if given.dtype == bool or not np.array_equal(array, given):
        raise ValueError("Qubits, modes and bits are whole numbers below 2^31. Give such numbers.")
    return jpype.JArray(jpype.JInt)(array)


def qubits(listed: Iterable[int] | None) -> Any:
    """None means all, which the engine takes as an empty list."""
    array = ints(() if listed is None else listed)
    if listed is not None and not len(array):
        raise ValueError("The list of qubits is empty. Name at least one.")
    return array


def member(enum: str, noun: str, name: str) -> Any:
    """The constant of one of the engine's enums, by the name that files give it."""
    members = {str(one): one for one in java(enum).values()}
    if name not in members:
        raise ValueError(f"The {noun} {name!r} is unknown. Use one of {', '.join(members)}.")
    return members[name]


def floats(array: Any) -> Floats:
    """A copy of a Java array of one axis or two."""
    if not len(array):
        return np.zeros(0)
    first = array[0]
    copy = np.empty((len(array), len(first)) if isinstance(first, jpype.JArray) else len(array))
    if not _is_large(copy):
        return np.array(array, dtype=np.float64)
    bridge().copy(shared(copy), array)
    return copy


def complexes(matrix: Any) -> Complexes:
    found: Complexes = floats(matrix.real()).astype(np.complex128)
    found.imag = floats(matrix.imaginary())
    return found


def _line(text: object) -> str:
    return " ".join(str(text).splitlines()) + "\n"


def lines(bits: Bits) -> tuple[str, bool]:
    """One string for each row, and whether it is a batch. In an array, -1 is not measured."""
    if isinstance(bits, str):
        return _line(bits), False
    array = np.asarray(list(bits) if isinstance(bits, KeysView | Iterator) else bits)
    if array.ndim == 0 and array.dtype == object:
        raise ValueError(
            f"An object of type {type(bits).__name__} is no input or outcome. Give a string such "
            'as "0110", an array of bits, or a list of those; a start may also be an Input. Of '
            "counts, give the keys, and reverse each if it is Qiskit's."
        )
    if array.ndim not in (1, 2):
        raise ValueError(
            f"The bits have the shape {array.shape}. Give one row, or one for each of a batch."
        )
    if array.dtype.kind in "UO":
        return "".join(map(_line, array)), True
    text = "".join(one.tobytes().decode("ascii") + "\n" for one in _symbols(np.atleast_2d(array)))
    return text, array.ndim == 2


def _symbols(rows: NDArray[Any]) -> NDArray[np.uint8]:
    """The characters 0, 1 and a dot for -1; anything else is one that the engine refuses."""
    ones, dots = rows == 1, rows == -1
    strange = ~(ones | dots | (rows == 0))
    symbols = ord("0") + ones.view(np.uint8) - 2 * dots.view(np.uint8) + 15 * strange.view(np.uint8)
    return np.ascontiguousarray(symbols, dtype=np.uint8)


def row(bits: Bits, noun: str) -> str:
    """The string of what takes no batch."""
    rows = lines(bits)[0].splitlines()
    if len(rows) != 1:
        raise ValueError(f"There are {len(rows)} {noun}s, and this takes one. Give one.")
    return rows[0]


def outcomes(bits: Bits) -> tuple[Any, bool]:
    if isinstance(bits, np.ndarray) and bits.ndim == 2 and bits.dtype.kind in "biuf":
        symbols = _symbols(bits)
        if _is_large(symbols):
            return bridge().outcomes(shared(symbols), bits.shape[1]), True
    text, batched = lines(bits)
    return bridge().outcomes(text), batched


def observables(given: Observables, width: int | None = None) -> tuple[Any, bool]:
    """A Java list of sums for so many qubits, and whether they were given as a list."""
    sums, batched = _operators.sums(given, width)
    if all(isinstance(one, str) for one in sums):
        return bridge().observables(sums), batched
    return java("java.util.ArrayList")([*map(observable, sums)]), batched


def observable(given: _operators.Portable) -> Any:
    if isinstance(given, str):
        return java("io.ObservableFile").parse(given)
    weights = doubles(given.weights.view(np.float64))
    return bridge().sum(weights, given.factors, ints(given.indices), given.qubits)


def warn_unless_block(is_block: bool) -> None:
    if not is_block:
        warn(
            UserWarning(
                "These qubits are not one unbroken block of the chain, so this is the entropy of "
                "their fermions, which differs from that of the qubits."
            )
        )


def seed(given: Seed) -> int:
    """A seed gives the shots that it gives in Java and on the command line."""
    if given is None or isinstance(given, np.random.Generator):
        return int(np.random.default_rng(given).integers(1 << 63))
    return (operator.index(given) + (1 << 63)) % (1 << 64) - (1 << 63)


def shots(count: int, given: Seed, first: int) -> Any:
    return java("Shots")(operator.index(count), seed(given), operator.index(first))


def checked_logs(pairs: Any) -> Floats:
    """The values of ln p from pairs of value and error, with a warning if they have lost digits."""
    numbers = floats(pairs)
    worst = float(numbers[1::2].max(initial=0))
    if worst > 0 and java("LogProbability")(0.0, worst).hasLostDigits():
        warn(PrecisionWarning(f"Rounding may have moved ln p by {worst:.1e}."))
    return numbers[::2].copy()


def unbatch(values: NDArray[Any], batched: bool) -> Any:
    return values if batched else values[0].item()
