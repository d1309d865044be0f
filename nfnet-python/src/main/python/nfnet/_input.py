"""The states that a circuit can start from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert
from nfnet._calls import engine, quick
from nfnet._jvm import bridge, java
from nfnet._pickling import Rebuilt, Recipe


class Input(Rebuilt):
    """A state to start from, where a string such as "10+" is not enough.

    It is a product of any pure one-qubit states, or a Gaussian state such as a ground state.
    """

    def __init__(self, wrapped: Any) -> None:
        self._input = wrapped

    @staticmethod
    @engine
    def of_bloch_vectors(vectors: ArrayLike) -> Input:
        """A product state.

        Args:
            vectors: A row (⟨X⟩, ⟨Y⟩, ⟨Z⟩) of length 1 for each qubit, of shape (n, 3).

        Returns:
            The state.

        Examples:
            >>> tilted = nfnet.Input.of_bloch_vectors([[0.6, 0, 0.8]])
            >>> round(nfnet.state(tilted).expectation("X0"), 6)
            0.6
        """
        return Input(java("measure.Input").ofBlochVectors(convert.doubles(vectors, 2)))

    @staticmethod
    @engine
    def of_covariance(gamma: ArrayLike) -> Input:
        """A Gaussian state, pure or mixed.

        Args:
            gamma: Its skew matrix Γ[k, l] = -i⟨c_k c_l⟩, of shape (2n, 2n).

        Returns:
            The state.
        """
        return gaussian(java("measure.GaussianState").ofCovariance(convert.doubles(gamma, 2)))

    @staticmethod
    @engine
    def of_orbitals(orbitals: ArrayLike) -> Input:
        """The Slater determinant with one particle Σ_j orbitals[k, j] a_j† for each row k.

        Args:
            orbitals: Orthonormal rows, real or complex, of shape (particles, n).

        Returns:
            The state.
        """
        rows = np.asarray(orbitals)
        return gaussian(
            java("measure.GaussianState").ofOrbitals(
                convert.doubles(rows.real, 2), convert.doubles(rows.imag, 2)
            )
        )

    @quick
    def __repr__(self) -> str:
        state = self._input.gaussian().orElse(None)
        kind = "product" if state is None else "Gaussian" if state.isPure() else "mixed Gaussian"
        return f"<Input: a {kind} state of {self._input.qubits()} qubits>"

    @engine
    def _own_recipe(self) -> Recipe:
        state = self._input.gaussian().orElse(None)
        if state is None:
            return Input.of_bloch_vectors, (convert.floats(bridge().blochVectors(self._input)),)
        gamma, means = convert.floats(state.covariance()), convert.floats(state.means())
        return _restored, (gamma, means, bool(state.hasHadamards()))


@engine
def _restored(gamma: ArrayLike, means: ArrayLike, has_hadamards: bool) -> Input:
    state = java("measure.GaussianState").ofCovariance(
        convert.doubles(gamma, 2), convert.doubles(means)
    )
    return gaussian(state.afterHadamards() if has_hadamards else state)


Start: TypeAlias = Input | Sequence[Input] | convert.Bits | None


def gaussian(state: Any) -> Input:
    return Input(java("measure.Input").of(state))


def batch(start: Start, qubits: int) -> tuple[Any, bool]:
    """A Java list of inputs, and whether they were given as a batch. None is all zeros."""
    if isinstance(start, Input):
        return java("java.util.Collections").singletonList(start._input), False
    members: Any = start
    if np.ndim(members) == 1 and any(isinstance(one, Input) for one in members):
        return java("java.util.ArrayList")([single(one, qubits) for one in members]), True
    text, batched = convert.lines(f"0x{qubits}" if start is None else members)
    return bridge().inputs(text), batched


def kept(start: Start) -> Start:
    """The input in a form that no later change by the caller reaches."""
    return start if start is None or isinstance(start, str | Input) else np.array(start)


def single(start: Start, qubits: int = 0) -> Any:
    return only(batch(start, qubits)[0])


def only(inputs: Any) -> Any:
    if inputs.size() != 1:
        raise ValueError(f"There are {inputs.size()} inputs, and this takes one. Give one.")
    return inputs.get(0)
