"""Other libraries' operators as sums in arrays. None is imported to recognise them."""

import importlib
import itertools
import math
import numbers
from collections.abc import Callable, Iterable, Iterator, KeysView, Sequence, ValuesView
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Word: TypeAlias = Iterable[tuple[str, int]]
Term: TypeAlias = tuple[Any, Word]

MOST_PROJECTORS = 16
_PROJECTORS = {"0": "+Z", "1": "-Z", "+": "+X", "-": "-X", "r": "+Y", "l": "-Y"}


class Sum(NamedTuple):
    """A sum of products, which the engine checks to be Hermitian. Stored pickles name this class.

    A factor is X, Y or Z on a qubit; + or - for a† or a on a mode; or c for a Majorana.
    """

    weights: NDArray[np.complex128]
    # The symbols of all terms, each term's followed by a comma; and an index for each symbol.
    factors: str
    indices: NDArray[np.int64]
    qubits: int = 0

    @staticmethod
    def of(terms: Iterable[Term]) -> "Sum":
        rows = [(complex(weight), list(word)) for weight, word in terms]
        return Sum(
            np.array([weight for weight, _ in rows], dtype=np.complex128),
            "".join("".join(symbol for symbol, _ in word) + "," for _, word in rows),
            np.array([index for _, word in rows for _, index in word], dtype=np.int64),
        )

    @staticmethod
    def of_tensor(tensor: Any, factors: str) -> "Sum":
        """Σ tensor[i, j, …] times those factors on the indices i, j, …."""
        array = np.asarray(tensor)
        places = np.argwhere(array)
        weights = array[array != 0].astype(np.complex128).ravel()
        return Sum(weights, (factors + ",") * len(weights), places.ravel())

    @staticmethod
    def joined(parts: Iterable["Sum"]) -> "Sum":
        every = [Sum.of(()), *parts]
        return Sum(
            np.concatenate([part.weights for part in every]),
            "".join(part.factors for part in every),
            np.concatenate([part.indices for part in every]),
        )


# The text of a sum, or its arrays.
Portable: TypeAlias = str | Sum


def expanded(weight: complex, word: Word) -> Iterator[tuple[complex, list[tuple[str, int]]]]:
    """A term whose letters may be projectors, each (I ± P) / 2, as terms of Paulis alone."""
    letters = [(letter, qubit) for letter, qubit in word if letter != "I"]
    if sum(letter in _PROJECTORS for letter, _ in letters) > MOST_PROJECTORS:
        raise ValueError(
            f"A term has more than {MOST_PROJECTORS} projectors. Ask for it as a probability."
        )
    choices = [
        [(0.5, []), (float(_PROJECTORS[letter][0] + "0.5"), [(_PROJECTORS[letter][1], qubit)])]
        if letter in _PROJECTORS
        else [(1.0, [(letter, qubit)])]
        for letter, qubit in letters
    ]
    for chosen in itertools.product(*choices):
        share = math.prod(factor for factor, _ in chosen)
        yield weight * share, [factor for _, own in chosen for factor in own]


def bases(given: object) -> set[str]:
    """Names such as "qiskit.Pauli", for the object's class and those that it derives from."""
    return {f"{kind.__module__.split('.')[0]}.{kind.__name__}" for kind in type(given).__mro__}


def qiskit_terms(operator: Any) -> list[Term]:
    if "qiskit.Pauli" in bases(operator):
        operator = importlib.import_module("qiskit.quantum_info").SparsePauliOp(operator)
    return [
        term
        for letters, qubits, weight in operator.to_sparse_list()
        for term in expanded(weight, zip(letters, qubits, strict=True))
    ]


def pennylane_sum(operator: Any) -> Any:
    """A PennyLane operator as a PauliSentence."""
    qml = importlib.import_module("pennylane")
    if operator.pauli_rep is not None:
        return operator.pauli_rep
    if isinstance(operator, qml.ops.Sum):
        first, *others = map(pennylane_sum, operator.operands)
        return sum(others, first)
    matrix = operator.matrix() if operator.has_matrix else operator.sparse_matrix().toarray()
    return qml.pauli_decompose(qml.math.toarray(matrix), wire_order=operator.wires, pauli=True)


def _pennylane(operator: Any, _: int | None) -> Sum:
    terms = pennylane_sum(operator)
    for wire in terms.wires:
        if not isinstance(wire, numbers.Integral) or wire < 0:
            raise ValueError(f"The wire {wire!r} is no qubit. Number the wires from 0.")
    unwrap = importlib.import_module("pennylane").math.toarray
    return Sum.of(
        (unwrap(weight), [(letter, wire) for wire, letter in word.items()])
        for word, weight in terms.items()
    )


def _pennylane_fermions(given: Any, _: int | None) -> Sum:
    weights = {given: 1} if "pennylane.FermiWord" in bases(given) else given
    return Sum.of(
        (weight, [(sign, j) for (_, j), sign in sorted(word.items())])
        for word, weight in weights.items()
    )


def _ladders(terms: Iterable[tuple[Iterable[tuple[int, Any]], Any]]) -> Sum:
    """From words of a mode and whether it is created, each with its weight."""
    return Sum.of((w, [("+" if creates else "-", j) for j, creates in word]) for word, w in terms)


def _tensors(given: Any, _: int | None) -> Sum:
    """OpenFermion's own conversions would drop every term below 1e-8."""
    return Sum.joined(
        Sum.of_tensor(tensor, "".join("+" if creates else "-" for creates in key))
        if key
        else Sum.of([(tensor, [])])
        for key, tensor in given.n_body_tensors.items()
    )


def _diagonal_coulomb(given: Any, _: int | None) -> Sum:
    pairs = Sum.of_tensor(given.two_body, "+-+-")
    pairs = pairs._replace(indices=np.repeat(pairs.indices, 2))
    return Sum.joined([Sum.of([(given.constant, [])]), Sum.of_tensor(given.one_body, "+-"), pairs])


def _ffsim(given: Any, qubits: int | None) -> Sum:
    """Spin up has the first half of the modes."""
    orbitals = getattr(given, "norb", None)
    operator = given._fermion_operator_() if hasattr(given, "_fermion_operator_") else given
    if orbitals is None:
        named = max((orbital + 1 for word in operator for _, _, orbital in word), default=0)
        orbitals = max(named, (qubits or 0) // 2)
    return _ladders(
        ([(orbital + orbitals * spin, creates) for creates, spin, orbital in word], weight)
        for word, weight in operator.items()
    )._replace(qubits=2 * orbitals)


def _nature(given: Any, _: int | None) -> Sum:
    return Sum.of((weight, word) for word, weight in given.terms())


def _nature_tensors(given: Any, qubits: int | None) -> Sum:
    operators = importlib.import_module("qiskit_nature.second_q.operators")
    return _nature(operators.FermionicOp.from_polynomial_tensor(given), qubits)


def _nature_hamiltonian(given: Any, qubits: int | None) -> Portable:
    return one(given.second_q_op(), "operator", "another form of it", qubits)


_Reader: TypeAlias = Callable[[Any, int | None], Portable]
_READERS: dict[str, _Reader] = {
    "qiskit.SparsePauliOp qiskit.SparseObservable qiskit.Pauli": lambda given, _: Sum.of(
        qiskit_terms(given)
    ),
    "pennylane.Operator pennylane.Operator2 pennylane.PauliWord pennylane.PauliSentence": (
        _pennylane
    ),
    "pennylane.FermiWord pennylane.FermiSentence": _pennylane_fermions,
    "openfermion.QubitOperator openfermion.IsingOperator": lambda given, _: Sum.of(
        (w, [(letter, qubit) for qubit, letter in word]) for word, w in given.terms.items()
    ),
    "openfermion.FermionOperator": lambda given, _: _ladders(given.terms.items()),
    "openfermion.MajoranaOperator": lambda given, _: Sum.of(
        (weight, [("c", k) for k in word]) for word, weight in given.terms.items()
    ),
    "openfermion.PolynomialTensor": _tensors,
    "openfermion.DiagonalCoulombHamiltonian": _diagonal_coulomb,
    "qiskit_nature.FermionicOp": _nature,
    "qiskit_nature.MajoranaOp": lambda given, _: Sum.of(
        (weight, [("c", k) for _, k in word]) for word, weight in given.terms()
    ),
    "qiskit_nature.PolynomialTensor": _nature_tensors,
    "qiskit_nature.Hamiltonian": _nature_hamiltonian,
    "qiskit_fermions.FermionOperator": lambda given, _: _ladders(
        ([(j, creates) for creates, j in word], weight) for word, weight in given.iter_terms()
    ),
    "qiskit_fermions.MajoranaOperator": lambda given, _: Sum.of(
        (weight, [("c", k) for k in word]) for word, weight in given.iter_terms()
    ),
    "ffsim.FermionOperator": _ffsim,
}


def width(given: object) -> int | None:
    """The number of qubits, if the object tells it."""
    names = ("num_qubits", "n_qubits", "num_spin_orbitals", "register_length")
    return next((getattr(given, name) for name in names if hasattr(given, name)), None)


def as_sum(given: object, qubits: int | None = None) -> Portable | None:
    """One sum, if that is what the object is. It is to act on so many qubits, if that is known."""
    if isinstance(given, str | Sum):
        return given
    if hasattr(given, "_fermion_operator_"):
        return _ffsim(given, qubits)
    kinds = bases(given)
    return next(
        (read(given, qubits) for names, read in _READERS.items() if kinds & set(names.split())),
        None,
    )


def refusal(given: object, noun: str, otherwise: str) -> TypeError:
    return TypeError(
        f"An object of type {type(given).__name__} is no {noun}. Give a string such as "
        f'"0.5 Z0 Z1 - X2", an operator of Qiskit, PennyLane, OpenFermion or ffsim, or {otherwise}.'
    )


def one(given: object, noun: str, otherwise: str, qubits: int | None) -> Portable:
    if (found := as_sum(given, qubits)) is None:
        raise refusal(given, noun, otherwise)
    return found


def sums(given: object, qubits: int | None = None) -> tuple[list[Portable], bool]:
    """Each observable, and whether they were given as a list."""
    if (found := as_sum(given, qubits)) is not None:
        return [found], False
    if not isinstance(given, Sequence | np.ndarray | Iterator | KeysView | ValuesView):
        raise refusal(given, "observable", "a list of those")
    return [one(member, "observable", "a list of those", qubits) for member in given], True
