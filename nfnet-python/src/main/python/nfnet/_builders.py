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
    """Collects two-mode gates, evolutions, interactions, measurements and noise. Each method
    returns the builder, so calls can be chained.

    Args:
        qubits: The number of qubits.
        bits: The number of classical bits, which start at 0.

    Examples:
        >>> steps = nfnet.Builder(2, bits=1).gates([(0, 1)], [[0, 0, 0.5, 0]]).measure(1, 0)
        >>> with steps.when({0: 1}):
        ...     _ = steps.pauli("X", 1)
        >>> nfnet.run(steps.build(), "10").distribution().round(4)
        array([0.2298, 0.    , 0.7702, 0.    ])
    """

    @quick
    def __init__(self, qubits: int, bits: int = 0) -> None:
        self._builder = java("circuit.internal.StepList").builder(qubits, bits)
        self._condition: list[tuple[int, int]] = []
        self._qubits = qubits

    @quick
    def __repr__(self) -> str:
        return f"<Builder with {self._builder.size()} steps on {self._qubits} qubits>"

    def _add(self, steps: Any) -> Builder:
        bridge().add(self._builder, steps, *_values(self._condition))
        return self

    def _add_one(self, step: Any) -> Builder:
        return self._add(java("java.util.Collections").singletonList(step))

    def _step(self, kind: str, *arguments: Any) -> Builder:
        instruction = java("circuit.Instruction$" + kind)(*arguments)
        return self._add_one(java("circuit.internal.Instructions").toStep(instruction))

    @quick
    def gates(self, pairs: ArrayLike, parameters: ArrayLike) -> Builder:
        """Appends two-mode gates.

        Args:
            pairs: The modes of each gate, of shape (gates, 2).
            parameters: A row of 4 or 6 for each, as `Circuit.of` explains.
        """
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
        """Appends exp(-i time H), as one exact exponential.

        Call it as `evolve(hamiltonian, time)`, or as `evolve(pairs, parameters, time)`.

        Args:
            pairs: The modes of each term, where H is the sum of terms as `Circuit.of` takes them.
            parameters: Their rows of 4 or 6.
            time: How long H acts. It is no parameter of the circuit.
            hamiltonian: H as `nfnet.diagonalize` takes it, but not in ZZ and X or as a ring of
                spins. `QubitGates.evolve` takes those.
            pairing: The pairing matrix that goes with a hopping matrix.

        Examples:
            >>> circuit = nfnet.Builder(2).evolve([[0, 1], [1, 0]], np.pi / 2).build()
            >>> nfnet.run(circuit, "10").densities().round(6)
            array([0., 1.])
        """
        given: list[Any] = [
            one for one in (hamiltonian, pairs, parameters, time) if one is not None
        ]
        if len(given) == 2:
            terms = Hamiltonian.of(given[0], self._qubits, pairing).quadratic().terms()
        elif len(given) == 3 and hamiltonian is None and pairing is None:
            terms = java("circuit.Hamiltonian").of(gates(pairs, parameters))
        else:
            raise TypeError("Give evolve(hamiltonian, time), or evolve(pairs, parameters, time).")
        return self._step("Apply", java("circuit.Evolution")(terms, float(given[-1])))

    @quick
    def interact(self, first: int, second: int, angle: float) -> Builder:
        """Appends the interaction exp(-i angle n_first n_second), which is not free-fermion.

        Args:
            first: One mode.
            second: Any other mode.
            angle: The phase is exp(-i angle) where both are 1.
        """
        modes = convert.ints([first, second])
        return self._add_one(java("circuit.internal.Step$Interact")(*modes, float(angle)))

    @quick
    def measure(self, qubit: int, bit: int | None = None, strength: float = 1) -> Builder:
        """Appends a measurement of Z, with the operators √((1 ± strength Z) / 2).

        Args:
            qubit: What is measured.
            bit: The classical bit that gets the result, or None to forget it.
            strength: Above 0 and up to 1. Below 1 the measurement is weak.
        """
        optional = java("java.util.OptionalInt")
        return self._step(
            "Measure", qubit, optional.empty() if bit is None else optional.of(bit), float(strength)
        )

    @quick
    def reset(self, qubit: int) -> Builder:
        """Appends a reset to 0.

        Args:
            qubit: What is reset.
        """
        return self._step("Reset", qubit)

    @quick
    def pauli(self, letter: str, qubit: int) -> Builder:
        """Appends a Pauli matrix.

        Args:
            letter: "X", "Y" or "Z".
            qubit: What it acts on.
        """
        return self._step("Pauli", letter.upper(), qubit)

    @quick
    def noise(self, channel: str, qubit: int, probability: float) -> Builder:
        """Appends noise on one qubit.

        Args:
            channel: "flip" applies X, "dephase" Z, and "depolarize" one of X, Y and Z. "damp" lets
                a 1 decay.
            qubit: What it acts on.
            probability: How likely that is.
        """
        return self._step("Noise", _channel(channel), qubit, float(probability))

    @quick
    def tick(self) -> Builder:
        """Appends a mark at which `Trajectories` reads a series of means."""
        return self._step("Tick")

    @contextlib.contextmanager
    def when(self, condition: Mapping[int, int]) -> Iterator[None]:
        """Opens a `with` block whose steps act only under a condition.

        Args:
            condition: The value, 0 or 1, that each of some classical bits must have.
        """
        outer = self._condition
        self._condition = [*outer, *condition.items()]
        try:
            yield
        finally:
            self._condition = outer

    @quick
    def build(self) -> Circuit:
        """The circuit so far."""
        return Circuit(self._builder.build().asCircuit())


class QubitGates:
    """Collects qubit gates by their OpenQASM names. `build` finds the free fermions in them. Each
    method returns the collector, so calls can be chained.

    Args:
        qubits: The number of qubits.
        bits: The number of classical bits, which start at 0.

    Examples:
        >>> ising = nfnet.QubitGates(3).gate("rx", [1], 1).gate("rzz", [0, 1], 0.5).build()
        >>> round(nfnet.run(ising).expectation("Z1"), 4)
        0.5403
    """

    def __init__(self, qubits: int, bits: int = 0) -> None:
        self._sizes = (qubits, bits)
        self._steps: list[tuple[Any, ...]] = []

    def __repr__(self) -> str:
        return f"<QubitGates with {len(self._steps)} steps on {self._sizes[0]} qubits>"

    def _add(self, *step: Any) -> QubitGates:
        self._steps.append(step)
        return self

    def input(self, name: str, value: float) -> QubitGates:
        """Declares a named input. Formulas call the first one `inputs[0]`, and so on.

        Args:
            name: Its name in `Circuit.inputs` and `Circuit.bind`.
            value: Its first value.
        """
        return self._add("input", name, float(value))

    def gate(self, name: str, qubits: Iterable[int], *angles: float | str) -> QubitGates:
        """Appends a standard gate.

        Args:
            name: Its name in OpenQASM, such as "rxx", "rz" or "cx". rxx(θ) is exp(-iθ XX / 2).
            qubits: Those that it acts on.
            *angles: Numbers, or formulas of the named inputs such as "2 * inputs[0]".
        """
        if any(isinstance(angle, str) for angle in angles):
            return self._add("gateOfInputs", name, [*map(int, qubits)], [*map(str, angles)])
        return self._add("gate", name, [*map(int, qubits)], [*map(float, angles)])

    def matrix(self, name: str, qubits: Iterable[int], matrix: ArrayLike) -> QubitGates:
        """Appends a gate that is given by its matrix.

        Args:
            name: What error messages call it.
            qubits: One qubit or two. The first is the higher bit of an index.
            matrix: A unitary of shape (2, 2) or (4, 4).
        """
        parts = np.ascontiguousarray(matrix, dtype=np.complex128).view(np.float64)
        return self._add("matrix", name, [*map(int, qubits)], parts.ravel().tolist())

    def evolve(self, hamiltonian: object, time: float | str, pairing: object = None) -> QubitGates:
        """Appends exp(-i time H) exactly, with no Trotter steps.

        Args:
            hamiltonian: H, as `nfnet.diagonalize` takes it.
            time: A number, or a formula of the named inputs. It counts as one angle.
            pairing: The pairing matrix that goes with a hopping matrix.
        """
        given = Hamiltonian.of(hamiltonian, self._sizes[0], pairing)
        terms = given.terms if given.is_sum else engine(given.as_sum)()
        if isinstance(time, str):
            return self._add("evolveByInputs", terms, time)
        return self._add("evolve", terms, float(time))

    def measure(self, qubit: int, bit: int) -> QubitGates:
        """Appends a measurement of Z.

        Args:
            qubit: What is measured.
            bit: The classical bit that gets the result.
        """
        return self._add("measure", qubit, bit)

    def reset(self, qubit: int) -> QubitGates:
        """Appends a reset to 0.

        Args:
            qubit: What is reset.
        """
        return self._add("reset", qubit)

    def noise(self, channel: str, qubit: int, probability: float) -> QubitGates:
        """Appends noise on one qubit.

        Args:
            channel: "flip", "dephase", "depolarize" or "damp", as for `Builder.noise`.
            qubit: What it acts on.
            probability: How likely it is.
        """
        return self._add("noise", channel, qubit, float(probability))

    def when(self, condition: Mapping[int, int]) -> contextlib.AbstractContextManager[None]:
        """Opens a `with` block whose steps act only under a condition.

        Args:
            condition: The value, 0 or 1, that each of some classical bits must have.
        """
        return self._block("when", dict(condition))

    @contextlib.contextmanager
    def _block(self, *head: Any) -> Iterator[None]:
        outer, self._steps = self._steps, []
        try:
            yield
        finally:
            self._steps = [*outer, (*head, self._steps)]

    def build(self) -> Circuit:
        """The circuit so far; `Unsupported` names the first gate that is not free-fermion."""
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
                getattr(target, kind)(convert.observable(arguments[0]), arguments[1])
            else:
                getattr(target, kind)(*arguments)

    replay(steps)
    file = target.build()
    names = map(str, file.inputNames())
    return Circuit(file.interactingCircuit(), file, (_built, (qubits, bits, steps)), names)
