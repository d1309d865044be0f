"""The exact results of a tape."""

from typing import Any

import pennylane as qml

from nfnet._operators import pennylane_sum
from nfnet._simulator import Simulator
from nfnet.pennylane import _records
from nfnet.pennylane._translate import Translation, into_basis


def moments(translation: Translation, measurement: Any) -> list[str]:
    """The observable, and for a variance its square too."""
    terms = pennylane_sum(measurement.obs)
    is_variance = isinstance(measurement, qml.measurements.VarianceMP)
    return [translation.text(one) for one in ([terms, terms @ terms] if is_variance else [terms])]


def exact(simulator: Simulator, translation: Translation) -> list[Any]:
    """One result for each measurement."""
    measurements = translation.tape.measurements
    if translation.measurements:
        return [_records.result(simulator, translation, one) for one in measurements]
    state = simulator.run(translation.circuit())
    texts = [
        [] if isinstance(one, qml.measurements.ProbabilityMP) else moments(translation, one)
        for one in measurements
    ]
    means = iter(state.expectation([text for own in texts for text in own]))
    results = []
    for one, own in zip(measurements, texts, strict=True):
        if own:
            mean = next(means)
            results.append(mean if len(own) == 1 else next(means) - mean**2)
        else:
            gates = into_basis(one)
            turned = simulator.run(translation.circuit(gates)) if gates else state
            results.append(turned.distribution(translation.qubits(one.wires) or None))
    return results
