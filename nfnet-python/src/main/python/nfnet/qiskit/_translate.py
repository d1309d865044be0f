"""Qiskit's circuits as qubit gates."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qiskit.circuit import (
    Barrier,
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
from nfnet._circuit import Circuit

_SAME_NAME = {
    "h", "x", "y", "z", "s", "sdg", "sx", "rx", "ry", "rz", "p", "u",
    "cx", "cz", "ecr", "swap", "iswap", "cp",
    "rxx", "ryy", "rzz", "rzx", "xx_plus_yy", "xx_minus_yy",
}  # fmt: skip


def translate(circuit: QuantumCircuit) -> Circuit:
    """Takes a circuit whose parameters are bound. Qubit and bit k stay number k."""
    gates = QubitGates(circuit.num_qubits, circuit.num_clbits)
    _add(gates, circuit, range(circuit.num_qubits), range(circuit.num_clbits))
    return gates.build()


def _add(
    gates: QubitGates, circuit: QuantumCircuit, qubits: Sequence[int], bits: Sequence[int]
) -> None:
    number = dict(zip([*circuit.qubits, *circuit.clbits], [*qubits, *bits], strict=True))
    for instruction in circuit.data:
        operation, name = instruction.operation, instruction.name
        on, into = [number[q] for q in instruction.qubits], [number[c] for c in instruction.clbits]
        if isinstance(operation, Barrier | Delay | GlobalPhaseGate):
            continue
        if name in _SAME_NAME and instruction.is_standard_gate():
            gates.gate(name, on, *instruction.params)
        elif isinstance(operation, Measure):
            gates.measure(on[0], into[0])
        elif isinstance(operation, Reset):
            gates.reset(on[0])
        elif isinstance(operation, IfElseOp):
            for condition, holds in _cases(operation.condition, number):
                for body in operation.blocks[:1] if holds else operation.blocks[1:]:
                    with gates.when(condition):
                        _add(gates, body, on, into)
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
            gates.evolve(_hamiltonian(operation, on), operation.time)
        elif isinstance(operation, Gate) and len(on) in (1, 2) and not _evolves(operation):
            gates.matrix(name, on[::-1], Operator(operation).data)
        elif (
            getattr(operation, "definition", None) is not None
            and not instruction.is_standard_gate()
        ):
            _add(gates, operation.definition, on, into)
        else:
            raise ValueError(
                f"The instruction {name} on qubits {on} is not free-fermion, or not supported. "
                "Use a general simulator."
            )


def _hamiltonian(evolution: PauliEvolutionGate, qubits: Sequence[int]) -> str:
    given = evolution.operator
    return _operators.text(
        (weight, [(letter, qubits[place]) for letter, place in word])
        for part in (given if isinstance(given, list) else [given])
        for weight, word in _operators.qiskit_terms(part)
    )


def _evolves(gate: Gate) -> bool:
    """Whether a gate with no matrix of its own holds an evolution, which has to stay exact."""
    if isinstance(gate, PauliEvolutionGate):
        return True
    inside = None if hasattr(gate, "__array__") else getattr(gate, "definition", None)
    return inside is not None and any(_evolves(step.operation) for step in inside.data)


def _cases(condition: Any, number: Mapping[Any, int]) -> Iterator[tuple[dict[int, int], bool]]:
    """Values of some bits, no two of which overlap, each with whether the condition holds there."""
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
    read = [target] if isinstance(target, Clbit) else list(target)
    agreeing: dict[int, int] = {}
    for place, bit in enumerate(read):
        wanted = int(value) >> place & 1
        yield {**agreeing, number[bit]: 1 - wanted}, negated
        agreeing[number[bit]] = wanted
    yield agreeing, negated != (int(value) >> len(read) == 0)
