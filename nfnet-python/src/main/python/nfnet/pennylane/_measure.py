"""The exact results of a tape."""

import contextlib
from typing import Any

from pennylane.measurements import ExpectationMP, ProbabilityMP, VarianceMP

from nfnet._calls import Unsupported
from nfnet._operators import Sum, pennylane_sum
from nfnet._simulator import Simulator
from nfnet.pennylane import _density, _records
from nfnet.pennylane._translate import Translation, into_basis


def moments(translation: Translation, measurement: Any) -> list[Sum]:
    """The observable of a mean, and for a variance its square too. Others have none."""
    if not isinstance(measurement, ExpectationMP | VarianceMP) or translation.projected(
        measurement
    ):
        return []
    terms = pennylane_sum(measurement.obs)
    is_variance = isinstance(measurement, VarianceMP)
    return [translation.sum(one) for one in ([terms, terms @ terms] if is_variance else [terms])]


def exact(simulator: Simulator, translation: Translation) -> list[Any]:
    """One result for each measurement. After measurements in mid-circuit, the engine's mean over
    all records is tried before the records are gone through.
    """
    measurements = translation.tape.measurements
    if not translation.measurements:
        return _of_state(simulator, translation)
    if not translation.selects and all(one.mv is None for one in measurements):
        with contextlib.suppress(Unsupported):
            return _of_state(simulator, translation)
    return [_records.result(simulator, translation, one) for one in measurements]


def _of_state(simulator: Simulator, translation: Translation) -> list[Any]:
    measurements = translation.tape.measurements
    state = simulator.run(translation.circuit())
    sums = [moments(translation, one) for one in measurements]
    means = iter(state.expectation(sum(sums, [])) if any(sums) else ())
    results = []
    for one, own in zip(measurements, sums, strict=True):
        qubits = translation.qubits(one.wires or translation.wires)
        if isinstance(one, _density.KINDS):
            results.append(_density.result(state, one, qubits))
        elif isinstance(one, ProbabilityMP):
            gates = into_basis(one)
            turned = simulator.run(translation.circuit(gates)) if gates else state
            results.append(turned.distribution(qubits or None))
        else:
            found = [next(means) for _ in own] or [state._chance(translation.projected(one))]
            results.append(found[-1] - found[0] ** 2 if isinstance(one, VarianceMP) else found[0])
    return results
