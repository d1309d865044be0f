"""A tape as one batch of the engine, inside the graph of PyTorch or of Autograd."""

import importlib
from typing import Any

import numpy as np
import pennylane as qml
from autograd.extend import defvjp, primitive
from pennylane.measurements import ExpectationMP, ProbabilityMP, VarianceMP

from nfnet._batch import Kind, Lists, Question
from nfnet._circuit import Circuit
from nfnet._simulator import Simulator
from nfnet.pennylane import _measure
from nfnet.pennylane._translate import Translation, into_basis

INTERFACES = ("torch", "autograd")


def takes(tape: Any) -> bool:
    """Whether a tape's results are differentiable in this way, if only its angles are trained."""
    kinds = ExpectationMP | VarianceMP | ProbabilityMP
    return all(isinstance(one, kinds) and one.mv is None for one in tape.measurements)


def _value(rows: Any, question: Question, outcomes: Lists | None) -> Any:
    found = question.value(np.asarray(rows), Lists(None), outcomes)
    return np.exp(found) if question.kind == "probability" else found


def _way_back(_: Any, rows: Any, question: Question, outcomes: Lists | None) -> Any:
    return lambda weights: question.gradient(np.asarray(rows), Lists(None), outcomes, weights)


_traced = primitive(_value)
defvjp(_traced, _way_back)


def results(simulator: Simulator, translation: Translation) -> list[Any]:
    """One for each measurement, with the rows first if the tape is broadcast."""
    tape, rows = translation.tape, translation.traced_rows()
    general = translation.general()

    def ask(kind: Kind, circuit: Circuit, subject: Any, outcomes: Lists | None = None) -> Any:
        question = Question(kind, simulator, circuit, "inputs", subject, translation.trained())
        if qml.math.get_interface(rows) != "torch":
            return _traced(rows, question, outcomes)
        answer = importlib.import_module("nfnet.torch._autograd").Answer
        return answer.apply(question, rows, Lists(None), outcomes)

    sums = [_measure.moments(translation, one) for one in tape.measurements]
    means: Any = ask("expectation", general, sum(sums, [])) if any(sums) else None
    found, first = [], 0
    for one, own in zip(tape.measurements, sums, strict=True):
        if own:
            mean, square = means[:, first], means[:, first + len(own) - 1]
            first += len(own)
        elif (outcome := translation.projected(one)) is not None:
            mean = square = ask("probability", general, None, Lists(outcome))[:, 0]
        else:
            turned = translation.general(into_basis(one))
            mean = square = ask(
                "distribution", turned, translation.qubits(one.wires or translation.wires)
            )
        found.append(square - mean**2 if isinstance(one, VarianceMP) else mean)
    return found if tape.batch_size else [one[0] for one in found]
