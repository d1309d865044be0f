"""The five differentiable questions. This file works out the shapes of their arguments."""

import math
import warnings
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
import torch
from torch import Tensor

from nfnet import _operators
from nfnet._batch import By, Kind, Lists, Question, variables
from nfnet._circuit import Circuit, as_circuit
from nfnet._convert import Observables
from nfnet._input import Input
from nfnet._simulator import SHARED, Simulator
from nfnet.torch._autograd import Answer

F = TypeVar("F", bound=Callable[..., Any])


def eager(function: F) -> F:
    """Keeps torch.compile from tracing a function, which would lead it into the JVM."""
    return cast(F, torch.compiler.disable(function))


class _Bits(NamedTuple):
    """Inputs or outcomes, with the shape of their batch: (), (entries,) or (lists, entries)."""

    given: Any
    shape: tuple[int, ...]

    @staticmethod
    def of(given: Any) -> "_Bits":
        if given is None or isinstance(given, str | Input):
            return _Bits(given, ())
        if isinstance(given, Tensor):
            return _Bits(given, tuple(given.shape[:-1]))
        table = np.array(given)
        shape = table.shape if table.dtype.kind in "UO" else table.shape[:-1]
        return _Bits(table.reshape(math.prod(shape), *table.shape[len(shape) :]), shape)

    def lists(self, count: int) -> Any:
        """Cut into so many lists. A tensor stays one, since vmap may be mapping it."""
        if isinstance(self.given, Tensor):
            each = math.prod(self.shape) // max(1, count)
            return self.given.detach().clone().reshape(count, each, self.given.shape[-1])
        return Lists(self.given, count)


def _rows(circuit: Circuit, parameters: Tensor, by: By) -> tuple[Tensor, bool]:
    """The parameters as rows, and whether they were a batch."""
    if not isinstance(parameters, Tensor):
        raise TypeError(
            f"The parameters are a {type(parameters).__name__}. Give one tensor, in the order of "
            "circuit.parameters or circuit.inputs."
        )
    length = variables(circuit, by)
    is_batch = parameters.ndim > 1 and parameters.shape[1:].numel() == length
    if is_batch and parameters.shape == (1, length) and by == "parameters" and length in (4, 6):
        is_batch = False  # The table of a circuit with one gate.
    if not is_batch and parameters.numel() != length:
        raise ValueError(
            f"The tensor has the shape {tuple(parameters.shape)}, and the circuit has {length} "
            f"{by}. Give so many, or rows of so many."
        )
    # A copy, so that the way back sees these values even after a step of the optimiser.
    return parameters.reshape(len(parameters) if is_batch else 1, length).clone(), is_batch


def _of_state(question: Question, parameters: Tensor, start: Any) -> Tensor:
    rows, is_batch = _rows(question.circuit, parameters, question.by)
    starts = _Bits.of(start)
    count = starts.shape[0] if starts.shape else 1
    if len(starts.shape) > 1 or (is_batch and count not in (1, len(rows))):
        raise ValueError(
            f"The inputs are a batch of the shape {starts.shape}, for {len(rows)} rows of "
            "parameters. Give one input, or one for each row."
        )
    rows = rows if is_batch else rows.expand(count, -1)
    found: Tensor = Answer.apply(question, rows, starts.lists(count), None)
    return found if is_batch or count > 1 else found[0]


def _of_outcomes(
    kind: Kind, place: tuple[Simulator, Any, By], parameters: Tensor, inputs: Any, outcomes: Any
) -> Tensor:
    question = Question(kind, place[0], as_circuit(place[1]), place[2])
    rows, is_batch = _rows(question.circuit, parameters, question.by)
    starts, wanted = _Bits.of(inputs), _Bits.of(outcomes)
    is_by_row = is_batch and starts.shape == (len(rows),)
    if is_by_row and wanted.shape == starts.shape:
        is_by_row = False
        if len(rows) > 1:
            warnings.warn(
                "There are as many inputs as outcomes, and as rows of parameters. They are taken "
                "as one for each outcome. To be plain, give them the shape (1, outcomes, qubits), "
                "or (rows, 1, qubits) for one in each row.",
                stacklevel=4,
            )
    counts = [one.shape[0] if len(one.shape) == 2 else 1 for one in (starts, wanted)]
    if any(len(one.shape) > 2 for one in (starts, wanted)) or set(counts) - {1, len(rows)}:
        raise ValueError(
            f"The inputs and outcomes are batches of the shapes {starts.shape} and {wanted.shape}, "
            f"for {len(rows)} rows of parameters. Give one list, or one for each row."
        )
    found: Tensor = Answer.apply(
        question, rows, starts.lists(len(rows) if is_by_row else counts[0]), wanted.lists(counts[1])
    )
    found = found if wanted.shape or (starts.shape and not is_by_row) else found[:, 0]
    return found if is_batch else found[0]


@eager
def probability(
    circuit: Circuit,
    parameters: Tensor,
    inputs: Any,
    outcomes: Any,
    simulator: Simulator = SHARED,
    *,
    by: By = "parameters",
) -> Tensor:
    """The probability `|⟨outcome|U|input⟩|²` of each outcome.

    Args:
        circuit: The gates. Its own parameters are not used.
        parameters: A tensor of P numbers in their place, or B rows of those.
        inputs: One input, or K of them with one for each outcome, or B with one for each row.
            The shapes (1, K, n) and (B, 1, n) say which is meant, and (B, K, n) gives both.
        outcomes: One outcome or K of them, as `State.probability` takes them, with qubit 0 first.
            The shape (B, K, n) gives each row its own.
        simulator: Where it runs.
        by: "parameters" for `Circuit.parameters`, or "inputs" for `Circuit.inputs`.

    Returns:
        A tensor of shape (B, K), without the axes that the arguments do not have.

    Examples:
        >>> hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0, 0]])
        >>> rows = torch.tensor([[0, 0, 0.5, 0], [0, 0, 1.0, 0]])
        >>> nfnet.torch.probability(hop, rows, "10", "01")
        tensor([0.2298, 0.7081])
    """
    return _of_outcomes("probability", (simulator, circuit, by), parameters, inputs, outcomes)


@eager
def log_probability(
    circuit: Circuit,
    parameters: Tensor,
    inputs: Any,
    outcomes: Any,
    simulator: Simulator = SHARED,
    *,
    by: By = "parameters",
) -> Tensor:
    """The logarithm of `probability`. It stays right where the probability underflows.

    Args:
        circuit: The gates.
        parameters: P numbers, or B rows of those.
        inputs: As for `probability`.
        outcomes: As for `probability`. One whose probability is 0 has no gradient.
        simulator: Where it runs.
        by: "parameters" or "inputs".

    Returns:
        A tensor of shape (B, K), without the axes that the arguments do not have.
    """
    return _of_outcomes("log_probability", (simulator, circuit, by), parameters, inputs, outcomes)


@eager
def amplitude(
    circuit: Circuit,
    parameters: Tensor,
    inputs: Any,
    outcomes: Any,
    simulator: Simulator = SHARED,
    *,
    by: By = "parameters",
) -> Tensor:
    """The complex amplitude ⟨outcome|U|input⟩ of each outcome.

    Args:
        circuit: Two-mode gates. An imported circuit has no amplitudes.
        parameters: P numbers, or B rows of those.
        inputs: As for `probability`, of 0 and 1 alone.
        outcomes: As for `probability`, with every qubit measured.
        simulator: Where it runs.
        by: "parameters". A circuit with named inputs is an imported one.

    Returns:
        A complex tensor of shape (B, K), without the axes that the arguments do not have.
    """
    return _of_outcomes("amplitude", (simulator, circuit, by), parameters, inputs, outcomes)


@eager
def distribution(
    circuit: Circuit,
    parameters: Tensor,
    input: Any,
    qubits: Iterable[int] | None = None,
    simulator: Simulator = SHARED,
    *,
    by: By = "parameters",
) -> Tensor:
    """The probabilities of all outcomes of some qubits, as `State.distribution` gives them.

    Args:
        circuit: The gates.
        parameters: P numbers, or B rows of those.
        input: One input, or B of them.
        qubits: The k qubits that are measured, or None for all. The first is the highest bit.
        simulator: Where it runs.
        by: "parameters" or "inputs".

    Returns:
        A tensor of shape (2^k,), or (B, 2^k) for a batch.
    """
    listed = None if qubits is None else list(qubits)
    question = Question("distribution", simulator, as_circuit(circuit), by, listed)
    return _of_state(question, parameters, input)


@eager
def expectation(
    circuit: Circuit,
    parameters: Tensor,
    input: Any,
    observables: Observables,
    simulator: Simulator = SHARED,
    *,
    by: By = "parameters",
) -> Tensor:
    """The exact mean of each observable. All rows and observables share one call of the engine.

    Args:
        circuit: The gates. It may have Pauli noise if the observables are quadratic.
        parameters: A tensor of P numbers in place of the circuit's own, or B rows of those.
        input: One input, as `nfnet.run` takes it, or B of them. A list of one adds no axis.
        observables: One observable, or a list of M.
        simulator: Where it runs.
        by: "parameters" for `Circuit.parameters`, or "inputs" for `Circuit.inputs`.

    Returns:
        A tensor of shape (B, M), without the axes that the arguments do not have.

    Examples:
        >>> hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0, 0]])
        >>> weights = torch.tensor([0, 0, 0.5, 0], requires_grad=True)
        >>> nfnet.torch.expectation(hop, weights, "10", "Z1").backward()
        >>> round(weights.grad[2].item(), 4)  # The slope of cos 2c.
        -1.6829
    """
    gates = as_circuit(circuit)
    sums, batched = _operators.sums(observables, gates.qubits)
    question = Question("expectation", simulator, gates, by, sums)
    found = _of_state(question, parameters, input)
    return found if batched else found[..., 0]
