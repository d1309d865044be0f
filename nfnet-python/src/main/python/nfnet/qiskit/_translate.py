"""Qiskit's circuits as qubit gates."""

import math
from collections.abc import Sequence
from typing import Any

from qiskit.circuit import (
    Barrier,
    BoxOp,
    ClassicalRegister,
    Clbit,
    Delay,
    ForLoopOp,
    Gate,
    IfElseOp,
    Measure,
    QuantumCircuit,
    Reset,
)
from qiskit.circuit.classical import expr
from qiskit.circuit.library import GlobalPhaseGate, PauliEvolutionGate
from qiskit.quantum_info import Operator

from nfnet import _operators
from nfnet._builders import QubitGates
from nfnet._calls import Unsupported
from nfnet._circuit import Circuit
from nfnet.qiskit._formulas import formula

_SAME_NAME = {
    "h", "x", "y", "z", "s", "sdg", "sx", "rx", "ry", "rz", "p", "u",
    "cx", "cz", "ecr", "swap", "iswap", "cp",
    "rxx", "ryy", "rzz", "rzx", "xx_plus_yy", "xx_minus_yy",
    "u1", "u2", "u3", "r", "crx", "cry", "crz", "cu",
}  # fmt: skip


class _Gates(QubitGates):
    def __init__(self, circuit: QuantumCircuit) -> None:
        super().__init__(circuit.num_qubits, circuit.num_clbits)
        self._places = {one: k for k, one in enumerate(circuit.parameters)}
        self._values = {
            one: 0.2 + 0.6 * (math.sqrt(2) * (k + 1) ** 2 % 1) for one, k in self._places.items()
        }
        for one, value in self._values.items():
            self.input(one.name, value)

    def angle(self, given: Any) -> float | str:
        if not getattr(given, "parameters", None):
            return float(given)
        return formula(given, self._places, self._values)


def translate(circuit: QuantumCircuit) -> Circuit:
    """Qubit and bit k stay number k. Parameters become inputs, at values that are not special."""
    gates = _Gates(circuit)
    _add(gates, circuit, range(circuit.num_qubits), range(circuit.num_clbits))
    return gates.build()


def _add(
    gates: _Gates, circuit: QuantumCircuit, qubits: Sequence[int], bits: Sequence[int]
) -> None:
    number = dict(zip([*circuit.qubits, *circuit.clbits], [*qubits, *bits], strict=True))
    for instruction in circuit.data:
        operation, name = instruction.operation, instruction.name
        on, into = [number[q] for q in instruction.qubits], [number[c] for c in instruction.clbits]
        if isinstance(operation, Barrier | Delay | GlobalPhaseGate):
            continue
        if name in _SAME_NAME and instruction.is_standard_gate():
            gates.gate(name, on, *map(gates.angle, instruction.params))
        elif isinstance(operation, Measure):
            gates.measure(on[0], into[0])
        elif isinstance(operation, Reset):
            gates.reset(on[0])
        elif isinstance(operation, IfElseOp):
            read, value, negated = _comparison(operation.condition)
            for is_held in (False, True):
                for body in operation.blocks[:1] if is_held != negated else operation.blocks[1:]:
                    with gates._block("whenNumber", [number[bit] for bit in read], value, is_held):
                        _add(gates, body, on, into)
        elif isinstance(operation, BoxOp):
            _add(gates, operation.blocks[0], on, into)
        elif isinstance(operation, ForLoopOp):
            values, variable, body = operation.params
            for value in values:
                _add(
                    gates,
                    body.assign_parameters({variable: value}, strict=False) if variable else body,
                    on,
                    into,
                )
        elif isinstance(operation, PauliEvolutionGate):
            gates.evolve(_hamiltonian(operation, on), gates.angle(operation.time))
        elif isinstance(operation, Gate) and len(on) in (1, 2) and _is_matrix(operation):
            gates.matrix(name, on[::-1], Operator(operation).data)
        elif (
            getattr(operation, "definition", None) is not None
            and not instruction.is_standard_gate()
        ):
            _add(gates, operation.definition, on, into)
        else:
            raise Unsupported(
                f"The instruction {name} on qubits {on} is not free-fermion, or not supported. "
                "Use a general simulator."
            )


def _hamiltonian(evolution: PauliEvolutionGate, qubits: Sequence[int]) -> _operators.Sum:
    given = evolution.operator
    return _operators.Sum.of(
        (weight, [(letter, qubits[place]) for letter, place in word])
        for part in (given if isinstance(given, list) else [given])
        for weight, word in _operators.qiskit_terms(part)
    )


def _is_matrix(gate: Gate) -> bool:
    """Not so with free parameters, nor with an evolution inside, which has to stay exact."""
    if isinstance(gate, PauliEvolutionGate) or gate.is_parameterized():
        return False
    inside = None if hasattr(gate, "__array__") else getattr(gate, "definition", None)
    return inside is None or all(_is_matrix(step.operation) for step in inside.data)


def _comparison(condition: Any) -> tuple[list[Clbit], int, bool]:
    """The bits that a condition reads, the number it compares them with, and if it is negated."""
    negated = False
    while isinstance(condition, expr.Unary) and condition.op is expr.Unary.Op.LOGIC_NOT:
        condition, negated = condition.operand, not negated
    if isinstance(condition, expr.Var) and isinstance(condition.var, Clbit):
        condition = (condition.var, 1)
    elif (
        isinstance(condition, expr.Binary)
        and condition.op.name in ("EQUAL", "NOT_EQUAL")
        and isinstance(condition.left, expr.Var)
        and isinstance(condition.right, expr.Value)
    ):
        condition, negated = (
            (condition.left.var, condition.right.value),
            negated != (condition.op.name == "NOT_EQUAL"),
        )
    if not isinstance(condition, tuple) or not isinstance(condition[0], Clbit | ClassicalRegister):
        raise ValueError(
            f"The condition {condition} is not supported. Compare a bit or a register with "
            "a number."
        )
    target, value = condition
    return [target] if isinstance(target, Clbit) else list(target), int(value), negated
