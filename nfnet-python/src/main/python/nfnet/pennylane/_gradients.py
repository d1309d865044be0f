"""Adjoint derivatives by a tape's trainable parameters."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
import pennylane as qml

from nfnet._operators import Portable
from nfnet._simulator import Simulator
from nfnet._state import Angles, State
from nfnet.pennylane import _density, _measure
from nfnet.pennylane._translate import Translation, by_parameter, into_basis


class Gradients:
    """Those of one tape. All its means share one adjoint pass."""

    def __init__(self, simulator: Simulator, translation: Translation) -> None:
        self._simulator = simulator
        self._translation = translation
        self._numbers = translation.trainable_angles()
        self._chosen = sorted(number for own in self._numbers for number in own)

    @cached_property
    def _state(self) -> State:
        return self._simulator.run(self._translation.circuit())

    @cached_property
    def _angles(self) -> Angles:
        return self._state.by(self._chosen)

    def of(self, weighted: Iterable[tuple[Any, Any]]) -> Any:
        """The gradient of Σ weight · result over pairs of a measurement and its weight."""
        total = np.zeros(len(self._chosen))
        sums: list[Portable] = []
        weights: list[float] = []
        for one, weight in weighted:
            if isinstance(one, qml.measurements.ProbabilityMP):
                total += self._of_table(one, weight)
            elif isinstance(one, _density.KINDS):
                qubits = self._translation.qubits(one.wires)
                weights += list(_density.slopes(self._state, one, qubits) * np.asarray(weight))
                sums += _density.strings(qubits)
            elif outcome := self._translation.projected(one):
                total += np.asarray(weight).item() * self._of_projector(one, outcome)
            else:
                own = _measure.moments(self._translation, one)
                # d var A = -2 ⟨A⟩ d⟨A⟩ + d⟨A²⟩
                factors = [1] if len(own) == 1 else [-2 * self._state.expectation(own[0]), 1]
                sums += own
                weights += [np.asarray(weight).item() * factor for factor in factors]
        if sums:
            total += self._angles.differentiate_expectation(sums, weights).gradient
        return by_parameter(self._numbers, total)

    def _of_projector(self, measurement: Any, outcome: str) -> Any:
        """A probability of 0 is a minimum."""
        if not (p := self._state._chance(outcome)):
            return 0
        is_variance = isinstance(measurement, qml.measurements.VarianceMP)
        slope = p * self._angles.differentiate_log_probability(outcome).gradient
        return (1 - 2 * p) * slope if is_variance else slope

    def _of_table(self, measurement: Any, weights: Any) -> Any:
        if measurement.obs is None:
            angles = self._angles
        else:
            turned = self._translation.circuit(into_basis(measurement))
            angles = self._simulator.run(turned).by(self._chosen)
        qubits = self._translation.qubits(measurement.wires or self._translation.wires)
        return angles.differentiate_distribution(weights, qubits).gradient
