"""The engine's questions as operations that PyTorch can differentiate and map."""

import math
import warnings
from typing import Any

import numpy as np
import torch
from torch import Tensor

from nfnet._batch import Lists, Question
from nfnet._convert import PrecisionWarning


def array(given: Tensor) -> Any:
    return given.detach().cpu().resolve_conj().resolve_neg().numpy()


def _lists(given: Any) -> Any:
    """Bits in a tensor have the axes (list, entry, qubit); all else is ready."""
    return Lists(array(given.flatten(0, 1)), len(given)) if isinstance(given, Tensor) else given


def _warn_of_underflow(logs: Any, dtype: torch.dtype) -> None:
    if np.any(np.isfinite(logs) & (logs < math.log(torch.finfo(dtype).tiny))):
        warnings.warn(
            f"A result is too small for {dtype}, and loses its digits or becomes 0. "
            "Use log_probability.",
            PrecisionWarning,
            stacklevel=2,
        )


def _mapped(operation: Any, size: int, axes: Any, arguments: tuple[Any, ...]) -> tuple[Tensor, int]:
    """Makes the mapped axis part of the rows, so that it takes one call."""
    rows = arguments[1].shape[1 if axes[1] == 0 else 0]

    def folded(given: Any, axis: int | None) -> Any:
        if not isinstance(given, Tensor) or (axis is None and given.ndim == 3):
            return given
        whole = given[None] if axis is None else given.movedim(axis, 0)
        return whole.expand(size, rows, *whole.shape[2:]).flatten(0, 1)

    whole = [folded(given, axis) for given, axis in zip(arguments, axes, strict=True)]
    return operation.apply(*whole).unflatten(0, (size, rows)), 0


class Answer(torch.autograd.Function):
    """From rows of parameters to rows of results."""

    @staticmethod
    def forward(question: Question, rows: Tensor, starts: Any, outcomes: Any) -> Tensor:
        found = question.value(array(rows), _lists(starts), _lists(outcomes))
        dtype = rows.dtype if rows.is_floating_point() else torch.get_default_dtype()
        if question.kind == "probability":
            _warn_of_underflow(found, dtype)
            found = np.exp(found)
        elif question.kind == "amplitude":
            with np.errstate(divide="ignore"):
                _warn_of_underflow(np.log(abs(found)), dtype)
            dtype = torch.promote_types(dtype, torch.complex64)
        return torch.from_numpy(found).to(rows.device, dtype)

    @staticmethod
    def setup_context(context: Any, inputs: tuple[Any, ...], output: Tensor) -> None:
        context.others = [None if isinstance(one, Tensor) else one for one in inputs]
        context.save_for_backward(*(one if isinstance(one, Tensor) else None for one in inputs))

    @staticmethod
    def backward(context: Any, weights: Tensor) -> tuple[None, Tensor, None, None]:
        saved = zip(context.others, context.saved_tensors, strict=True)
        inputs = [other if tensor is None else tensor for other, tensor in saved]
        return None, _Gradient.apply(*inputs, weights), None, None

    @staticmethod
    def vmap(info: Any, in_dims: Any, *arguments: Any) -> tuple[Tensor, int]:
        return _mapped(Answer, info.batch_size, in_dims, arguments)


class _Gradient(torch.autograd.Function):
    """The way back. As an operation of its own it can be mapped too, which gives Jacobians."""

    @staticmethod
    def forward(
        question: Question, rows: Tensor, starts: Any, outcomes: Any, weights: Tensor
    ) -> Tensor:
        found = question.gradient(array(rows), _lists(starts), _lists(outcomes), array(weights))
        return torch.from_numpy(found).to(rows.device, rows.dtype)

    @staticmethod
    def setup_context(context: Any, inputs: tuple[Any, ...], output: Tensor) -> None:
        pass

    @staticmethod
    def backward(context: Any, weights: Tensor) -> None:
        raise RuntimeError("nfnet has first derivatives only. Do not differentiate its gradient.")

    @staticmethod
    def vmap(info: Any, in_dims: Any, *arguments: Any) -> tuple[Tensor, int]:
        return _mapped(_Gradient, info.batch_size, in_dims, arguments)
