"""Hamiltonians in each form that the package takes, as the engine's."""

from typing import Any, NamedTuple

import numpy as np

from nfnet import _convert as convert
from nfnet import _operators
from nfnet._calls import warn
from nfnet._jvm import java
from nfnet._operators import Portable, Sum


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
    return _symmetrised(matrix, noun == "Hamiltonian")


def _symmetrised(matrix: Any, is_hermitian: bool) -> Any:
    """A matrix of single precision may miss its symmetry by its own rounding."""
    if matrix.dtype.kind not in "fc" or np.finfo(matrix.dtype).bits >= 64 or not matrix.size:
        return matrix
    wide = matrix.astype(np.promote_types(matrix.dtype, np.float64))
    mirror = wide.conj().T if is_hermitian else -wide.T
    rounding = 4 * matrix.shape[0] ** 0.5 * np.finfo(matrix.dtype).eps * abs(wide).max()
    if not abs(wide - mirror).max() <= rounding:
        return matrix
    mean = (wide + mirror) / 2
    return mean.tocoo() if hasattr(mean, "tocoo") else mean


def _java_matrix(matrix: Any) -> Any:
    kind = java("measure.ComplexMatrix")
    if isinstance(matrix, np.ndarray):
        return kind.of(convert.doubles(matrix.real, 2), convert.doubles(matrix.imag, 2))
    places = convert.ints(matrix.row), convert.ints(matrix.col)
    parts = convert.doubles(matrix.data.real), convert.doubles(matrix.data.imag)
    return kind.sparse(matrix.shape[0], *places, *parts)


def _terms(matrix: Any, factors: str) -> Sum:
    if isinstance(matrix, np.ndarray):
        return Sum.of_tensor(matrix, factors)
    places = np.column_stack([matrix.row, matrix.col]).ravel()
    return Sum(matrix.data.astype(np.complex128), (factors + ",") * matrix.nnz, places)


class Hamiltonian(NamedTuple):
    """A sum or a hopping matrix, in a form that pickles and that no later change by
    the caller reaches.
    """

    terms: Any
    qubits: int | None
    pairing: Any

    @staticmethod
    def of(given: object, qubits: int | None = None, pairing: object = None) -> "Hamiltonian":
        if (terms := _operators.as_sum(given, qubits)) is None:
            paired = None if pairing is None else _copied(pairing, "pairing matrix")
            return Hamiltonian(_copied(given, "Hamiltonian"), qubits, paired)
        if pairing is not None:
            raise ValueError("pairing= goes with a hopping matrix. Put the pairs into the sum.")
        return Hamiltonian(terms, qubits or _operators.width(given), None)

    @property
    def is_sum(self) -> bool:
        return isinstance(self.terms, str | Sum)

    def quadratic(self) -> Any:
        kind = java("QuadraticHamiltonian")
        if self.is_sum:
            return kind.of(convert.observable(self.terms), *([self.qubits] if self.qubits else []))
        matrices = [_java_matrix(one) for one in (self.terms, self.pairing) if one is not None]
        found = kind.of(*matrices, self.qubits or self.terms.shape[0])
        if found.hasBogoliubovForm():
            warn(
                UserWarning(
                    "The matrix has the form of a Bogoliubov-de Gennes one, [[h, D], [-D*, -h*]], "
                    f"but is taken as hopping among {self.terms.shape[0]} modes. For half as many "
                    "modes with pairs, give h and pairing=D. This is a false alarm for a two-band "
                    "model such as Qi-Wu-Zhang's; turn it off with "
                    'warnings.filterwarnings("ignore", "The matrix has the form").'
                )
            )
        return found

    def as_sum(self) -> Portable:
        """The same as a sum. Matrices are checked first."""
        if isinstance(self.terms, str | Sum):
            return self.terms
        self.quadratic()
        parts = [_terms(self.terms, "+-")]
        if self.pairing is not None:
            parts += [_terms(self.pairing / 2, "++"), _terms(self.pairing.conj().T / 2, "--")]
        return Sum.joined(parts)
