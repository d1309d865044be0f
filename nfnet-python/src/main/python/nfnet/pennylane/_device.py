"""The device, with its adjoint gradients."""

import contextlib
import dataclasses
from collections.abc import Iterator
from typing import Any

import numpy as np
import pennylane as qml
from pennylane.devices import ExecutionConfig, preprocess
from pennylane.devices.modifiers import simulator_tracking, single_tape_support
from pennylane.exceptions import DeviceError

from nfnet._convert import Seed
from nfnet._simulator import SHARED, Simulator
from nfnet.pennylane import _measure, _records
from nfnet.pennylane._gradients import Gradients
from nfnet.pennylane._shots import Shots
from nfnet.pennylane._translate import Translation, is_native

_ADJOINT = ("best", "adjoint", "device")
_EXACT = (
    qml.measurements.ExpectationMP,
    qml.measurements.VarianceMP,
    qml.measurements.ProbabilityMP,
)


@contextlib.contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise DeviceError(f"This is not supported on nfnet.qubit: {error}") from None


def _takes_gradient(config: Any, tape: Any) -> bool:
    """Whether the device should. The shift rule is wrong after a post-selection."""
    if config.gradient_method in _ADJOINT:
        return True
    is_shift = config.gradient_method in ("parameter-shift", qml.gradients.param_shift)
    return is_shift and tape is not None and Translation(tape, None).selects


def _unpacked(results: list[Any]) -> Any:
    return results[0] if len(results) == 1 else tuple(results)


class Device(qml.devices.Device):
    """Free-fermion circuits, exactly or from shots. Any other circuit gives a DeviceError that
    names the gate.
    """

    name = "nfnet.qubit"

    def __init__(
        self, wires: Any = None, shots: Any = None, seed: Seed = None, simulator: Simulator = SHARED
    ) -> None:
        super().__init__(wires=wires, shots=shots)
        self._random = np.random.default_rng(seed)
        self._simulator = simulator

    def setup_execution_config(self, config: Any = None, circuit: Any = None) -> Any:
        config = config or ExecutionConfig()
        if _takes_gradient(config, circuit):
            config = dataclasses.replace(
                config,
                gradient_method="adjoint",
                use_device_gradient=True,
                grad_on_execution=bool(config.grad_on_execution),
                use_device_jacobian_product=bool(config.use_device_jacobian_product),
            )
        return config

    def preprocess_transforms(self, execution_config: Any = None) -> Any:
        steps = qml.CompilePipeline()
        steps.add_transform(preprocess.validate_device_wires, self.wires, name=self.name)
        steps.add_transform(
            preprocess.validate_measurements,
            analytic_measurements=lambda one: isinstance(one, _EXACT),
            sample_measurements=lambda one: isinstance(one, qml.measurements.SampleMeasurement),
            name=self.name,
        )
        steps.add_transform(qml.transforms.broadcast_expand)
        steps.add_transform(
            preprocess.decompose,
            stopping_condition=is_native,
            skip_initial_state_prep=False,
            name=self.name,
        )

        return steps

    def execute(self, circuits: Any, execution_config: Any = None) -> Any:
        with _refusals():
            return tuple(self._results(Translation(tape, self.wires)) for tape in circuits)

    def _results(self, translation: Translation) -> Any:
        shots = translation.tape.shots
        if not shots:
            return _unpacked(_measure.exact(self._simulator, translation))
        return _unpacked(
            [
                _unpacked(Shots(self._simulator, translation, count, self._random).results())
                for count in shots
            ]
        )

    def supports_derivatives(self, execution_config: Any = None, circuit: Any = None) -> bool:
        if execution_config is not None and (
            not _takes_gradient(execution_config, circuit) or execution_config.derivative_order != 1
        ):
            return False
        if circuit is not None and Translation(circuit, None).selects:
            return True
        return circuit is None or not (
            circuit.shots
            or any(isinstance(one, qml.ops.MidMeasure) for one in circuit.operations)
            or any(
                qml.math.requires_grad(number)
                for one in circuit.observables
                for number in getattr(one, "data", ())
            )
        )

    def supports_vjp(self, execution_config: Any = None, circuit: Any = None) -> bool:
        selects = circuit is not None and Translation(circuit, None).selects
        return not selects and self.supports_derivatives(execution_config, circuit)

    def compute_vjp(self, circuits: Any, cotangents: Any, execution_config: Any = None) -> Any:
        products = []
        with _refusals():
            for tape, weights in zip(circuits, cotangents, strict=True):
                own = weights if isinstance(weights, tuple | list) else (weights,)
                weighted = zip(tape.measurements, map(qml.math.toarray, own), strict=True)
                gradients = Gradients(self._simulator, Translation(tape, self.wires))
                products.append(tuple(gradients.of(weighted)))
        return tuple(products)

    def compute_derivatives(self, circuits: Any, execution_config: Any = None) -> Any:
        with _refusals():
            return tuple(self._jacobian(Translation(tape, self.wires)) for tape in circuits)

    def _jacobian(self, translation: Translation) -> Any:
        gradients = Gradients(self._simulator, translation)
        by_measurement = []
        for one in translation.tape.measurements:
            rows: Any
            if translation.measurements:
                rows = _records.derivatives(self._simulator, translation, one)
            elif isinstance(one, qml.measurements.ProbabilityMP):
                rows = np.transpose(
                    [
                        gradients.of([(one, unit)])
                        for unit in np.eye(1 << len(one.wires or translation.wires))
                    ]
                )
            else:
                rows = gradients.of([(one, 1.0)])
            by_measurement.append(_unpacked([np.array(row) for row in rows]))
        return _unpacked(by_measurement)


Device = simulator_tracking(single_tape_support(Device))  # type: ignore[misc]
