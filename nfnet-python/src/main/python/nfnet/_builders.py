"""Circuits step by step: of two-mode gates, or of qubit gates as a file would list them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert

from nfnet._calls import engine, quick
from nfnet._circuit import Circuit, gates
from nfnet._hamiltonians import Hamiltonian
from nfnet._jvm import bridge, java


def _channel(name: str) -> Any:
    return convert.member("circuit.Channel", "channel", name)


def _values(condition: Iterable[tuple[int, int]]) -> tuple[Any, str]:
    pairs = list(condition)
    if any(value not in (0, 1) for _, value in pairs):
        raise ValueError(f"The condition is {dict(pairs)}. Give each bit the value 0 or 1.")
    return convert.ints(bit for bit, _ in pairs), "".join(str(int(value)) for _, value in pairs)


class Builder:
    """Collects two-mode gates, evolutions, measurements and noise. Each method returns it."""

    @quick
    def __init__(self, qubits: int, bits: int = 0) -> None:
        self._builder = java("circuit.DynamicCircuit").builder(qubits, bits)
        self._condition: list[tuple[int, int]] = []
        self._interactions: list[Any] = []
        self._count = 0
        self._qubits = qubits

    def __repr__(self) -> str:
        return (
            f"<Builder with {self._count + len(self._interactions)} steps on {self._qubits} qubits>"
        )

    def _add(self, steps: Any) -> Builder:
        bridge().add(self._builder, steps, *_values(self._condition))
        self._count += steps.size()
        return self

    def _step(self, kind: str, *arguments: Any) -> Builder:
        return self._add(
            java("java.util.Collections").singletonList(
                java("circuit.Instruction$" + kind)(*arguments)
            )
        )

    @quick
    def gates(self, pairs: ArrayLike, parameters: ArrayLike) -> Builder:
        """Appends gates, as `Circuit.of` takes them."""
        return self._add(bridge().applying(gates(pairs, parameters)))

    @engine
    def evolve(
        self,
        pairs: Any = None,
        parameters: Any = None,
        time: float | None = None,
        *,
        hamiltonian: object = None,
        pairing: object = None,
    ) -> Builder:
        """Appends exp(-i time H)."""
        given = [one for one in (hamiltonian, pairs, parameters, time) if one is not None]
        if len(given) == 2:
            terms = Hamiltonian.of(given[0], self._qubits, pairing).quadratic().terms()
        elif len(given) == 3 and hamiltonian is None and pairing is None:
            terms = java("circuit.Hamiltonian").of(gates(pairs, parameters))
        else:
            raise TypeError("Give evolve(hamiltonian, time), or evolve(pairs, parameters, time).")
        return self._step("Apply", java("circuit.Evolution")(terms, float(given[-1])))

    @quick
    def interact(self, first: int, second: int, angle: float) -> Builder:
        """Appends exp(-i angle n_first n_second). Each doubles the work of an exact answer."""
        if self._condition:
            raise ValueError("An interaction cannot have a condition. Put it outside of when.")
        modes = convert.ints([first, second])
        self._interactions.append(java("circuit.Interaction")(self._count, *modes, float(angle)))
        return self

    @quick
    def measure(self, qubit: int, bit: int | None = None, strength: float = 1) -> Builder:
        """Appends a measurement of Z, which is weak below the strength 1."""
        optional = java("java.util.OptionalInt")
        return self._step(
            "Measure", qubit, optional.empty() if bit is None else optional.of(bit), float(strength)
        )

    @quick
    def reset(self, qubit: int) -> Builder:
        """Appends a reset to 0."""
        return self._step("Reset", qubit)

    @quick
    def pauli(self, letter: str, qubit: int) -> Builder:
        """Appends X, Y or Z."""
        return self._step("Pauli", letter.upper(), qubit)

    @quick
    def noise(self, channel: str, qubit: int, probability: float) -> Builder:
        """Appends flip, dephase, depolarize or damp."""
        return self._step("Noise", _channel(channel), qubit, float(probability))

    @quick
    def tick(self) -> Builder:
        """Appends a point in time, for a series."""
        return self._step("Tick")

    @contextlib.contextmanager
    def when(self, condition: Mapping[int, int]) -> Iterator[None]:
        """What is appended inside acts only where these bits have these values."""
        outer = self._condition
        self._condition = [*outer, *condition.items()]
        try:
            yield
        finally:
            self._condition = outer

    @quick
    def build(self) -> Circuit:
        """The circuit so far."""
        free = self._builder.build()
        if not self._interactions:
            return Circuit(free)
        between = java("java.util.ArrayList")(self._interactions)
        return Circuit(java("circuit.InteractingCircuit").of(free, between))


class QubitGates:
    """Collects qubit gates by their OpenQASM names. `build` finds the free fermions in them."""

    def __init__(self, qubits: int, bits: int = 0) -> None:
        self._sizes = (qubits, bits)
        self._steps: list[tuple[Any, ...]] = []

    def __repr__(self) -> str:
        return f"<QubitGates with {len(self._steps)} steps on {self._sizes[0]} qubits>"

    def _add(self, *step: Any) -> QubitGates:
        self._steps.append(step)
        return self

    def input(self, name: str, value: float) -> QubitGates:
        """Declares a named parameter with its first value; `Circuit.bind` gives it others.
        Formulas call the first one inputs[0], and so on.
        """
        return self._add("input", name, float(value))

    def gate(self, name: str, qubits: Iterable[int], *angles: float | str) -> QubitGates:
        """Appends a standard gate, such as rzz. An angle may be a formula: "2 * inputs[0]"."""
        if any(isinstance(angle, str) for angle in angles):
            return self._add("gateOfInputs", name, [*map(int, qubits)], [*map(str, angles)])
        return self._add("gate", name, [*map(int, qubits)], [*map(float, angles)])

    def matrix(self, name: str, qubits: Iterable[int], matrix: ArrayLike) -> QubitGates:
        """Appends a unitary on one qubit or two, of which the first is the more significant."""
        parts = np.ascontiguousarray(matrix, dtype=np.complex128).view(np.float64)
        return self._add("matrix", name, [*map(int, qubits)], parts.ravel().tolist())

    def evolve(self, hamiltonian: object, time: float | str, pairing: object = None) -> QubitGates:
        """Appends exp(-i time H)."""
        given = Hamiltonian.of(hamiltonian, self._sizes[0], pairing)
        text = given.terms if isinstance(given.terms, str) else engine(given.text)()
        if isinstance(time, str):
            return self._add("evolveByInputs", text, time)
        return self._add("evolve", text, float(time))

    def measure(self, qubit: int, bit: int) -> QubitGates:
        """Appends a measurement of Z into a bit."""
        return self._add("measure", qubit, bit)

    def reset(self, qubit: int) -> QubitGates:
        """Appends a reset to 0."""
        return self._add("reset", qubit)

    def noise(self, channel: str, qubit: int, probability: float) -> QubitGates:
        """Appends flip, dephase, depolarize or damp."""
        return self._add("noise", channel, qubit, float(probability))

    def when(self, condition: Mapping[int, int]) -> contextlib.AbstractContextManager[None]:
        """What is appended inside acts only where these bits have these values."""
        return self._block("when", dict(condition))

    @contextlib.contextmanager
    def _block(self, *head: Any) -> Iterator[None]:
        outer, self._steps = self._steps, []
        try:
            yield
        finally:
            self._steps = [*outer, (*head, self._steps)]

    def build(self) -> Circuit:
        """The circuit so far; a ValueError names the first gate that is not free-fermion."""
        return _built(*self._sizes, list(self._steps))


@engine
def _built(qubits: int, bits: int, steps: list[tuple[Any, ...]]) -> Circuit:
    target = java("io.QubitGates").on(qubits, bits)

    def replay(some: list[tuple[Any, ...]]) -> None:
        for kind, *arguments in some:
            if kind == "when":
                condition = bridge().condition(*_values(arguments[0].items()))
                target.when(condition, lambda inner=arguments[1]: replay(inner))
            elif kind == "whenNumber":
                register, number, is_held, body = arguments
                wanted = java("java.math.BigInteger")(str(number))
                target.whenNumber(register, wanted, is_held, lambda inner=body: replay(inner))
            elif kind == "noise":
                target.noise(_channel(arguments[0]), *arguments[1:])
            elif kind.startswith("evolve"):
                getattr(target, kind)(convert.observables(arguments[0])[0].get(0), arguments[1])
            else:
                getattr(target, kind)(*arguments)

    replay(steps)
    file = target.build()
    names = map(str, file.inputNames())
    return Circuit(bridge().steps(file), file, (_built, (qubits, bits, steps)), names)
