"""PennyLane's tapes as qubit gates, and its observables as Pauli sums."""

import math
from collections.abc import Iterable
from typing import Any

import pennylane as qml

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
}


def is_native(operation: Any) -> bool:
    """Whether an operation needs no decomposition."""
    if isinstance(operation, qml.ops.Conditional):
        return is_native(operation.base)
    if (
        operation.name in _GATES
        or operation.name in _CHANNELS
        or isinstance(operation, qml.ops.MidMeasure)
    ):
        return True
    is_fixed = not operation.data or (
        operation.name == "QubitUnitary" and not qml.math.requires_grad(operation.data[0])
    )
    return is_fixed and operation.has_matrix and len(operation.wires) in (1, 2)


def _rotations(measurements: Iterable[Any]) -> list[Any]:
    """The gates into the basis of measurements that commute qubit by qubit."""
    by_wires = {
        gates[0].wires: gates
        for one in measurements
        if one.obs is not None
        for gates in _by_wires(one.obs.diagonalizing_gates())
    }
    return [gate for gates in by_wires.values() for gate in gates]


def _by_wires(gates: list[Any]) -> list[list[Any]]:
    return [
        [gate for gate in gates if gate.wires == wires]
        for wires in dict.fromkeys(gate.wires for gate in gates)
    ]


class Translation:
    """A tape's operations, with the numbers of its wires and of its measurements' bits."""

    def __init__(self, tape: Any, wires: Any) -> None:
        self.tape = tape
        self.wires = wires or qml.wires.Wires(
            range(len(tape.wires)) if set(tape.wires) == set(range(len(tape.wires))) else tape.wires
        )
        self._qubit = {wire: qubit for qubit, wire in enumerate(self.wires)}
        self.measurements = [one for one in tape.operations if isinstance(one, qml.ops.MidMeasure)]

    def trainable_angles(self) -> list[int | None]:
        """The number among the circuit's angles of each trainable parameter, if it is one."""
        numbers: dict[int, int] = {}
        parameters = angles = 0
        for operation in self.tape.operations:
            own = len(operation.data)
            if operation.name in _GATES:
                numbers.update((parameters + i, angles + i) for i in range(own))
                angles += own + len(_GATES[operation.name][1:])
            parameters += own
        return [numbers.get(parameter) for parameter in self.tape.trainable_params]

    def qubits(self, wires: Iterable[Any]) -> list[int]:
        return [self._qubit[wire] for wire in wires]

    def circuit(self, measurements: Iterable[Any] = ()) -> Circuit:
        """The circuit, turned at its end into the basis of these measurements."""
        gates = QubitGates(max(1, len(self.wires)), len(self.measurements))
        for operation in self.tape.operations:
            self._add(gates, operation)
        for rotation in _rotations(measurements):
            gates.matrix(rotation.name, self.qubits(rotation.wires), rotation.matrix())
        return gates.build()

    def _add(self, gates: QubitGates, operation: Any) -> None:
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
        elif name in _GATES:
            gates.gate(_GATES[name][0], on, *qml.math.unwrap(operation.data), *_GATES[name][1:])
        elif name in _CHANNELS:
            gates.noise(_CHANNELS[name], on[0], operation.data[0])
        else:
            gates.matrix(name, on, qml.math.toarray(operation.matrix()))

    def text(self, terms: Any) -> str:
        """A PauliSentence, as the engine reads it."""
        if any(abs(complex(weight).imag) > 1e-12 * (1 + abs(weight)) for weight in terms.values()):
            raise ValueError("An observable that is not Hermitian is not supported.")
        return (
            "\n".join(
                f"{complex(weight).real!r} "
                + " ".join(f"{letter}{self._qubit[wire]}" for wire, letter in word.items())
                for word, weight in terms.items()
            )
            or "0"
        )


def pauli_sum(observable: Any) -> Any:
    """An observable as a PauliSentence."""
    if observable.pauli_rep is not None:
        return observable.pauli_rep
    if isinstance(observable, qml.ops.Sum):
        return sum(
            (pauli_sum(term) for term in observable.operands[1:]), pauli_sum(observable.operands[0])
        )
    matrix = observable.matrix() if observable.has_matrix else observable.sparse_matrix().toarray()
    return qml.pauli_decompose(qml.math.toarray(matrix), wire_order=observable.wires, pauli=True)
