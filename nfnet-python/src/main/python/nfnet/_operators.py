"""Other libraries' operators as the text of a sum. None is imported to recognise them."""

import importlib
import itertools
import math
import numbers
from collections.abc import Iterable, Iterator, KeysView, Sequence, ValuesView
from typing import Any, TypeAlias

import numpy as np

Word: TypeAlias = Iterable[tuple[str, int]]
Term: TypeAlias = tuple[Any, Word]

MOST_PROJECTORS = 16
_PROJECTORS = {"0": "+Z", "1": "-Z", "+": "+X", "-": "-X", "r": "+Y", "l": "-Y"}


def text(terms: Iterable[Term]) -> str:
    """A sum of weights times letters on qubits. The engine checks that it is Hermitian."""
    rows = [
        (complex(weight), " ".join(f"{letter}{qubit}" for letter, qubit in word))
        for weight, word in terms
    ]
    if any(weight.imag for weight, _ in rows):
        return " +\n".join(f"({w.real!r} + {w.imag!r}j) [{word}]" for w, word in rows)
    return "\n".join(f"{weight.real!r} {word}" for weight, word in rows) or "0"


def fermion_text(terms: Iterable[tuple[Any, Iterable[tuple[int, Any]]]]) -> str:
    """A sum of weights times operators, each a mode and whether it is created."""
    rows = [
        (complex(weight), " ".join(f"{mode}{'^' * int(creates)}" for mode, creates in word))
        for weight, word in terms
    ]
    return " +\n".join(f"({w.real!r} + {w.imag!r}j) [{word}]" for w, word in rows) or "0"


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


def _pennylane_terms(operator: Any) -> list[Term]:
    terms = pennylane_sum(operator)
    for wire in terms.wires:
        if not isinstance(wire, numbers.Integral) or wire < 0:
            raise ValueError(f"The wire {wire!r} is no qubit. Number the wires from 0.")
    unwrap = importlib.import_module("pennylane").math.toarray
    return [
        (unwrap(weight), [(letter, wire) for wire, letter in word.items()])
        for word, weight in terms.items()
    ]


def _openfermion_terms(operator: Any) -> list[Term]:
    if not bases(operator) & {"openfermion.QubitOperator", "openfermion.IsingOperator"}:
        operator = importlib.import_module("openfermion").jordan_wigner(operator)
    return [
        (weight, [(letter, qubit) for qubit, letter in word])
        for word, weight in operator.terms.items()
    ]


def _fermion_terms(given: Any) -> Iterable[tuple[Any, Iterable[tuple[int, Any]]]] | None:
    """The terms of a sum in fermion operators, if the object is one."""
    kinds = bases(given)
    if kinds & {f"openfermion.{kind}" for kind in _FERMION_TABLES}:
        return _fermion_terms(importlib.import_module("openfermion").get_fermion_operator(given))
    if "openfermion.FermionOperator" in kinds:
        return [(weight, word) for word, weight in given.terms.items()]
    if "qiskit_nature.FermionicOp" in kinds:
        return [(w, [(j, sign == "+") for sign, j in word]) for word, w in given.terms()]
    if kinds & {"pennylane.FermiWord", "pennylane.FermiSentence"}:
        weights = {given: 1} if "pennylane.FermiWord" in kinds else given
        return [
            (weight, [(j, sign == "+") for (_, j), sign in sorted(word.items())])
            for word, weight in weights.items()
        ]
    return None


def width(given: object) -> int | None:
    """The number of qubits, if the object tells it."""
    names = ("num_qubits", "n_qubits", "num_spin_orbitals")
    return next((getattr(given, name) for name in names if hasattr(given, name)), None)


_FERMION_TABLES = ("QuadraticHamiltonian", "InteractionOperator", "DiagonalCoulombHamiltonian")
_READERS = {
    "qiskit": (("SparsePauliOp", "SparseObservable", "Pauli"), qiskit_terms),
    "pennylane": (("Operator", "PauliWord", "PauliSentence"), _pennylane_terms),
    "openfermion": (("QubitOperator", "IsingOperator", "MajoranaOperator"), _openfermion_terms),
}


def as_sum(given: object) -> str | None:
    """The text of one sum, if that is what the object is."""
    if isinstance(given, str):
        return given
    if (fermions := _fermion_terms(given)) is not None:
        return fermion_text(fermions)
    kinds_of = bases(given)
    for library, (kinds, terms) in _READERS.items():
        if any(f"{library}.{kind}" in kinds_of for kind in kinds):
            return text(terms(given))
    return None


def refusal(given: object, noun: str, otherwise: str) -> TypeError:
    return TypeError(
        f"An object of type {type(given).__name__} is no {noun}. Give a string such as "
        f'"0.5 Z0 Z1 - X2", an operator of Qiskit, PennyLane or OpenFermion, or {otherwise}.'
    )


def sums(given: object) -> tuple[list[str], bool]:
    """The text of each observable, and whether they were given as a list."""
    if (one := as_sum(given)) is not None:
        return [one], False
    if not isinstance(given, Sequence | np.ndarray | Iterator | KeysView | ValuesView):
        raise refusal(given, "observable", "a list of those")
    texts = []
    for member in given:
        if (one := as_sum(member)) is None:
            raise refusal(member, "observable", "a list of those")
        texts.append(one)
    return texts, True
