"""Diagonalised Hamiltonians."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert
from nfnet import _input, _operators
from nfnet._convert import Floats
from nfnet._jvm import engine, java


def quadratic(hamiltonian: object, qubits: int | None) -> Any:
    """A Pauli sum, or the Hermitian matrix h of Σ h[i, j] a_i† a_j."""
    if (text := _operators.as_sum(hamiltonian)) is not None:
        terms = convert.observables(text)[0].get(0)
        qubits = qubits or getattr(hamiltonian, "num_qubits", getattr(hamiltonian, "n_qubits", 0))
        return java("QuadraticHamiltonian").of(terms, *([qubits] if qubits else []))
    is_array = isinstance(hamiltonian, list | tuple) or hasattr(hamiltonian, "ndim")
    matrix = np.asarray(hamiltonian if is_array else None)
    if matrix.dtype.kind not in "biufc":
        raise _operators.refusal(hamiltonian, "Hamiltonian", "a hopping matrix")
    terms = java("circuit.Hamiltonian").ofHoppingMatrix(
        convert.doubles(matrix.real, 2), convert.doubles(matrix.imag, 2)
    )
    return java("QuadraticHamiltonian").of(terms, qubits or len(matrix))


class Eigenmodes:
    """The modes of a Hamiltonian: their energies in rising order, and the states that they give."""

    def __init__(self, modes: Any) -> None:
        self._modes = modes
        self.mode_energies: Floats = convert.floats(modes.modeEnergies())
        self.ground_energy = float(modes.groundEnergy())
        self.gap = float(modes.gap())
        self.is_degenerate = bool(modes.isDegenerate())

    @engine
    def ground_state(self) -> _input.Input:
        """The ground state; of several, the one that a weak field picks."""
        return _input.gaussian(self._modes.groundState())

    @engine
    def thermal_state(self, beta: float) -> _input.Input:
        """exp(-βH) / Z of an open chain."""
        return _input.gaussian(self._modes.thermalState(float(beta)))

    @engine
    def thermal_energy(self, beta: float) -> float:
        """⟨H⟩ in that state."""
        return float(self._modes.thermalEnergy(float(beta)))

    @engine
    def quench(
        self, start: _input.Start, times: ArrayLike, observables: convert.Observables
    ) -> Floats:
        """The means in exp(-iHt)|start⟩, with the times along the first axis."""
        first = _input.single(start, len(self.mode_energies))
        sums, batched = convert.observables(observables)
        values = convert.floats(self._modes.quench(first, convert.doubles(times), sums)).T
        return values if batched else values[:, 0]

    @engine
    def quench_entropy(
        self, start: _input.Start, times: ArrayLike, qubits: Iterable[int], order: float = 1
    ) -> Floats:
        """The entropy of these qubits at each time."""
        first = _input.single(start, len(self.mode_energies))
        listed = convert.qubits(qubits)
        convert.warn_unless_block(not listed or max(listed) - min(listed) < len(listed))
        return convert.floats(
            self._modes.quenchEntropy(first, convert.doubles(times), float(order), listed)
        )
