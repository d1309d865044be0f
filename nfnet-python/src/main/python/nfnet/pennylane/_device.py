"""The device, with its adjoint gradients."""

import contextlib
import dataclasses
import operator
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pennylane as qml
from pennylane.devices import ExecutionConfig, preprocess
from pennylane.devices.modifiers import simulator_tracking, single_tape_support
from pennylane.exceptions import DeviceError

from nfnet._convert import Seed
from nfnet._simulator import SHARED, Simulator
from nfnet.pennylane import _backprop, _density, _measure, _records
from nfnet.pennylane._gradients import Gradients
from nfnet.pennylane._shots import Shots
from nfnet.pennylane._translate import PauliEvolution, Translation, has_angles, is_native

_ADJOINT = ("best", "adjoint", "device")
_EXACT = (
    qml.measurements.ExpectationMP,
    qml.measurements.VarianceMP,
    qml.measurements.ProbabilityMP,
    *_density.KINDS,
)
# Templates that turn a broadcast argument into broadcast angles.
_OF_ANGLES = (qml.AngleEmbedding, qml.IQPEmbedding, qml.QAOAEmbedding, qml.Rot, qml.MultiRZ)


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


def _trains_angles_alone(tape: Any) -> bool:
    """Whether an adjoint pass gives a tape's gradient."""
    others = [one for one in tape.operations if isinstance(one, qml.operation.Channel)]
    numbers = [x for one in (*tape.observables, *others) for x in getattr(one, "data", ())]
    return not (
        tape.shots
        or any(isinstance(one, qml.ops.MidMeasure) for one in tape.operations)
        or any(map(qml.math.requires_grad, numbers))
    )


def _takes_backprop(config: Any, tape: Any) -> bool:
    """Whether a tape runs in its framework's graph: if that is asked for, or it is broadcast."""
    if config.gradient_method not in ("best", "backprop") or tape is None:
        return bool(config.gradient_method == "backprop")
    parameters = tape.get_parameters(trainable_only=False)
    return bool(
        (config.gradient_method == "backprop" or tape.batch_size)
        and qml.math.get_interface(*parameters) in (*_backprop.INTERFACES, "numpy")
        and _trains_angles_alone(tape)
        and _backprop.takes(tape)
    )


def _broadcasts_angles(operation: Any) -> bool:
    if isinstance(operation, qml.ops.Adjoint):
        return _broadcasts_angles(operation.base)
    return has_angles(operation) or isinstance(operation, _OF_ANGLES)


def _stacked(measurement: Any, rows: Sequence[Any]) -> Any:
    is_counts = isinstance(measurement, qml.measurements.CountsMP)
    return list(rows) if is_counts else qml.math.stack(rows)


def _gathered(tape: Any, rows: Sequence[Any]) -> Any:
    """The result of a broadcast tape, from that of each row."""

    def of_one_run(own: Sequence[Any]) -> Any:
        columns = [own] if len(tape.measurements) == 1 else zip(*own, strict=True)
        return _unpacked([*map(_stacked, tape.measurements, columns)])

    if tape.shots.has_partitioned_shots:
        return tuple(map(of_one_run, zip(*rows, strict=True)))
    return of_one_run(rows)


def _expand_other_broadcasts(tape: Any, keeps_angles: bool) -> tuple[Any, Any]:
    """Gives each row a tape of its own, unless just angles are broadcast."""
    broadcast = [one for one in (*tape.operations, *tape.observables) if _is_broadcast(one)]
    if not broadcast or (keeps_angles and all(map(_broadcasts_angles, broadcast))):
        return [tape], lambda results: results[0]
    return qml.transforms.broadcast_expand(tape)[0], lambda results: _gathered(tape, results)


def _name_evolutions(tape: Any) -> tuple[Any, Any]:
    operations = [PauliEvolution.instead_of(one) for one in tape.operations]
    is_same = all(map(operator.is_, operations, tape.operations))
    named = tape.copy(operations=operations, trainable_params=tape.trainable_params)
    return [tape if is_same else named], lambda results: results[0]


def _is_broadcast(operation: Any) -> bool:
    return getattr(operation, "batch_size", None) is not None


def _unpacked(results: list[Any]) -> Any:
    return results[0] if len(results) == 1 else tuple(results)


class Device(qml.devices.Device):
    """The device that `qml.device("nfnet.qubit")` gives.

    It runs free-fermion circuits, exactly or from shots. Any other circuit gives a DeviceError that
    names the gate.

    Args:
        wires: Their number or their labels; None takes those of each circuit.
        shots: None for exact results.
        seed: A number or a NumPy generator.
        simulator: Where it runs.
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
        if _takes_backprop(config, circuit):
            return dataclasses.replace(
                config,
                gradient_method="backprop",
                use_device_gradient=True,
                grad_on_execution=False,
                use_device_jacobian_product=False,
            )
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
        steps.add_transform(qml.transform(_name_evolutions))
        is_adjoint = execution_config is not None and execution_config.gradient_method == "adjoint"
        steps.add_transform(qml.transform(_expand_other_broadcasts), keeps_angles=not is_adjoint)
        steps.add_transform(
            preprocess.decompose,
            stopping_condition=is_native,
            skip_initial_state_prep=False,
            name=self.name,
        )

        return steps

    def execute(self, circuits: Any, execution_config: Any = None) -> Any:
        traces = execution_config is not None and execution_config.gradient_method == "backprop"
        mode = execution_config and execution_config.mcm_config.postselect_mode
        fills = mode == "fill-shots"
        with _refusals():
            return tuple(
                self._answer(Translation(tape, self.wires, traces), fills) for tape in circuits
            )

    def _answer(self, translation: Translation, fills: bool) -> Any:
        tape = translation.tape
        if translation.is_traced:
            if not (_trains_angles_alone(tape) and _backprop.takes(tape)):
                raise ValueError("This circuit has no backprop. Use diff_method='parameter-shift'.")
            return _unpacked(_backprop.results(self._simulator, translation))
        if tape.batch_size is None:
            return self._results(translation, fills)
        rows = [self._results(translation.at(k), fills) for k in range(tape.batch_size)]
        return _gathered(tape, rows)

    def _results(self, translation: Translation, fills: bool) -> Any:
        shots = translation.tape.shots
        if not shots:
            return _unpacked(_measure.exact(self._simulator, translation))
        return _unpacked(
            [
                _unpacked(Shots(self._simulator, translation, count, self._random, fills).results())
                for count in shots
            ]
        )

    def supports_derivatives(self, execution_config: Any = None, circuit: Any = None) -> bool:
        if execution_config is not None and _takes_backprop(execution_config, circuit):
            return bool(execution_config.derivative_order == 1)
        if execution_config is not None and (
            not _takes_gradient(execution_config, circuit) or execution_config.derivative_order != 1
        ):
            return False
        if circuit is not None and Translation(circuit, None).selects:
            return True
        return circuit is None or _trains_angles_alone(circuit)

    def supports_vjp(self, execution_config: Any = None, circuit: Any = None) -> bool:
        if execution_config is not None and execution_config.gradient_method == "backprop":
            return False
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
