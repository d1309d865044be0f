"""Diagonalised Hamiltonians."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nfnet import _convert as convert
from nfnet import _input, _operators
from nfnet._calls import engine
from nfnet._convert import Floats
from nfnet._jvm import java
from nfnet._pickling import Rebuilt, Recipe


def plain(hamiltonian: object, qubits: int | None) -> tuple[str | NDArray[Any], int | None]:
    """The text of a Pauli sum or a copy of a hopping matrix, and the qubits if they are known."""
    if (text := _operators.as_sum(hamiltonian)) is not None:
        own = getattr(hamiltonian, "num_qubits", getattr(hamiltonian, "n_qubits", None))
        return text, qubits or own
    is_array = isinstance(hamiltonian, list | tuple) or hasattr(hamiltonian, "ndim")
    matrix = np.asarray(hamiltonian if is_array else None).copy()
    if matrix.dtype.kind not in "biufc":
        raise _operators.refusal(hamiltonian, "Hamiltonian", "a hopping matrix")
    return matrix, qubits


def quadratic(matrix: str | NDArray[Any], qubits: int | None) -> Any:
    """A Pauli sum, or the Hermitian matrix h of Σ h[i, j] a_i† a_j."""
    if isinstance(matrix, str):
        terms = convert.observables(matrix)[0].get(0)
        return java("QuadraticHamiltonian").of(terms, *([qubits] if qubits else []))
    return java("QuadraticHamiltonian").ofHoppingMatrix(
        convert.doubles(matrix.real, 2), convert.doubles(matrix.imag, 2), qubits or len(matrix)
    )


class Eigenmodes(Rebuilt):
    """The modes of a Hamiltonian: their energies in rising order, and the states that they give."""

    def __init__(self, modes: Any, recipe: Recipe | None = None) -> None:
        self._recipe = recipe
        self._modes = modes
        self.mode_energies: Floats = convert.floats(modes.modeEnergies())
        self.ground_energy = float(modes.groundEnergy())
        self.gap = float(modes.gap())
        self.is_degenerate = bool(modes.isDegenerate())

    def _own_recipe(self) -> Recipe:
        return self._recipe or super()._own_recipe()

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
