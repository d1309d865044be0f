"""The states that a circuit can start from."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert
from nfnet._jvm import bridge, engine, java


class Input:
    """A product state of any Bloch vectors, or a Gaussian state."""

    def __init__(self, wrapped: Any) -> None:
        self._input = wrapped

    @staticmethod
    @engine
    def of_bloch_vectors(vectors: ArrayLike) -> Input:
        """A row (X, Y, Z) of length 1 for each qubit."""
        return Input(java("measure.Input").ofBlochVectors(convert.doubles(vectors, 2)))

    @staticmethod
    @engine
    def of_covariance(gamma: ArrayLike) -> Input:
        """The state with the skew matrix Γ[k, l] = -i⟨c_k c_l⟩."""
        return gaussian(java("measure.GaussianState").ofCovariance(convert.doubles(gamma, 2)))

    @staticmethod
    @engine
    def of_orbitals(orbitals: ArrayLike) -> Input:
        """The Slater determinant with one particle in each orthonormal row."""
        rows = np.asarray(orbitals)
        return gaussian(
            java("measure.GaussianState").ofOrbitals(
                convert.doubles(rows.real, 2), convert.doubles(rows.imag, 2)
            )
        )


Start: TypeAlias = Input | convert.Bits | None


def gaussian(state: Any) -> Input:
    return Input(java("measure.Input").of(state))


def batch(start: Start, qubits: int) -> tuple[Any, bool]:
    """A Java list of inputs, and whether they were given as a batch. None is all zeros."""
    if isinstance(start, Input):
        return java("java.util.Collections").singletonList(start._input), False
    text, batched = convert.lines(f"0x{qubits}" if start is None else start)
    return bridge().inputs(text), batched


def single(start: Start, qubits: int = 0) -> Any:
    return only(batch(start, qubits)[0])


def only(inputs: Any) -> Any:
    if inputs.size() != 1:
        raise ValueError(f"There are {inputs.size()} inputs, and this takes one. Give one.")
    return inputs.get(0)
