"""Exact results after measurements in mid-circuit, and their derivatives."""

import itertools
from typing import Any

import numpy as np
import pennylane as qml

from nfnet._simulator import Simulator
from nfnet.pennylane import _density
from nfnet.pennylane._translate import Translation, by_parameter, into_basis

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


class _Conditioned:
    """A measurement's result after post-selections, from the joint table of records and outcomes.

    Its moments are the entries of a table, or the means of a value and of its square. Each is
    linear in the joint table, and is divided by the probability of the post-selections.
    """

    def __init__(self, simulator: Simulator, translation: Translation, measurement: Any) -> None:
        if isinstance(measurement, _density.KINDS):
            raise ValueError("An entropy or a density matrix cannot follow these measurements.")
        self._is_table = isinstance(measurement, qml.measurements.ProbabilityMP)
        self._is_variance = isinstance(measurement, qml.measurements.VarianceMP)
        wires = [] if measurement.mv is not None else measurement.wires or translation.wires
        self.qubits = translation.qubits(wires)
        self.circuit = translation.circuit(into_basis(measurement))
        joint = simulator.trajectories(self.circuit).joint_distribution(self.qubits)
        records = np.array(list(itertools.product((0, 1), repeat=len(translation.measurements))))
        self._kept = np.broadcast_to(selected(translation, records)[:, None], joint.shape)
        # For each cell, the entry of the table that it belongs to, or else the value that it has.
        if measurement.mv is None:
            self._size = joint.shape[1]
            cells = np.arange(self._size) if self._is_table else measurement.eigvals()
        else:
            cells = recorded(translation, measurement, records).reshape(len(records), -1)
            self._size = 1 << cells.shape[1]
            cells = (cells @ (1 << np.arange(cells.shape[1]))[::-1])[:, None]
        self._cells = np.broadcast_to(cells, joint.shape)
        self._total = joint[self._kept].sum()
        if self._total < _IMPOSSIBLE:
            raise ValueError(
                "The post-selected results are impossible: their probability is 0. Select others."
            )
        self._shares = joint * self._kept / self._total

    def _mean(self, values: Any) -> Any:
        return (self._shares * values).sum()

    def result(self) -> Any:
        if self._is_table:
            return np.bincount(self._cells.ravel().astype(int), self._shares.ravel(), self._size)
        mean = self._mean(self._cells)
        return self._mean(self._cells**2) - mean**2 if self._is_variance else mean

    def slopes(self) -> list[Any]:
        """For each entry of the result, its derivative by each cell of the joint table."""
        if self._is_table:
            values = [self._cells == entry for entry in range(self._size)]
        elif self._is_variance:
            values = [self._cells * (self._cells - 2 * self._mean(self._cells))]
        else:
            values = [self._cells]
        return [(one - self._mean(one)) * self._kept / self._total for one in values]


def result(simulator: Simulator, translation: Translation, measurement: Any) -> Any:
    return _Conditioned(simulator, translation, measurement).result()


def derivatives(simulator: Simulator, translation: Translation, measurement: Any) -> list[Any]:
    """One for each trainable parameter, by the engine's adjoint pass through each record."""
    tape = translation.tape
    if tape.shots:
        raise ValueError("A gradient after a post-selection needs exact results. Leave out shots.")
    if max(tape.trainable_params, default=-1) >= sum(len(one.data) for one in tape.operations):
        raise ValueError("After a post-selection, an observable's weights cannot be trained.")
    found = _Conditioned(simulator, translation, measurement)
    numbers = translation.trainable_angles()
    chosen = sorted(number for own in numbers for number in own)
    channels = [one for one in tape.operations if isinstance(one, qml.operation.Channel)]
    if any(qml.math.requires_grad(rate) for one in channels for rate in one.data):
        raise ValueError("After a post-selection, only the angles of gates can be trained.")
    angles = simulator.run(found.circuit).by(chosen)
    rows = np.array([angles._differentiate_joint(one, found.qubits) for one in found.slopes()])
    is_table = isinstance(measurement, qml.measurements.ProbabilityMP)
    return list(by_parameter(numbers, rows.T if is_table else rows[0]))
