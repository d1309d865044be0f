"""The sampler and the estimator."""

import contextlib
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from qiskit.exceptions import QiskitError
from qiskit.primitives import (
    BaseEstimatorV2,
    BaseSamplerV2,
    BitArray,
    DataBin,
    PrimitiveJob,
    PrimitiveResult,
    PubResult,
    SamplerPubResult,
)
from qiskit.primitives.containers.estimator_pub import EstimatorPub
from qiskit.primitives.containers.sampler_pub import SamplerPub

from nfnet import _operators
from nfnet._calls import Unsupported
from nfnet._circuit import Circuit
from nfnet._convert import Seed
from nfnet._simulator import SHARED, Simulator
from nfnet.qiskit._translate import translate

Noise = str | Mapping[str, float] | None


def by_row(pub: EstimatorPub) -> dict[tuple[int, ...], dict[tuple[int, ...], dict[str, float]]]:
    """For the place of each row of parameters, the observables that go with it, by their places."""
    bindings = pub.parameter_values
    numbers, sums = np.broadcast_arrays(
        np.arange(bindings.size).reshape(bindings.shape), np.asarray(pub.observables)
    )
    rows: dict[Any, Any] = defaultdict(dict)
    for place in np.ndindex(pub.shape):
        binding = tuple(map(int, np.unravel_index(numbers[place], bindings.shape)))
        rows[binding][place] = dict(sums[place])
    return rows


def as_read(terms: Mapping[str, float], readout_error: float) -> _operators.Sum:
    """The sum whose exact mean is what a device finds that misreads each bit so often."""
    return _operators.Sum.of(
        (share * (1 - 2 * readout_error) ** len(word), word)
        for label, weight in terms.items()
        for share, word in _operators.expanded(weight, zip(label[::-1], itertools.count()))
    )


class _Primitive:
    def __init__(self, seed: Seed, noise: Noise, simulator: Simulator) -> None:
        self._seed = seed
        self._noise = noise
        self._simulator = simulator

    def _circuits(self, pub: Any) -> Callable[[tuple[int, ...]], Circuit]:
        """The circuit for each row of parameters. Some circuits are free only at special values:
        those are recognised row by row.
        """
        if pub.parameter_values.size > 1:
            with contextlib.suppress(ValueError, TypeError):
                general = translate(pub.circuit)
                general = general.with_noise(self._noise) if self._noise else general
                rows = pub.parameter_values.as_array(pub.circuit.parameters)
                return lambda place: general.bind(rows[place])

        def alone(place: tuple[int, ...]) -> Circuit:
            circuit = translate(pub.parameter_values.bind(pub.circuit, place))
            return circuit.with_noise(self._noise) if self._noise else circuit

        return alone

    def _job(
        self, answer: Callable[[Any, np.random.Generator], Any], pubs: list[Any]
    ) -> PrimitiveJob:
        def run() -> PrimitiveResult:
            random = np.random.default_rng(self._seed)
            try:
                return PrimitiveResult(
                    [answer(pub, random) for pub in pubs], metadata={"version": 2}
                )
            except ValueError as error:
                raise QiskitError(str(error)) from None

        job = PrimitiveJob(run)
        job._submit()
        return job


class Sampler(_Primitive, BaseSamplerV2):
    """Qiskit's sampler of version 2. It draws exact shots of the classical registers.

    Args:
        default_shots: The shots of a pub that gives none.
        seed: A number or a NumPy generator.
        noise: As `Circuit.with_noise` takes it.
        simulator: Where it runs.
    """

    def __init__(
        self,
        *,
        default_shots: int = 1024,
        seed: Seed = None,
        noise: Noise = None,
        simulator: Simulator = SHARED,
    ) -> None:
        super().__init__(seed, noise, simulator)
        self.default_shots = default_shots

    def run(self, pubs: Iterable[Any], *, shots: int | None = None) -> PrimitiveJob:
        """Starts a job.

        Args:
            pubs: Circuits, or tuples of a circuit, parameter values and shots.
            shots: The shots of a pub that gives none.

        Returns:
            A job with a result for each pub, in Qiskit's bit order.
        """
        return self._job(
            self._answer, [SamplerPub.coerce(pub, shots or self.default_shots) for pub in pubs]
        )

    def _answer(self, pub: SamplerPub, random: np.random.Generator) -> SamplerPubResult:
        source = pub.circuit
        records = np.zeros((*pub.shape, pub.shots, source.num_clbits), dtype=bool)
        # A shot has to hold some qubit; one that is measured anyway costs nothing.
        measured = [
            source.find_bit(step.qubits[0]).index for step in source.data if step.name == "measure"
        ]
        circuit_at = self._circuits(pub)
        for place in np.ndindex(pub.shape):
            runs = self._simulator.trajectories(circuit_at(place))
            records[place] = runs.sample(pub.shots, measured[-1:] or [0], random).records
        registers = {
            register.name: BitArray.from_bool_array(
                records[..., [source.find_bit(bit).index for bit in register]], order="little"
            )
            for register in source.cregs
        }
        return SamplerPubResult(
            DataBin(**registers, shape=pub.shape),
            metadata={"shots": pub.shots, "circuit_metadata": source.metadata},
        )


class Estimator(_Primitive, BaseEstimatorV2):
    """Qiskit's estimator of version 2. Its means are exact wherever they can be.

    Where noise or measurements rule that out, they are over 1 / precision² trajectories. A readout
    error p scales each Pauli letter by 1 - 2p.

    Args:
        default_precision: The precision of a pub that gives none.
        default_shots: The number of trajectories if the precision is 0.
        seed: A number or a NumPy generator.
        noise: As `Circuit.with_noise` takes it.
        simulator: Where it runs.
    """

    def __init__(
        self,
        *,
        default_precision: float = 0,
        default_shots: int = 4096,
        seed: Seed = None,
        noise: Noise = None,
        simulator: Simulator = SHARED,
    ) -> None:
        super().__init__(seed, noise, simulator)
        self.default_precision = default_precision
        self.default_shots = default_shots

    def run(self, pubs: Iterable[Any], *, precision: float | None = None) -> PrimitiveJob:
        """Starts a job.

        Args:
            pubs: Tuples of a circuit, observables and parameter values.
            precision: The precision of a pub that gives none.

        Returns:
            A job with a result for each pub. Its `data.stds` is 0 where a mean is exact.
        """
        return self._job(
            self._answer,
            [
                EstimatorPub.coerce(pub, self.default_precision if precision is None else precision)
                for pub in pubs
            ],
        )

    def _answer(self, pub: EstimatorPub, random: np.random.Generator) -> PubResult:
        values, errors = np.zeros(pub.shape), np.zeros(pub.shape)
        shots = math.ceil(pub.precision**-2) if pub.precision else self.default_shots
        circuit_at = self._circuits(pub)
        for binding, own in by_row(pub).items():
            circuit = circuit_at(binding)
            sums = [as_read(terms, circuit._readout_error()) for terms in own.values()]
            state = self._simulator.run(circuit)
            try:
                means, spreads = state.expectation(sums), np.zeros(len(sums))
            except Unsupported:
                if not circuit.is_random:
                    raise
                means, spreads = state.expectation(sums, shots=shots, seed=random)
            for place, mean, spread in zip(own, means, spreads, strict=True):
                values[place], errors[place] = mean, spread
        return PubResult(
            DataBin(evs=values, stds=errors, shape=pub.shape),
            metadata={"target_precision": pub.precision, "circuit_metadata": pub.circuit.metadata},
        )
