"""The results of a tape from shots. What commutes qubit by qubit shares its shots."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pennylane as qml
from pennylane.measurements import CountsMP, ExpectationMP, ProbabilityMP, SampleMP, VarianceMP
from pennylane.pauli import PauliWord

from nfnet._calls import Unsupported
from nfnet._operators import pennylane_sum
from nfnet._simulator import Simulator
from nfnet.pennylane import _records
from nfnet.pennylane._translate import Translation, into_basis

_PAULIS = {"X": qml.X, "Y": qml.Y, "Z": qml.Z}
# To fill the shots of a post-selection, at most so many are drawn, and so many at once.
_MOST_TRIES = 10**8
_MOST_AT_ONCE = 10**6


def _joined(bases: Iterable[Any]) -> dict[Any, str] | None:
    """The letter of each wire, unless two bases disagree on one."""
    letters: dict[Any, str] = {}
    for basis in bases:
        if any(letters.setdefault(wire, letter) != letter for wire, letter in basis.items()):
            return None
    return letters


def _groups(bases: Iterable[PauliWord]) -> list[tuple[dict[Any, str], list[PauliWord]]]:
    groups: list[tuple[dict[Any, str], list[PauliWord]]] = []
    for basis in dict.fromkeys(bases):
        for letters, members in groups:
            if all(letters.get(wire, letter) == letter for wire, letter in basis.items()):
                letters.update(basis)
                members.append(basis)
                break
        else:
            groups.append((dict(basis), [basis]))
    return groups


def _statistic(measurement: Any, values: Any, possible: Iterable[Any]) -> Any:
    if isinstance(measurement, CountsMP):
        zeros = dict.fromkeys(sorted(possible), 0) if measurement.all_outcomes else {}
        return zeros | dict(zip(*np.unique(values, return_counts=True), strict=True))
    if isinstance(measurement, SampleMP):
        dtype = getattr(measurement, "_dtype", None)
        return values if dtype is None else values.astype(dtype)
    return values.var() if isinstance(measurement, VarianceMP) else values.mean()


class Shots:
    """One run of so many shots. Each measurement needs some bases: a letter on some wires."""

    def __init__(
        self,
        simulator: Simulator,
        translation: Translation,
        shots: int,
        random: np.random.Generator,
        fills: bool,
    ) -> None:
        self._fills = fills
        self._simulator = simulator
        self._translation = translation
        self._shots = shots
        self._random = random
        # For each basis: the records, the bits, and the wires that the bits belong to.
        self._drawn: dict[PauliWord, tuple[Any, Any, Any]] = {}
        # The values ±1 of words whose basis gives no free-fermion shots.
        self._signs: dict[PauliWord, Any] = {}

    def results(self) -> list[Any]:
        measurements = self._translation.tape.measurements
        sums = [self._sums(one) for one in measurements]
        words = {word: None for own in sums for terms in own for word in terms}
        whole = [self._basis(one) for one, own in zip(measurements, sums, strict=True) if not own]
        bases = [basis for basis in whole if basis is not None]
        for letters, members in _groups([*bases, *words]):
            try:
                self._drawn |= dict.fromkeys(members, self._in_basis(letters))
            except Unsupported:
                if self._translation.selects:
                    raise
                self._drawn |= {one: self._in_basis(one) for one in members if one in bases}
                self._draw_signs([one for one in members if one not in bases])
        return [
            self._from_sums(one, own) if own else self._from_bits(one)
            for one, own in zip(measurements, sums, strict=True)
        ]

    def _sums(self, measurement: Any) -> list[Any]:
        """The sums whose words are measured one by one: a mean's, and a variance's with its square
        if its words have no common basis.
        """
        is_sum = measurement.obs is not None and not self._translation.projected(measurement)
        if not is_sum or not isinstance(measurement, ExpectationMP | VarianceMP):
            return []
        terms = pennylane_sum(measurement.obs)
        self._translation.check_hermitian(terms)
        if isinstance(measurement, ExpectationMP) or len(terms) == 1:
            return [terms]
        square = terms @ terms
        square = type(square)({word: weight for word, weight in square.items() if weight != 0})
        return [] if self._basis(measurement) is not None else [terms, square]

    def _basis(self, measurement: Any) -> PauliWord | None:
        """The one basis of a measurement, if it is of Paulis."""
        if measurement.mv is not None:
            return PauliWord({})
        if measurement.obs is None or self._translation.projected(measurement):
            return PauliWord(dict.fromkeys(measurement.wires or self._translation.wires, "Z"))
        terms = measurement.obs.pauli_rep
        if terms is None or (isinstance(measurement, ProbabilityMP) and len(terms) > 1):
            return None
        letters = _joined(terms)
        if letters is not None and isinstance(measurement, ProbabilityMP):
            letters = dict.fromkeys(measurement.wires, "Z") | letters
        return None if letters is None else PauliWord(letters)

    def _in_basis(self, letters: Any) -> tuple[Any, Any, Any]:
        gates = [
            gate
            for wire, letter in letters.items()
            for gate in _PAULIS[letter].compute_diagonalizing_gates(wire)
        ]
        return self._draw(gates, qml.wires.Wires(list(letters)))

    def _draw(self, gates: list[Any], wires: Any) -> tuple[Any, Any, Any]:
        runs = self._simulator.trajectories(self._translation.circuit(gates))
        wires = wires or qml.wires.Wires(self._translation.wires[:1])
        parts: list[tuple[Any, Any]] = []
        count = tries = 0
        while not parts or (self._fills and count < self._shots and tries < _MOST_TRIES):
            wanted = min(max(self._shots, tries), max(self._shots, _MOST_AT_ONCE))
            samples = runs.sample(wanted, self._translation.qubits(wires) or None, self._random)
            kept = _records.selected(self._translation, samples.records)
            parts.append((samples.records[kept], samples.outcomes[kept]))
            count, tries = count + int(kept.sum()), tries + wanted
            if not count and tries >= _MOST_AT_ONCE:
                break
        if count < (self._shots if self._fills else 1):
            raise ValueError(
                f"{count or 'None'} of the {tries} shots has the post-selected results, which are "
                "impossible or rare. Select others, or take more shots."
            )
        records, bits = (np.concatenate(side)[: self._shots] for side in zip(*parts, strict=True))
        return records.astype(int), bits.astype(int), wires

    def _draw_signs(self, words: list[PauliWord]) -> None:
        """Draws each word from its exact mean in each trajectory, as if it had shots of its own."""
        circuit = self._translation.circuit()
        alone = [self._translation.sum({word: 1}) for word in words]
        means = (
            self._simulator.trajectories(circuit)._means_by_shot(alone, self._shots, self._random)
            if circuit.is_random
            else self._simulator.run(circuit).expectation(alone)
        )
        ups = self._random.uniform(-1, 1, (self._shots, len(words))) < means
        self._signs |= zip(words, np.where(ups, 1, -1).T, strict=True)

    def _values(self, word: PauliWord, basis: PauliWord) -> Any:
        if basis in self._signs:
            return self._signs[word]
        _, bits, wires = self._drawn[basis]
        return 1 - 2 * (bits[:, wires.indices(list(word))].sum(1) % 2)

    def _from_sums(self, measurement: Any, sums: list[Any]) -> Any:
        means = [
            sum(_real(weight) * self._values(word, word).mean() for word, weight in terms.items())
            for terms in sums
        ]
        if isinstance(measurement, ExpectationMP):
            return np.float64(means[0])
        square = means[1] if len(sums) == 2 else _real(*sums[0].values()) ** 2
        return np.float64(square - means[0] ** 2)

    def _from_bits(self, measurement: Any) -> Any:
        basis = self._basis(measurement)
        order = measurement.wires or self._translation.wires
        records, bits, wires = (
            self._draw(into_basis(measurement), order) if basis is None else self._drawn[basis]
        )
        if measurement.mv is not None:
            return self._from_records(measurement, records)
        if self._translation.projected(measurement):
            wanted = qml.math.toarray(measurement.obs.data[0])
            hits = (bits[:, wires.indices(order)] == wanted).all(1)
            return _statistic(measurement, hits * 1.0, (0.0, 1.0))
        if basis is None or measurement.obs is None or isinstance(measurement, ProbabilityMP):
            return measurement.process_samples(bits[:, wires.indices(order)], order)
        terms = measurement.obs.pauli_rep
        values = sum(_real(weight) * self._values(word, basis) for word, weight in terms.items())
        is_listed = isinstance(measurement, CountsMP) and measurement.all_outcomes
        possible = measurement.eigvals().round(12) if is_listed else ()
        return _statistic(measurement, np.round(values, 12) if is_listed else values, possible)

    def _from_records(self, measurement: Any, records: Any) -> Any:
        values = _records.recorded(self._translation, measurement, records)
        if values.ndim == 1 and not isinstance(measurement, ProbabilityMP):
            possible = (value * 1 for _, value in measurement.mv.items())
            return _statistic(measurement, values, possible)
        bits = values.reshape(len(values), -1)
        wires = qml.wires.Wires(range(bits.shape[1]))
        options = {"all_outcomes": True} if getattr(measurement, "all_outcomes", False) else {}
        return type(measurement)(wires=wires, **options).process_samples(bits, wires)


def _real(weight: Any) -> float:
    return complex(qml.math.toarray(weight)).real
