"""Questions about rows of parameters, each with its own gradient. Every framework asks these."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from nfnet import _convert as convert
from nfnet import _input
from nfnet._calls import engine
from nfnet._circuit import Circuit
from nfnet._jvm import bridge

By: TypeAlias = Literal["parameters", "inputs"]
Kind: TypeAlias = Literal[
    "expectation", "distribution", "log_probability", "probability", "amplitude"
]


class Lists(NamedTuple):
    """So many lists of inputs or of outcomes, laid end to end. They repeat over the rows."""

    given: Any
    number: int = 1


def variables(circuit: Circuit, by: By) -> int:
    """The length of a row."""
    if by not in ("parameters", "inputs"):
        raise ValueError(f"by is {by!r}. Use 'parameters' or 'inputs'.")
    if by == "inputs" and not circuit.inputs:
        raise ValueError("The circuit has no named inputs. Leave out by='inputs'.")
    if by == "parameters" and not circuit._is_bound:
        raise ValueError("The circuit has named inputs. Add by='inputs' to give them values here.")
    return len(circuit.inputs if by == "inputs" else circuit.parameters)


def batch(
    simulator: Any, circuit: Circuit, rows: Any, by: By, trained: Sequence[str] | None = None
) -> Any:
    """The engine's batch, for a function that calls into Java."""
    vectors = convert.doubles(rows, 2)
    if by == "parameters":
        return simulator._java.batch(circuit._java, vectors)
    names = circuit.inputs if trained is None else trained
    return circuit._file.batch(simulator._java, vectors, bridge().amongNames(list(names)))


@dataclasses.dataclass
class Question:
    """One question. Its gradient takes the engine's batch over from its value.

    The subject is the observables, or the qubits of a table. Only the inputs that are
    named as trained need a derivative.
    """

    kind: Kind
    simulator: Any
    circuit: Circuit
    by: By
    subject: Any = None
    trained: Sequence[str] | None = None
    _latest: tuple[Any, Any] = (None, None)

    def _batch(self, rows: NDArray[Any]) -> Any:
        known, found = self._latest
        if known is None or not np.array_equal(known, rows):
            found = batch(self.simulator, self.circuit, rows, self.by, self.trained)
            self._latest = rows.copy(), found
        return found

    def _arguments(self, count: int, starts: Lists, outcomes: Lists | None) -> tuple[Any, ...]:
        inputs, _ = _input.batch(starts.given, self.circuit.qubits)
        if outcomes is not None:
            wanted = bridge().split(convert.outcomes(outcomes.given)[0], outcomes.number)
            return (bridge().queryRows(bridge().split(inputs, starts.number), wanted, count),)
        inputs = bridge().repeated(inputs, count)
        if self.kind == "expectation":
            return inputs, convert.observables(self.subject, self.circuit.qubits)[0]
        return inputs, convert.qubits(self.subject)

    @engine
    def value(self, rows: NDArray[Any], starts: Lists, outcomes: Lists | None) -> NDArray[Any]:
        """A row of results for each row. A probability comes as its logarithm."""
        engine_rows, arguments = self._batch(rows), self._arguments(len(rows), starts, outcomes)
        found: NDArray[Any]
        if outcomes is None:
            found = convert.floats(getattr(engine_rows, self.kind + "s")(*arguments))
        elif self.kind == "amplitude":
            parts = bridge().amplitudeRows(engine_rows.amplitudes(*arguments))
            found = convert.floats(parts).view(np.complex128)
        else:
            logs = bridge().logRows(engine_rows.logProbabilities(*arguments))
            found = convert.checked_logs(logs)
        return found.reshape(len(rows), found.size // max(1, len(rows)))

    @engine
    def gradient(
        self, rows: NDArray[Any], starts: Lists, outcomes: Lists | None, weights: NDArray[Any]
    ) -> NDArray[Any]:
        """For each row, the gradient of Re Σ conj(weight) · result."""
        engine_rows, arguments = self._batch(rows), self._arguments(len(rows), starts, outcomes)
        for row, entry in np.argwhere(~np.isfinite(weights))[:1]:
            raise ValueError(
                f"The loss has no finite derivative by result {entry} of row {row}. If it takes "
                "the logarithm of a probability, that may be 0, as it is for every outcome of the "
                "wrong parity. Leave such outcomes out, or leave one qubit unmeasured."
            )
        real = convert.doubles(weights.real, 2)
        if self.kind == "distribution":
            found = engine_rows.distributionGradients(arguments[0], real, arguments[1])
        elif self.kind == "amplitude":
            imaginary = convert.doubles(weights.imag, 2)
            found = engine_rows.amplitudeGradients(*arguments, real, imaginary)
        else:
            name = "logProbability" if self.kind == "log_probability" else self.kind
            found = getattr(engine_rows, name + "Gradients")(*arguments, real)
        return convert.floats(found).reshape(rows.shape)
