"""Each function takes a circuit and a tensor in place of its parameters. Backward is one adjoint
pass.
"""

import copy
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import torch
from torch import Tensor

from nfnet._circuit import Circuit
from nfnet._convert import Observables
from nfnet._simulator import SHARED, Simulator
from nfnet._state import State, ValueAndGradient


def _array(given: Any) -> Any:
    return (
        given.detach().cpu().resolve_conj().resolve_neg().numpy()
        if isinstance(given, Tensor)
        else given
    )


class _Question(torch.autograd.Function):
    @staticmethod
    def forward(
        parameters: Tensor, value: Callable[[], Any], adjoint: Callable[[Any], ValueAndGradient]
    ) -> Tensor:
        result = torch.from_numpy(np.asarray(value()))
        dtype = (
            torch.promote_types(parameters.dtype, torch.complex64)
            if result.is_complex()
            else parameters.dtype
        )
        return result.to(parameters.device, dtype)

    @staticmethod
    def setup_context(context: Any, inputs: tuple[Any, ...], output: Tensor) -> None:
        context.like = (inputs[0].shape, inputs[0].device, inputs[0].dtype)
        context.adjoint = inputs[2]

    @staticmethod
    def backward(context: Any, weights: Tensor) -> tuple[Tensor, None, None]:
        if torch.is_grad_enabled():
            raise RuntimeError("nfnet has first derivatives only. Leave out create_graph.")
        shape, device, dtype = context.like
        gradient = context.adjoint(_array(weights.reshape(-1))).gradient
        return torch.from_numpy(gradient).reshape(shape).to(device, dtype), None, None


def _state(circuit: Circuit, parameters: Tensor, start: Any, simulator: Simulator) -> State:
    return simulator.run(circuit.with_parameters(_array(parameters)), _array(start))


def _ask(
    parameters: Tensor, value: Callable[[], Any], adjoint: Callable[[Any], ValueAndGradient]
) -> Tensor:
    result: Tensor = _Question.apply(parameters, value, adjoint)
    return result


def _of_outcomes(question: str, state: State, parameters: Tensor, outcomes: Any) -> Tensor:
    rows = copy.copy(_array(outcomes))
    return _ask(
        parameters,
        lambda: getattr(state, question)(rows),
        lambda weights: getattr(state, "differentiate_" + question)(rows, weights),
    )


def probability(
    circuit: Circuit, parameters: Tensor, inputs: Any, outcomes: Any, simulator: Simulator = SHARED
) -> Tensor:
    """p of each outcome, from one input or from one for each."""
    return _of_outcomes(
        "probability", _state(circuit, parameters, inputs, simulator), parameters, outcomes
    )


def log_probability(
    circuit: Circuit, parameters: Tensor, inputs: Any, outcomes: Any, simulator: Simulator = SHARED
) -> Tensor:
    """ln p of each outcome, right where p underflows."""
    return _of_outcomes(
        "log_probability", _state(circuit, parameters, inputs, simulator), parameters, outcomes
    )


def amplitude(
    circuit: Circuit, parameters: Tensor, inputs: Any, outcomes: Any, simulator: Simulator = SHARED
) -> Tensor:
    """The complex ⟨outcome|U|input⟩."""
    return _of_outcomes(
        "amplitude", _state(circuit, parameters, inputs, simulator), parameters, outcomes
    )


def distribution(
    circuit: Circuit,
    parameters: Tensor,
    input: Any,
    qubits: Iterable[int] | None = None,
    simulator: Simulator = SHARED,
) -> Tensor:
    """The table of these qubits."""
    state, listed = (
        _state(circuit, parameters, input, simulator),
        None if qubits is None else list(qubits),
    )
    return _ask(
        parameters,
        lambda: state.distribution(listed),
        lambda weights: state.differentiate_distribution(weights, listed),
    )


def expectation(
    circuit: Circuit,
    parameters: Tensor,
    input: Any,
    observables: Observables,
    simulator: Simulator = SHARED,
) -> Tensor:
    """The mean of a Pauli sum, or of each in a list."""
    state = _state(circuit, parameters, input, simulator)
    return _ask(
        parameters,
        lambda: state.expectation(observables),
        lambda weights: state.differentiate_expectation(observables, weights),
    )
