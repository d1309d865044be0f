"""Circuits with measurements and noise: many runs at once, or one that is steered."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nfnet import _convert as convert
from nfnet import _input
from nfnet._calls import engine, quick
from nfnet._circuit import Circuit
from nfnet._jvm import bridge, java
from nfnet._pickling import Rebuilt, Recipe


class Estimate(NamedTuple):
    """Means over trajectories, and their standard errors."""

    value: Any
    error: Any


class Samples(NamedTuple):
    """The classical bits and the final qubits, with a row for each shot."""

    records: NDArray[np.int8]
    outcomes: NDArray[np.int8]


def estimate(pairs: Any, shape: tuple[int, ...]) -> Estimate:
    numbers = convert.floats(pairs)
    return Estimate(numbers[::2].reshape(shape)[()], numbers[1::2].reshape(shape)[()])


class Trajectories(Rebuilt):
    """The runs of a circuit from one input. Shot k depends on the seed and on k alone."""

    @quick
    def __init__(self, simulator: Any, circuit: Circuit, start: _input.Start) -> None:
        self._arguments = (simulator, circuit, _input.kept(start))
        self._circuit = circuit
        self._state = simulator._java.run(circuit._dynamic, _input.single(start, circuit.qubits))
        self._runs = self._state.trajectories()

    def _own_recipe(self) -> Recipe:
        return Trajectories, self._arguments

    def __repr__(self) -> str:
        return f"<Trajectories of {self._circuit!r}>"

    @engine
    def sample(
        self,
        shots: int,
        qubits: Iterable[int] | None = None,
        seed: convert.Seed = None,
        first_shot: int = 0,
    ) -> Samples:
        """Shots of these qubits, or of all, with their records."""
        listed, bits = convert.qubits(qubits), self._circuit.bits
        samples = self._runs.sample(convert.shots(shots, seed, first_shot), listed)
        rows = np.array(samples.toBytes(), dtype=np.int8).reshape(
            shots, bits + (len(listed) or self._circuit.qubits)
        )
        return Samples(rows[:, :bits], rows[:, bits:])

    @engine
    def log_probability(self, record: convert.Bits, outcomes: convert.Bits) -> Any:
        """ln of the joint probability of a record, which fixes every random choice, and each
        outcome.
        """
        rows, batched = convert.outcomes(outcomes)
        logs = self._runs.logProbabilitiesWithErrors(convert.row(record, "record"), rows)
        return convert.unbatch(convert.checked_logs(bridge().logs(logs)), batched)

    @engine
    def expectation(
        self,
        observables: convert.Observables,
        shots: int,
        seed: convert.Seed = None,
        first_shot: int = 0,
        series: bool = False,
    ) -> Estimate:
        """The means at the end; or as a series, with the ticks along the first axis."""
        sums, batched = convert.observables(observables)
        arguments = sums, convert.shots(shots, seed, first_shot)
        shape = (sums.size(),) if batched else ()
        if series:
            return estimate(
                bridge().estimateRows(self._runs.expectationSeries(*arguments)), (-1, *shape)
            )
        return estimate(bridge().estimates(self._runs.expectations(*arguments)), shape)

    @engine
    def joint_distribution(self, qubits: Iterable[int] = ()) -> convert.Floats:
        """The probabilities of all records, along the first axis, with all outcomes of these
        qubits. Both are in counting order, and together they may have 16 bits.
        """
        return convert.floats(self._runs.jointDistribution(convert.ints(qubits)))

    @engine
    def _means_by_shot(self, texts: list[str], shots: int, seed: convert.Seed) -> convert.Floats:
        sums, _ = convert.observables(texts)
        return convert.floats(self._runs.expectationsByShot(sums, convert.shots(shots, seed, 0)))

    @engine
    def entropy(
        self,
        qubits: Iterable[int],
        shots: int,
        seed: convert.Seed = None,
        first_shot: int = 0,
        series: bool = False,
        order: float = 1,
    ) -> Estimate:
        """The mean of the trajectories' own entropies, at the end or at each tick."""
        arguments = float(order), convert.shots(shots, seed, first_shot), convert.qubits(qubits)
        convert.warn_unless_block(self._state.isBlock(arguments[2]))
        if series:
            return estimate(bridge().estimates(self._runs.entropySeries(*arguments)), (-1,))
        mean = self._runs.entropy(*arguments)
        return Estimate(float(mean.value()), float(mean.error()))


class LiveState:
    """One trajectory that the program steers. Close it, or use it in a `with` block."""

    def __init__(self, live: Any, seed: convert.Seed) -> None:
        self._live = live
        self._random = java("java.util.SplittableRandom")(convert.seed(seed))
        self._qubits = int(live.qubits())

    def __repr__(self) -> str:
        return f"<LiveState of {self._qubits} qubits>"

    @engine
    def apply(self, circuit: Circuit) -> str:
        """Runs a circuit, which may have measurements and noise, and returns its record."""
        return str(self._live.apply(circuit._free("a live state"), self._random))

    @engine
    def measure(self, qubit: int) -> int:
        """Measures Z, and returns the bit."""
        return int(self._live.measure(qubit, self._random))

    @engine
    def post_select(self, qubit: int, bit: int) -> float:
        """Keeps the part in which the qubit has this bit, and returns ln of its probability."""
        return float(self._live.postSelect(qubit, bit))

    @engine
    def snapshot(self) -> _input.Input:
        """The present state, for `nfnet.state` or as an input."""
        return _input.gaussian(self._live.snapshot())

    @engine
    def copy(self, seed: convert.Seed = None) -> LiveState:
        """A state that goes on from here by itself; by default its seed comes from this one's."""
        return LiveState(self._live.copy(), int(self._random.nextLong()) if seed is None else seed)

    @engine
    def close(self) -> None:
        """Frees its memory."""
        self._live.close()

    def __enter__(self) -> LiveState:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()
