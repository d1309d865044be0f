"""Entropies, purities and density matrices of a few wires."""

import contextlib
import functools
import itertools
import math
from typing import Any

import numpy as np
import pennylane as qml
from pennylane.measurements import DensityMatrixMP, PurityMP, VnEntropyMP

from nfnet._calls import Unsupported
from nfnet._state import State

KINDS = (DensityMatrixMP, PurityMP, VnEntropyMP)
_MOST_WIRES = 7
_PAULIS = np.array([np.eye(2), *(one.compute_matrix() for one in (qml.X, qml.Y, qml.Z))])


def strings(qubits: list[int]) -> list[str]:
    """All Pauli strings on these qubits, with the first as the slowest."""
    if len(qubits) > _MOST_WIRES:
        raise ValueError(
            f"A density matrix of {len(qubits)} wires takes 4^{len(qubits)} means. Use at most "
            f"{_MOST_WIRES} wires, or ask for the entropy of neighbouring ones."
        )
    words = itertools.product("IXYZ", repeat=len(qubits))
    return [" ".join(f"{p}{q}" for p, q in zip(word, qubits, strict=True)) for word in words]


def _matrix(state: State, qubits: list[int]) -> Any:
    """ρ = Σ ⟨P⟩ P / 2^k."""
    k = len(qubits)
    means = state.expectation(strings(qubits)).reshape([4] * k)
    whole = functools.reduce(lambda part, _: np.tensordot(part, _PAULIS / 2, (0, 0)), qubits, means)
    return whole.transpose([*range(0, 2 * k, 2), *range(1, 2 * k, 2)]).reshape(1 << k, 1 << k)


def _unit(measurement: Any) -> float:
    return math.log(getattr(measurement, "log_base", None) or math.e)


def result(state: State, measurement: Any, qubits: list[int]) -> Any:
    is_purity = isinstance(measurement, PurityMP)
    if isinstance(measurement, DensityMatrixMP):
        return _matrix(state, qubits)
    with contextlib.suppress(Unsupported):
        if state._is_block(qubits):
            entropy = state.entropy(qubits, 2 if is_purity else 1)
            return np.float64(math.exp(-entropy) if is_purity else entropy / _unit(measurement))
    p = np.linalg.eigvalsh(_matrix(state, qubits))
    p = p[p > 1e-15]
    return p @ p if is_purity else -p @ np.log(p) / _unit(measurement)


def slopes(state: State, measurement: Any, qubits: list[int]) -> Any:
    """The derivative of the result by the mean of each of `strings`."""
    if isinstance(measurement, DensityMatrixMP):
        raise ValueError("A density matrix has no gradient here. Ask for means, or its entropy.")
    p, vectors = np.linalg.eigh(_matrix(state, qubits))
    logs = np.log(np.maximum(p, 1e-15)) / _unit(measurement)
    by_matrix = vectors * (2 * p if isinstance(measurement, PurityMP) else -logs) @ vectors.T.conj()
    part = by_matrix.reshape([2] * 2 * len(qubits))
    for left in range(len(qubits), 0, -1):
        part = np.tensordot(part, _PAULIS / 2, ((0, left), (2, 1)))
    return part.real.ravel()
