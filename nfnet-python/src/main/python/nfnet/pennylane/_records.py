"""Exact results after measurements in mid-circuit, and their derivatives."""

import itertools
import math
from typing import Any

import numpy as np
import pennylane as qml

from nfnet._simulator import Simulator
from nfnet.pennylane import _density
from nfnet.pennylane._translate import Translation, into_basis

# The derivative of anything with the frequencies 1/2 and 1, as weights of shifted values.
_SHIFTS = ((math.pi / 2, 0.5), (math.pi, (1 - math.sqrt(2)) / 4))

# A rotation by π leaves a probability of about 1e-32 where there should be none.
_IMPOSSIBLE = 1e-28


def selected(translation: Translation, records: Any) -> Any:
    """Which records pass the post-selections."""
    kept = np.ones(len(records), dtype=bool)
    for bit, one in enumerate(translation.measurements):
        kept &= one.postselect is None or records[:, bit] == one.postselect
    return kept


def recorded(translation: Translation, measurement: Any, records: Any) -> Any:
    """For each record, the value of what is measured; a list of them gives a row."""
    columns = dict(zip(translation.measurements, records.T.astype(int), strict=True))
    if isinstance(measurement.mv, list | tuple):
        return np.transpose([one.concretize(columns) for one in measurement.mv])
    return np.asarray(measurement.mv.concretize(columns)) * 1


def _weights(simulator: Simulator, translation: Translation, measurement: Any) -> Any:
    """The probability of the post-selections, and then that times each entry of a table, or times
    the first two moments. All are linear in the state.
    """
    if isinstance(measurement, _density.KINDS):
        raise ValueError("An entropy or a density matrix cannot follow these measurements.")
    wires = [] if measurement.mv is not None else measurement.wires or translation.wires
    runs = simulator.trajectories(translation.circuit(into_basis(measurement)))
    joint = runs.joint_distribution(translation.qubits(wires))
    records = np.array(list(itertools.product((0, 1), repeat=len(translation.measurements))))
    kept = selected(translation, records)
    joint, records = joint[kept], records[kept]
    if measurement.mv is None:
        table, values = joint.sum(0), measurement.eigvals()
    else:
        table, values = joint.sum(1), recorded(translation, measurement, records)
    if not isinstance(measurement, qml.measurements.ProbabilityMP):
        return np.array([table.sum(), table @ values, table @ values**2])
    if measurement.mv is not None:
        bits = values.reshape(len(table), -1)
        table = np.bincount(bits @ (1 << np.arange(bits.shape[1]))[::-1], table, 1 << bits.shape[1])
    return np.append(table.sum(), table)


def _conditional(weights: Any) -> Any:
    if weights[0] < _IMPOSSIBLE:
        raise ValueError(
            "The post-selected results are impossible: their probability is 0. Select others."
        )
    return weights[1:] / weights[0]


def result(simulator: Simulator, translation: Translation, measurement: Any) -> Any:
    means = _conditional(_weights(simulator, translation, measurement))
    if isinstance(measurement, qml.measurements.ProbabilityMP):
        return means
    is_variance = isinstance(measurement, qml.measurements.VarianceMP)
    return means[1] - means[0] ** 2 if is_variance else means[0]


def derivatives(simulator: Simulator, translation: Translation, measurement: Any) -> list[Any]:
    """One for each trainable parameter. A post-selected result is a quotient, so the shift rule
    holds only for its two parts.
    """
    tape = translation.tape
    if tape.shots:
        raise ValueError("A gradient after a post-selection needs exact results. Leave out shots.")
    if max(tape.trainable_params, default=-1) >= sum(len(one.data) for one in tape.operations):
        raise ValueError("After a post-selection, an observable's weights cannot be trained.")
    weights = _weights(simulator, translation, measurement)
    means = _conditional(weights)
    parameters = tape.get_parameters(trainable_only=False)

    def shifted(index: int, shift: float) -> Any:
        moved = tape.bind_new_parameters([parameters[index] + shift], [index])
        return _weights(simulator, Translation(moved, translation.wires), measurement)

    found = []
    for index in tape.trainable_params:
        slope: Any = sum(
            share * (shifted(index, by) - shifted(index, -by)) for by, share in _SHIFTS
        )
        own = (slope[1:] - means * slope[0]) / weights[0]
        if isinstance(measurement, qml.measurements.VarianceMP):
            own = own[1] - 2 * means[0] * own[0]
        found.append(own[0] if isinstance(measurement, qml.measurements.ExpectationMP) else own)
    return found
