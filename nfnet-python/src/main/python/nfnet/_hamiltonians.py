"""Hamiltonians in each form that the package takes, as the engine's."""

from typing import Any, NamedTuple

import numpy as np

from nfnet import _convert as convert
from nfnet import _operators
from nfnet._calls import warn
from nfnet._jvm import java


def _copied(given: Any, noun: str) -> Any:
    """A dense array, or a SciPy matrix as its list of entries."""
    if hasattr(given, "tocoo"):
        matrix = given.tocoo(copy=True)
    else:
        is_array = isinstance(given, list | tuple) or hasattr(given, "ndim")
        matrix = np.asarray(given if is_array else None).copy()
    if matrix.dtype.kind not in "biufc":
        raise _operators.refusal(given, noun, "a matrix")
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"The {noun} has the shape {matrix.shape}. Give a square matrix.")
    return matrix


def _java_matrix(matrix: Any) -> Any:
    kind = java("measure.ComplexMatrix")
    if isinstance(matrix, np.ndarray):
        return kind.of(convert.doubles(matrix.real, 2), convert.doubles(matrix.imag, 2))
    places = convert.ints(matrix.row), convert.ints(matrix.col)
    parts = convert.doubles(matrix.data.real), convert.doubles(matrix.data.imag)
    return kind.sparse(matrix.shape[0], *places, *parts)


def _entries(matrix: Any) -> list[tuple[int, int, complex]]:
    if isinstance(matrix, np.ndarray):
        return [(i, j, complex(matrix[i, j])) for i, j in np.argwhere(matrix)]
    return list(zip(matrix.row, matrix.col, map(complex, matrix.data), strict=True))


class Hamiltonian(NamedTuple):
    """The text of a sum or a hopping matrix, in a form that pickles and that no later change by
    the caller reaches.
    """

    terms: Any
    qubits: int | None
    pairing: Any

    @staticmethod
    def of(given: object, qubits: int | None = None, pairing: object = None) -> "Hamiltonian":
        if (text := _operators.as_sum(given)) is None:
            paired = None if pairing is None else _copied(pairing, "pairing matrix")
            return Hamiltonian(_copied(given, "Hamiltonian"), qubits, paired)
        if pairing is not None:
            raise ValueError("pairing= goes with a hopping matrix. Put the pairs into the sum.")
        return Hamiltonian(text, qubits or _operators.width(given), None)

    def quadratic(self) -> Any:
        kind = java("QuadraticHamiltonian")
        if isinstance(self.terms, str):
            terms = convert.observables(self.terms)[0].get(0)
            return kind.of(terms, *([self.qubits] if self.qubits else []))
        matrices = [_java_matrix(one) for one in (self.terms, self.pairing) if one is not None]
        found = kind.of(*matrices, self.qubits or self.terms.shape[0])
        if found.hasBogoliubovForm():
            warn(
                UserWarning(
                    "The matrix has the form of a Bogoliubov-de Gennes one, [[h, D], [-D*, -h*]], "
                    f"but is taken as hopping among {self.terms.shape[0]} modes. For half as many "
                    "modes with pairs, give h and pairing=D."
                )
            )
        return found

    def text(self) -> str:
        """The same as a sum. Matrices are checked first."""
        if isinstance(self.terms, str):
            return self.terms
        self.quadratic()
        terms = [(h, [(i, True), (j, False)]) for i, j, h in _entries(self.terms)]
        for i, j, delta in [] if self.pairing is None else _entries(self.pairing):
            terms.append((delta / 2, [(i, True), (j, True)]))
            terms.append((delta.conjugate() / 2, [(j, False), (i, False)]))
        return _operators.fermion_text(terms)
