"""Circuits, and their files."""

from __future__ import annotations

import importlib
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert
from nfnet import _drawing, _operators
from nfnet._calls import engine, quick
from nfnet._convert import Floats
from nfnet._jvm import bridge, java
from nfnet._pickling import Rebuilt, Recipe


def gates(pairs: ArrayLike, parameters: ArrayLike) -> Any:
    modes, shape = np.asarray(pairs), np.shape(parameters)
    if modes.size and modes.shape[-1:] != (2,):
        raise ValueError(f"The pairs have the shape {modes.shape}. Give a row of 2 for each.")
    return bridge().gates(
        convert.ints(modes), convert.doubles(parameters), shape[-1] if shape else 0
    )


class Circuit(Rebuilt):
    """A circuit, which may have interactions, or measurements and noise. It never changes.

    Make one with `Circuit.of`, `Circuit.random`, `Builder`, `QubitGates`, `load` or `from_qiskit`.
    `a + b` joins two, and `len` and a `for` loop go over the `steps`. It can be pickled.
    """

    def __init__(
        self,
        dynamic: Any,
        file: Any = None,
        recipe: Recipe | None = None,
        inputs: Iterable[str] = (),
    ) -> None:
        self._circuit = dynamic
        self._inputs = tuple(inputs)
        self._is_bound = True
        self._file = file
        self._recipe = recipe

    @property
    def _java(self) -> Any:
        self._require_values()
        return self._circuit

    @property
    def _steps(self) -> Any:
        return bridge().steps(self._circuit)

    def _require_values(self) -> None:
        if not self._is_bound:
            raise ValueError(
                f"The circuit has {len(self._inputs)} inputs with no values, such as "
                f"{self._inputs[0]}. Give them values with bind."
            )

    def _unbound(self) -> Circuit:
        """This circuit, with values that only stood in for those of its inputs."""
        circuit = Circuit(self._circuit, self._file, (Circuit._unbound, (self,)), self._inputs)
        circuit._is_bound = not self._inputs
        return circuit

    @staticmethod
    @engine
    def of(qubits: int, pairs: ArrayLike, parameters: ArrayLike) -> Circuit:
        """A circuit with one two-mode gate exp(-iH) on each pair (i, j), in order.

        A row (a, b, c, d) makes a conserving gate, which keeps the number of ones:

            H = a n_i + b n_j + (c + id) a_i† a_j + (c - id) a_j† a_i

        A row (a, b, c, d, e, f) makes a general gate. For i < j, with Z on all qubits between:

            H = (a Y_i X_j + b Y_i Y_j - c X_i X_j - d X_i Y_j - e Z_i - f Z_j) / 2

        Args:
            qubits: The number of qubits.
            pairs: The modes of each gate, of shape (gates, 2). They may be far apart.
            parameters: An array of shape (gates, 4) or (gates, 6).

        Returns:
            The circuit.

        Examples:
            >>> hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, np.pi / 6, 0]])
            >>> print(nfnet.run(hop, "10").probability("01").round(6))  # sin² c
            0.25
        """
        steps = java("circuit.internal.StepList").builder(qubits, 0)
        return Circuit(
            steps.addAll(bridge().applying(gates(pairs, parameters))).build().asCircuit()
        )

    @staticmethod
    @engine
    def random(
        qubits: int,
        pairs: ArrayLike,
        kind: Literal["conserving", "general"] = "conserving",
        seed: convert.Seed = None,
    ) -> Circuit:
        """A circuit as `Circuit.of` makes it, with parameters uniform in [0, π).

        Args:
            qubits: The number of qubits.
            pairs: The modes of each gate, such as `nfnet.layouts.chain(qubits)`.
            kind: "conserving" for gates that keep the number of ones, or "general".
            seed: A number or a NumPy generator. The draws differ from those of `nfnet new`.

        Returns:
            The circuit.

        Examples:
            >>> nfnet.Circuit.random(10, nfnet.layouts.ring(10), seed=1)
            <Circuit on 10 qubits; steps: 10>
        """
        each = convert.member("circuit.GateKind", "kind", kind).parameterCount()
        shape = (np.size(pairs) // 2, int(each))
        return Circuit.of(qubits, pairs, np.random.default_rng(seed).uniform(0, np.pi, shape))

    @property
    @quick
    def interactions(self) -> int:
        """The number of interactions, which are not free-fermion."""
        return int(self._steps.interactions().size())

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names of its own parameters, as OpenQASM, Qiskit or `QubitGates` declared them."""
        return self._inputs

    @engine
    def bind(self, values: Mapping[Any, float] | ArrayLike) -> Circuit:
        """The same circuit with other values of its named inputs.

        The search for free fermions is not repeated, but the result is checked like any import.

        Args:
            values: A dict by name or by Qiskit's parameter, or all values in the order of `inputs`.

        Returns:
            The new circuit.
        """
        by_name = isinstance(values, Mapping)
        names = [*map(str, values)] if isinstance(values, Mapping) else self._inputs
        numbers = np.ravel([*values.values()] if isinstance(values, Mapping) else values)
        if len(numbers) != len(names if by_name and self._is_bound else self._inputs):
            raise ValueError(
                f"There are {len(numbers)} values for {len(self._inputs)} inputs. Give one each."
            )
        if self._file is None:
            if names:
                raise ValueError("The circuit has no inputs. Leave out bind.")
            return self
        file = self._file.bind(bridge().named(names, convert.doubles(numbers)))
        recipe = Circuit.bind, (self, dict(zip(names, numbers, strict=True)))
        return Circuit(file.interactingCircuit(), file, recipe, self._inputs)

    @quick
    def _readout_error(self) -> float:
        return float(self._steps.readoutError())

    @property
    @quick
    def qubits(self) -> int:
        """The number of qubits."""
        return int(self._circuit.qubits())

    @property
    @quick
    def bits(self) -> int:
        """The number of classical bits."""
        return int(self._circuit.bits())

    @property
    @quick
    def is_random(self) -> bool:
        """Whether it has a measurement, a reset or noise, so that its trajectories differ."""
        return bool(self._circuit.isRandom())

    @property
    @quick
    def import_error(self) -> float:
        """A bound on how far the import moved it, to make rounded angles free-fermion."""
        return 0.0 if self._file is None else float(self._file.importError())

    @property
    @quick
    def parameters(self) -> Floats:
        """Those of all two-mode gates, gate by gate, and then the angles of the interactions.

        They are one vector, of shape (P,).
        """
        return convert.floats(self._java.parameters())

    @quick
    def with_parameters(self, parameters: ArrayLike) -> Circuit:
        """The same gates with other parameters.

        Args:
            parameters: P numbers, in the order of `parameters`.

        Returns:
            The new circuit.
        """
        return Circuit(self._java.withParameters(convert.doubles(parameters)))

    @engine
    def with_noise(self, noise: str | Mapping[str, float]) -> Circuit:
        """The same circuit with noise on both qubits after each two-qubit gate.

        Args:
            noise: The probabilities of any of flip, dephase, depolarize, damp and readout, as a
                dict or as in "depolarize=0.001,readout=0.01".

        Returns:
            The new circuit.

        Examples:
            >>> idle = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0, 0]])
            >>> round(nfnet.run(idle.with_noise({"flip": 0.1})).expectation("Z0"), 6)
            0.8
        """
        text = (
            noise
            if isinstance(noise, str)
            else ",".join(f"{k}={float(p)}" for k, p in noise.items())
        )
        model = java("circuit.NoiseModel").parse(text)
        file = self._as_file().noisy(model)
        names = [str(name) for name in file.inputNames()]
        recipe = Circuit.with_noise, (self, text)
        noisy = Circuit(file.interactingCircuit(), file if self._file else None, recipe, names)
        if not self._is_bound and not names:
            raise ValueError("A second noise leaves no inputs. Bind them first.")
        noisy._is_bound = self._is_bound
        return noisy

    def _as_file(self) -> Any:
        return java("io.CircuitFile").of(self._circuit) if self._file is None else self._file

    def _bound_file(self) -> Any:
        self._require_values()
        return self._as_file()

    @engine
    def then(self, other: Circuit | Any) -> Circuit:
        """This circuit, and then another; `a + b` is the same.

        Args:
            other: A circuit on as many qubits. If either one is imported, both must have gates
                alone, and their named inputs keep their present values.

        Returns:
            The joined circuit.
        """
        parts = self, as_circuit(other)
        file = parts[0]._bound_file().then(parts[1]._bound_file())
        return Circuit(file.interactingCircuit(), file, (Circuit.then, parts))

    def __add__(self, other: Circuit) -> Circuit:
        return self.then(other) if isinstance(other, Circuit) else NotImplemented

    @engine
    def inverse(self) -> Circuit:
        """The circuit that undoes this one, which must have no measurements or noise.

        Examples:
            >>> circuit = nfnet.Circuit.random(4, nfnet.layouts.chain(4), seed=1)
            >>> print(nfnet.run(circuit + circuit.inverse(), "1100").probability("1100").round(6))
            1.0
        """
        file = self._bound_file().inverse()
        return Circuit(file.interactingCircuit(), file, (Circuit.inverse, (self,)))

    def steps(self) -> list[dict[str, Any]]:
        """The steps in order, each as a dict that a circuit file would hold.

        Those of an imported circuit are the two-mode gates that were found in it.

        Examples:
            >>> nfnet.Builder(2).interact(0, 1, 0.5).build().steps()
            [{'type': 'interaction', 'modes': [0, 1], 'params': [0.5]}]
        """
        found: list[dict[str, Any]] = json.loads(self.dumps())["gates"]
        return found

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.steps())

    @quick
    def __len__(self) -> int:
        return int(self._steps.steps().size())

    def __bool__(self) -> bool:
        return True

    def draw(self, output: str | None = None, **options: Any) -> Any:
        """Has Qiskit draw the `steps`, as one box each.

        Args:
            output: "text" or "mpl", as for `QuantumCircuit.draw`.
            **options: Further arguments of that method.

        Returns:
            What that method returns.
        """
        return _drawing.boxes(self.qubits, self).draw(output, **options)

    @engine
    def dumps(self, form: Literal["json", "qasm"] = "json") -> str:
        """The circuit as text.

        Args:
            form: "json" for a circuit file, or "qasm" for OpenQASM 3.

        Returns:
            Text that `loads` reads.
        """
        writer = java("java.io.StringWriter")()
        self._write(form, writer)
        return str(writer.toString())

    @engine
    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the circuit to a file.

        Args:
            path: A name that ends in .json, or in .qasm for OpenQASM 3.
        """
        file = java("java.io.File")(os.path.abspath(path)).toPath()
        form = java("io.internal.text.CircuitFormat").of(file)
        self._write(str(form).lower(), file)

    def _write(self, form: str, target: Any) -> None:
        steps = self._java
        if form == "json":
            java("io.CircuitFile").writeJson(steps, target)
        elif form != "qasm":
            raise ValueError(f"The format {form!r} is unknown. Use json or qasm.")
        elif self._file is None:
            java("io.CircuitFile").writeQasm(steps, target)
        else:
            self._file.exportQasm(target)

    def _own_recipe(self) -> Recipe:
        return self._recipe or (loads, (self.dumps(),))

    @quick
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Circuit) and bool(self._circuit.equals(other._circuit))

    @quick
    def __hash__(self) -> int:
        return int(self._circuit.hashCode())

    def __repr__(self) -> str:
        counts = {
            "steps": len(self),
            "interactions": self.interactions,
            "classical bits": self.bits,
            "inputs" if self._is_bound else "inputs with no values": len(self._inputs),
        }
        held = [f"{noun}: {count}" for noun, count in counts.items() if count or noun == "steps"]
        kind = "Random circuit" if self.is_random else "Circuit"
        return f"<{kind} on {self.qubits} qubits; {', '.join(held)}>"


@engine
def loads(text: str, inputs: Mapping[str, float] | None = None) -> Circuit:
    """Reads a circuit from text.

    Args:
        text: OpenQASM 2 or 3, or the JSON of a circuit file.
        inputs: A value for each `input` that the text declares.

    Returns:
        The circuit. One that cannot be run raises a ValueError that names the line.

    Examples:
        >>> bell = nfnet.loads("OPENQASM 2.0; qreg q[2]; h q[0]; cx q[0], q[1];")
        >>> round(nfnet.run(bell).expectation("Z0 Z1"), 6)
        1.0
    """
    bound = {name: float(value) for name, value in (inputs or {}).items()}
    file = java("io.CircuitFile").parse(text, java("java.util.HashMap")(bound))
    names = map(str, file.inputNames())
    return Circuit(file.interactingCircuit(), file, (loads, (text, bound)), names)


@engine
def load(path: str | os.PathLike[str], inputs: Mapping[str, float] | None = None) -> Circuit:
    """Reads a circuit from a file.

    Args:
        path: A file of OpenQASM or JSON.
        inputs: A value for each `input` that it declares.

    Returns:
        The circuit.
    """
    text = str(bridge().text(os.path.abspath(path)))
    try:
        return loads(text, inputs)
    except ValueError as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from None


def from_qiskit(circuit: Any) -> Circuit:
    """Converts a Qiskit circuit. Qubit k stays qubit k, so it is the k-th bit from the left.

    Args:
        circuit: A `QuantumCircuit`.

    Returns:
        The circuit. Its parameters become the named inputs, in Qiskit's order, and have no values
        until `Circuit.bind`.
    """
    if "qiskit.QuantumCircuit" not in _operators.bases(circuit):
        raise TypeError(
            f"An object of type {type(circuit).__name__} is no circuit. Give a Circuit or a "
            "Qiskit QuantumCircuit; nfnet.load reads a file."
        )
    translated: Circuit = importlib.import_module("nfnet.qiskit._translate").translate(circuit)
    return translated._unbound() if translated.inputs else translated


def as_circuit(given: object) -> Circuit:
    return given if isinstance(given, Circuit) else from_qiskit(given)
