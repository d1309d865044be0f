"""Circuits, and their files."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from nfnet import _convert as convert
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
    """An immutable circuit, which may have measurements and noise. It pickles."""

    def __init__(self, dynamic: Any, file: Any = None, recipe: Recipe | None = None) -> None:
        self._dynamic = dynamic
        self._file = file
        self._recipe = recipe
        self._gates: Any = None

    @staticmethod
    @engine
    def of(qubits: int, pairs: ArrayLike, parameters: ArrayLike) -> Circuit:
        """A gate on each pair: conserving for rows of 4 parameters, and general for rows of 6."""
        builder = java("circuit.DynamicCircuit").builder(qubits, 0)
        bridge().add(builder, bridge().applying(gates(pairs, parameters)), convert.ints(()), "")
        return Circuit(builder.build())

    @staticmethod
    @engine
    def random(
        qubits: int,
        pairs: ArrayLike,
        kind: Literal["conserving", "general"] = "conserving",
        seed: convert.Seed = None,
    ) -> Circuit:
        """A gate on each pair, with parameters uniform in [0, π) from NumPy's generator."""
        each = convert.member("circuit.GateKind", "kind", kind).parameterCount()
        shape = (np.size(pairs) // 2, int(each))
        return Circuit.of(qubits, pairs, np.random.default_rng(seed).uniform(0, np.pi, shape))

    def _unitary(self) -> Any:
        if self._gates is None:
            self._gates = self._dynamic.unitary().orElse(None)
        if self._gates is None:
            raise ValueError(
                "The circuit has measurements, noise, Paulis or conditions, so it has no "
                "gradient and no parameter vector. Use nfnet.trajectories."
            )
        return self._gates

    @quick
    def _readout_error(self) -> float:
        return float(self._dynamic.readoutError())

    @property
    @quick
    def qubits(self) -> int:
        """The number of qubits."""
        return int(self._dynamic.qubits())

    @property
    @quick
    def bits(self) -> int:
        """The number of classical bits."""
        return int(self._dynamic.bits())

    @property
    @quick
    def is_random(self) -> bool:
        """Whether it has a measurement, a reset or noise, so that its trajectories differ."""
        return bool(self._dynamic.isRandom())

    @property
    @quick
    def import_error(self) -> float:
        """A bound on how far the import moved it, to make rounded angles free-fermion."""
        return 0.0 if self._file is None else float(self._file.importError())

    @property
    @quick
    def parameters(self) -> Floats:
        """The parameters of all gates, as one vector in the order of the gradients."""
        return convert.floats(self._unitary().parameters())

    @quick
    def with_parameters(self, parameters: ArrayLike) -> Circuit:
        """The same gates with other parameters."""
        moved = self._unitary().withParameters(convert.doubles(parameters))
        return Circuit(java("circuit.DynamicCircuit").of(moved))

    @engine
    def with_noise(self, noise: str | Mapping[str, float]) -> Circuit:
        """Adds noise after each two-qubit gate, as in "depolarize=0.001,readout=0.01"."""
        text = (
            noise
            if isinstance(noise, str)
            else ",".join(f"{k}={float(p)}" for k, p in noise.items())
        )
        model = java("circuit.NoiseModel").parse(text)
        noisy = model.over(self._dynamic) if self._file is None else self._file.withNoise(model)
        return Circuit(noisy, recipe=(Circuit.with_noise, (self, text)))

    @engine
    def dumps(self, form: Literal["json", "qasm"] = "json") -> str:
        """The text of a circuit file, or OpenQASM 3."""
        writer = java("java.io.StringWriter")()
        self._write(form, writer)
        return str(writer.toString())

    @engine
    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes JSON or OpenQASM 3, by the file's ending."""
        file = java("java.io.File")(os.path.abspath(path)).toPath()
        form = java("io.internal.text.CircuitFormat").of(file)
        self._write(str(form).lower(), file)

    def _write(self, form: str, target: Any) -> None:
        if form == "json":
            java("io.CircuitFile").writeJson(self._dynamic, target)
        elif form != "qasm":
            raise ValueError(f"The format {form!r} is unknown. Use json or qasm.")
        elif self._file is None:
            java("io.CircuitFile").writeQasm(self._dynamic, target)
        else:
            self._file.exportQasm(target)

    def _own_recipe(self) -> Recipe:
        return self._recipe or (loads, (self.dumps(),))

    @quick
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Circuit) and bool(self._dynamic.equals(other._dynamic))

    @quick
    def __hash__(self) -> int:
        return int(self._dynamic.hashCode())

    def __repr__(self) -> str:
        return f"<Circuit on {self.qubits} qubits and {self.bits} bits>"


@engine
def loads(text: str, inputs: Mapping[str, float] | None = None) -> Circuit:
    """Reads JSON or OpenQASM, with a value for each `input` that it declares."""
    bound = {name: float(value) for name, value in (inputs or {}).items()}
    file = java("io.CircuitFile").parse(text, java("java.util.HashMap")(bound))
    return Circuit(file.dynamicCircuit(), file, (loads, (text, bound)))


@engine
def load(path: str | os.PathLike[str], inputs: Mapping[str, float] | None = None) -> Circuit:
    """Reads a file as `loads` reads text."""
    text = str(bridge().text(os.path.abspath(path)))
    try:
        return loads(text, inputs)
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None
