"""PennyLane's tapes as qubit gates, and its observables as Pauli sums."""

import math
from collections.abc import Iterable
from typing import Any

import pennylane as qml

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

    @property
    def selects(self) -> bool:
        """Whether a measurement is post-selected."""
        return any(one.postselect is not None for one in self.measurements)

    def circuit(self, rotations: Iterable[Any] = ()) -> Circuit:
        """The circuit, with some further gates at its end."""
        gates = QubitGates(max(1, len(self.wires)), len(self.measurements))
        for operation in self.tape.operations:
            self._add(gates, operation)
        for rotation in rotations:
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

    @staticmethod
    def check_hermitian(terms: Any) -> None:
        weights = [complex(qml.math.toarray(weight)) for weight in terms.values()]
        if any(abs(weight.imag) > 1e-12 * (1 + abs(weight)) for weight in weights):
            raise ValueError("An observable is not Hermitian. Give one with real weights.")

    def text(self, terms: Any) -> str:
        """A PauliSentence, as the engine reads it."""
        return _operators.text(
            (
                qml.math.toarray(weight),
                [(letter, self._qubit[wire]) for wire, letter in word.items()],
            )
            for word, weight in terms.items()
        )


def into_basis(measurement: Any) -> list[Any]:
    """The gates after which a measurement is one of bits."""
    return [] if measurement.obs is None else list(measurement.obs.diagonalizing_gates())
