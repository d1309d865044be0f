"""Each function takes a circuit and a tensor in place of its parameters. Backward is one adjoint
pass.
"""

import copy
import math
import warnings
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import torch
from torch import Tensor

from nfnet import _operators
from nfnet._circuit import Circuit
from nfnet._convert import Observables, PrecisionWarning
from nfnet._simulator import SHARED, Simulator
from nfnet._state import State, ValueAndGradient


def _array(given: Any) -> Any:
    return (
        given.detach().cpu().resolve_conj().resolve_neg().numpy()
        if isinstance(given, Tensor)
        else given
    )


def _real_type(parameters: Tensor) -> torch.dtype:
    return parameters.dtype if parameters.is_floating_point() else torch.get_default_dtype()


def _warn_of_underflow(logs: Any, parameters: Tensor) -> None:
    """Takes the logarithms of the sizes of the results."""
    dtype = _real_type(parameters)
    if np.any(np.isfinite(logs) & (logs < math.log(torch.finfo(dtype).tiny))):
        warnings.warn(
            f"A result is too small for {dtype}, and loses its digits or becomes 0. "
            "Use log_probability.",
            PrecisionWarning,
            stacklevel=2,
        )


class _Question(torch.autograd.Function):
    @staticmethod
    def forward(
        parameters: Tensor, value: Callable[[], Any], adjoint: Callable[[Any], ValueAndGradient]
    ) -> Tensor:
        result = torch.from_numpy(np.asarray(value()))
        real = _real_type(parameters)
        dtype = torch.promote_types(real, torch.complex64) if result.is_complex() else real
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

    def value() -> Any:
        found = state.amplitude(rows) if question == "amplitude" else state.log_probability(rows)
        if question == "log_probability":
            return found
        with np.errstate(divide="ignore"):
            _warn_of_underflow(np.log(abs(found)) if question == "amplitude" else found, parameters)
        return found if question == "amplitude" else np.exp(found)

    return _ask(
        parameters,
        value,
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
    texts, batched = _operators.sums(observables)
    return _ask(
        parameters,
        lambda: state.expectation(texts if batched else texts[0]),
        lambda weights: state.differentiate_expectation(texts, weights),
    )
