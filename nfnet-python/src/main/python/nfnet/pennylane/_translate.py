"""PennyLane's tapes as qubit gates, and its observables as Pauli sums."""

import copy
import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pennylane as qml
from pennylane.ops.qubit.observables import BasisStateProjector

from nfnet import _operators
from nfnet._builders import QubitGates
from nfnet._circuit import Circuit

# The name in OpenQASM, and the angles that follow the operation's own.
_GATES: dict[str, tuple[Any, ...]] = {
    "RX": ("rx",), "RY": ("ry",), "RZ": ("rz",), "PhaseShift": ("p",), "U3": ("u3",),
    "IsingXX": ("rxx",), "IsingYY": ("ryy",), "IsingZZ": ("rzz",), "IsingXY": ("xy",),
    "SingleExcitation": ("xx_plus_yy", -math.pi / 2),
    "CRX": ("crx",), "CRY": ("cry",), "CRZ": ("crz",), "ControlledPhaseShift": ("cp",),
    "SWAP": ("swap",), "GlobalPhase": ("gphase",),
}  # fmt: skip
_CHANNELS = {
    "BitFlip": "flip",
    "PhaseFlip": "dephase",
    "DepolarizingChannel": "depolarize",
    "AmplitudeDamping": "damp",
    "PhaseDamping": "dephase",
    "PauliError": "dephase",
}
# The gates after which each Pauli is Z, and those that undo them.
_TO_Z = {"X": (["h"], ["h"]), "Y": (["sdg", "h"], ["h", "s"]), "Z": ([], [])}


class PauliEvolution(qml.operation.Operation):
    """qml.evolve of a Pauli sum. PennyLane cannot give its own new parameters if it has weights."""

    num_params = 1
    ndim_params = (0,)

    def __init__(self, time: Any, wires: Any, terms: Any) -> None:
        super().__init__(time, wires=wires)
        self.hyperparameters["terms"] = terms

    @staticmethod
    def instead_of(operation: Any) -> Any:
        if isinstance(operation, qml.ops.Adjoint):
            inner = PauliEvolution.instead_of(operation.base)
            if inner is not operation.base:
                return PauliEvolution(-inner.data[0], inner.wires, inner.hyperparameters["terms"])
        if not isinstance(operation, qml.ops.Evolution) or operation.base.pauli_rep is None:
            return operation
        if any(map(qml.math.requires_grad, operation.base.data)):
            raise qml.exceptions.DeviceError(
                "The weights inside qml.evolve cannot be trained on nfnet.qubit. Train its time."
            )
        return PauliEvolution(operation.param, operation.wires, operation.base.pauli_rep)


def has_angles(operation: Any) -> bool:
    """Whether an operation's parameters are angles of the circuit."""
    return operation.name in _GATES or isinstance(operation, PauliEvolution)


def is_native(operation: Any) -> bool:
    """Whether an operation needs no decomposition."""
    if isinstance(operation, qml.ops.Conditional):
        return is_native(operation.base)
    if (
        has_angles(operation)
        or operation.name in _CHANNELS
        or isinstance(operation, qml.ops.MidMeasure)
    ):
        return True
    is_fixed = not operation.data or (
        operation.name == "QubitUnitary" and not qml.math.requires_grad(operation.data[0])
    )
    return is_fixed and operation.has_matrix and len(operation.wires) in (1, 2)


def _wires_as_default_qubit(tape: Any) -> Any:
    """The gates' wires, rising if they are 0 to k and else as they come; then the measured ones."""
    used = qml.wires.Wires.all_wires([operation.wires for operation in tape.operations])
    measured = [wire for wire in tape.wires if wire not in used]
    in_order = set(used) == set(range(len(used)))
    if in_order and set(measured) == set(range(len(used), len(tape.wires))):
        return qml.wires.Wires(range(len(tape.wires)))
    return qml.wires.Wires([*used, *measured])


class Translation:
    """A tape's operations, with the numbers of its wires and of its measurements' bits.

    Angles that are broadcast, or traced for a gradient, become the inputs of a general circuit.
    """

    def __init__(self, tape: Any, wires: Any, traces: bool = False) -> None:
        self.tape = tape
        self.wires = wires or _wires_as_default_qubit(tape)
        # A whole number stays the qubit of that number, so that neighbours in a chain stay so.
        is_numbered = not wires and set(self.wires) == set(range(len(self.wires)))
        self._qubit = {wire: wire if is_numbered else k for k, wire in enumerate(self.wires)}
        self.measurements = [one for one in tape.operations if isinstance(one, qml.ops.MidMeasure)]
        self._traces = traces
        self._inputs = [
            angle
            for operation in tape.operations
            for angle in operation.data
            if has_angles(operation) and self._is_input(angle)
        ]
        self._generals: dict[tuple[Any, ...], Circuit] = {}
        self._row = 0
        self._rows = np.zeros((tape.batch_size or 1, len(self._inputs)))
        for k, angle in enumerate(self._inputs):
            self._rows[:, k] = qml.math.toarray(qml.math.unwrap([angle])[0])

    def _is_input(self, angle: Any) -> bool:
        return bool(qml.math.ndim(angle) or (self._traces and qml.math.requires_grad(angle)))

    def at(self, row: int) -> "Translation":
        """One row of a broadcast tape. All rows share their general circuits."""
        one = copy.copy(self)
        one._row = row
        return one

    @property
    def is_traced(self) -> bool:
        """Whether its results have to be made inside a framework's graph."""
        numbers = self.tape.get_parameters(trainable_only=False)
        return self._traces and any(map(qml.math.requires_grad, numbers))

    def trained(self) -> list[str]:
        return [str(k) for k, angle in enumerate(self._inputs) if qml.math.requires_grad(angle)]

    def traced_rows(self) -> Any:
        """The values of the inputs, in the graph of their framework."""
        like = qml.math.get_interface(*self._inputs)
        zeros = qml.math.asarray(np.zeros(len(self._rows)), like=like)
        return qml.math.stack([zeros + angle for angle in self._inputs], axis=1, like=like)

    def projected(self, measurement: Any) -> str | None:
        """The outcome of a projector on a basis state, if that is what is measured."""
        is_table = isinstance(measurement, qml.measurements.ProbabilityMP)
        if is_table or not isinstance(measurement.obs, BasisStateProjector):
            return None
        symbols = ["."] * len(self.wires)
        bits = qml.math.toarray(measurement.obs.data[0])
        for qubit, bit in zip(self.qubits(measurement.obs.wires), bits, strict=True):
            symbols[qubit] = str(int(bit))
        return "".join(symbols)

    def trainable_angles(self) -> list[list[int]]:
        """The numbers among the circuit's angles of each trainable parameter.

        A gate under a condition stands once for each case in which that holds.
        """
        numbers: dict[int, list[int]] = {}
        parameters = angles = 0
        for operation in self.tape.operations:
            gate, cases = operation, 1
            while isinstance(gate, qml.ops.Conditional):
                gate, cases = (
                    gate.base,
                    cases * sum(bool(holds) for _, holds in gate.meas_val.items()),
                )
            for _ in range(cases if has_angles(gate) else 0):
                for i in range(len(gate.data)):
                    numbers.setdefault(parameters + i, []).append(angles + i)
                angles += len(gate.data) + len(_GATES.get(gate.name, ())[1:])
            parameters += len(operation.data)
        return [numbers.get(parameter, []) for parameter in self.tape.trainable_params]

    def qubits(self, wires: Iterable[Any]) -> list[int]:
        return [self._qubit[wire] for wire in wires]

    @property
    def selects(self) -> bool:
        """Whether a measurement is post-selected."""
        return any(one.postselect is not None for one in self.measurements)

    def circuit(self, rotations: Iterable[Any] = ()) -> Circuit:
        """The circuit, with some further gates at its end."""
        general = self.general(rotations)
        return general.bind(self._rows[self._row]) if self._row else general

    def general(self, rotations: Iterable[Any] = ()) -> Circuit:
        """The same at the first row's values. It is recognised once."""
        last = list(rotations)
        key = tuple((*one.wires, qml.math.toarray(one.matrix()).tobytes()) for one in last)
        if key not in self._generals:
            gates = QubitGates(max(1, len(self.wires)), len(self.measurements))
            for k, value in enumerate(self._rows[0]):
                gates.input(str(k), value)
            names = (f"inputs[{k}]" for k in range(len(self._inputs)))
            for operation in self.tape.operations:
                self._add(gates, operation, names if has_angles(operation) else None)
            for rotation in last:
                gates.matrix(rotation.name, self.qubits(rotation.wires), rotation.matrix())
            self._generals[key] = gates.build()
        return self._generals[key]

    def _add(self, gates: QubitGates, operation: Any, names: Iterator[str] | None = None) -> None:
        on, name = self.qubits(operation.wires), operation.name
        if isinstance(operation, qml.ops.Conditional):
            bits = [self.measurements.index(one) for one in operation.meas_val.measurements]
            for values, holds in operation.meas_val.items():
                if holds:
                    with gates.when(dict(zip(bits, values, strict=True))):
                        self._add(gates, operation.base)
        elif isinstance(operation, qml.ops.MidMeasure):
            # A step after it keeps it from being taken for a final reading, which collapses
            # nothing.
            gates.measure(on[0], self.measurements.index(operation)).gate("id", on)
            if operation.reset:
                gates.reset(on[0])
        elif has_angles(operation):
            angles = [
                next(names) if names and self._is_input(one) else float(qml.math.unwrap([one])[0])
                for one in operation.data
            ]
            if name in _GATES:
                gates.gate(_GATES[name][0], on, *angles, *_GATES[name][1:])
            else:
                gates.evolve(self.sum(operation.hyperparameters["terms"]), *angles)
        elif name in _CHANNELS:
            p = float(qml.math.unwrap(operation.data)[-1])
            if name == "PauliError":
                _add_error(gates, operation.hyperparameters["operators"], on, p)
            else:
                p = (1 - math.sqrt(1 - p)) / 2 if name == "PhaseDamping" else p
                gates.noise(_CHANNELS[name], on[0], p)
        else:
            gates.matrix(name, on, qml.math.toarray(operation.matrix()))

    @staticmethod
    def check_hermitian(terms: Any) -> None:
        weights = [complex(qml.math.toarray(weight)) for weight in terms.values()]
        if any(abs(weight.imag) > 1e-12 * (1 + abs(weight)) for weight in weights):
            raise ValueError("An observable is not Hermitian. Give one with real weights.")

    def sum(self, terms: Any) -> _operators.Sum:
        """A PauliSentence, as the engine reads it."""
        return _operators.Sum.of(
            (
                qml.math.toarray(weight),
                [(letter, self._qubit[wire]) for wire, letter in word.items()],
            )
            for word, weight in terms.items()
        )


def by_parameter(numbers: list[list[int]], by_angle: Any) -> Any:
    """Derivatives by `trainable_angles`, from those by all their angles in rising order."""
    places = {
        number: k for k, number in enumerate(sorted(number for own in numbers for number in own))
    }
    return np.array([by_angle[[places[number] for number in own]].sum(0) for own in numbers])


def _add_error(gates: QubitGates, letters: str, qubits: list[int], probability: float) -> None:
    """A Pauli string that acts with some probability is one Z in another basis."""
    word = {qubit: letter for qubit, letter in zip(qubits, letters, strict=True) if letter != "I"}
    if len(word) > 2:
        raise ValueError(f"The PauliError {letters} acts on {len(word)} wires. Use one or two.")
    turns = [[(name, [q]) for q, p in word.items() for name in _TO_Z[p][side]] for side in (0, 1)]
    join = [("cx", list(word))] * (len(word) == 2)
    for name, on in turns[0] + join:
        gates.gate(name, on)
    for qubit in list(word)[-1:]:
        gates.noise("dephase", qubit, probability)
    for name, on in join + turns[1]:
        gates.gate(name, on)


def into_basis(measurement: Any) -> list[Any]:
    """The gates after which a measurement is one of bits."""
    return [] if measurement.obs is None else list(measurement.obs.diagonalizing_gates())
