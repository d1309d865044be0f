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
    """Means over trajectories.

    Attributes:
        value: The means.
        error: Their standard errors, in the same shape.
    """

    value: Any
    error: Any


class Samples(NamedTuple):
    """Shots with their records.

    Attributes:
        records: The classical bits, of shape (shots, bits).
        outcomes: The final qubits, of shape (shots, qubits).
    """

    records: NDArray[np.int8]
    outcomes: NDArray[np.int8]


def estimate(pairs: Any, shape: tuple[int, ...]) -> Estimate:
    numbers = convert.floats(pairs)
    return Estimate(numbers[::2].reshape(shape)[()], numbers[1::2].reshape(shape)[()])


class Trajectories(Rebuilt):
    """The passes through a circuit with measurements or noise. `nfnet.trajectories` gives it.

    The record of a pass is the classical bits that it writes. Shot k depends on the seed and on k
    alone.

    Examples:
        >>> circuit = nfnet.Builder(2, bits=1).measure(0, 0).reset(0).build()
        >>> records, outcomes = nfnet.trajectories(circuit, "11").sample(1)
        >>> records.tolist(), outcomes.tolist()
        ([[1]], [[0, 1]])
    """

    @quick
    def __init__(self, simulator: Any, circuit: Circuit, start: _input.Start) -> None:
        self._arguments = (simulator, circuit, _input.kept(start))
        self._circuit = circuit
        self._state = simulator._java.run(circuit._java, _input.single(start, circuit.qubits))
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
        """Draws shots, each with its record.

        Args:
            shots: How many.
            qubits: Those that are measured at the end, or None for all.
            seed: A number or a NumPy generator.
            first_shot: Where to start among that seed's shots.

        Returns:
            The records and the outcomes.
        """
        listed, bits = convert.qubits(qubits), self._circuit.bits
        samples = self._runs.sample(convert.shots(shots, seed, first_shot), listed)
        rows = np.array(samples.toBytes(), dtype=np.int8).reshape(
            shots, bits + (len(listed) or self._circuit.qubits)
        )
        return Samples(rows[:, :bits], rows[:, bits:])

    @engine
    def log_probability(self, record: convert.Bits, outcomes: convert.Bits) -> Any:
        """The logarithm of the joint probability of a record and each outcome.

        Args:
            record: A 0 or 1 for each classical bit, bit 0 first. It has to fix every random choice.
            outcomes: One outcome, or K of them.

        Returns:
            A number, or an array of shape (K,).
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
        """The mean of each observable over some trajectories.

        Args:
            observables: One observable, or a list of M.
            shots: The number of trajectories. With 0 the means are exact, or refused.
            seed: A number or a NumPy generator.
            first_shot: Where to start among that seed's shots.
            series: Whether to read the means at each of the T ticks, and not at the end.

        Returns:
            An estimate of shape (T, M), without the axes that are not asked for.
        """
        sums, batched = convert.observables(observables, self._circuit.qubits)
        arguments = sums, convert.shots(shots, seed, first_shot)
        shape = (sums.size(),) if batched else ()
        if series:
            return estimate(
                bridge().estimateRows(self._runs.expectationSeries(*arguments)), (-1, *shape)
            )
        return estimate(bridge().estimates(self._runs.expectations(*arguments)), shape)

    @engine
    def joint_distribution(self, qubits: Iterable[int] = ()) -> convert.Floats:
        """The probabilities of all records together with all outcomes of some qubits.

        Args:
            qubits: Those k qubits. With the b classical bits they may be 16.

        Returns:
            An array of shape (2^b, 2^k). Both axes are in counting order.
        """
        return convert.floats(self._runs.jointDistribution(convert.ints(qubits)))

    @engine
    def _means_by_shot(self, given: list[Any], shots: int, seed: convert.Seed) -> convert.Floats:
        sums, _ = convert.observables(given)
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
        """The mean of the trajectories' own entropies, which is not that of their mixture.

        Args:
            qubits: The block, as for `State.entropy`.
            shots: The number of trajectories.
            seed: A number or a NumPy generator.
            first_shot: Where to start among that seed's shots.
            series: Whether to read it at each tick, and not at the end.
            order: The Rényi order.

        Returns:
            An estimate in nats: one number, or one for each tick.
        """
        arguments = float(order), convert.shots(shots, seed, first_shot), convert.qubits(qubits)
        convert.warn_unless_block(self._state.isBlock(arguments[2]))
        if series:
            return estimate(bridge().estimates(self._runs.entropySeries(*arguments)), (-1,))
        mean = self._runs.entropy(*arguments)
        return Estimate(float(mean.value()), float(mean.error()))


class LiveState:
    """One trajectory that your program steers. `nfnet.live` gives it.

    It holds memory, so close it, or use it in a `with` block.

    Examples:
        >>> with nfnet.live("+0") as live:
        ...     print(round(live.post_select(0, 1), 4), live.measure(0))
        -0.6931 1
    """

    def __init__(self, live: Any, seed: convert.Seed) -> None:
        self._live = live
        self._random = java("java.util.SplittableRandom")(convert.seed(seed))
        self._qubits = int(live.qubits())

    def __repr__(self) -> str:
        return f"<LiveState of {self._qubits} qubits>"

    @engine
    def apply(self, circuit: Circuit) -> str:
        """Runs a circuit from the present state.

        Args:
            circuit: Two-mode gates, measurements and noise. It cannot be an imported circuit.

        Returns:
            Its record, with bit 0 first.
        """
        return str(self._live.apply(bridge().steps(circuit._java).asDynamicCircuit(), self._random))

    @engine
    def measure(self, qubit: int) -> int:
        """Measures Z.

        Args:
            qubit: What is measured.

        Returns:
            The result, 0 or 1.
        """
        return int(self._live.measure(qubit, self._random))

    @engine
    def post_select(self, qubit: int, bit: int) -> float:
        """Keeps the part of the state in which a qubit has a given bit.

        Args:
            qubit: That qubit.
            bit: 0 or 1.

        Returns:
            The logarithm of that part's probability.
        """
        return float(self._live.postSelect(qubit, bit))

    @engine
    def snapshot(self) -> _input.Input:
        """The present state, for `nfnet.state` or as an input."""
        return _input.gaussian(self._live.snapshot())

    @engine
    def copy(self, seed: convert.Seed = None) -> LiveState:
        """A second trajectory that goes on from here by itself.

        Args:
            seed: Its seed. None draws one from this trajectory's.

        Returns:
            The copy, which has to be closed too.
        """
        return LiveState(self._live.copy(), int(self._random.nextLong()) if seed is None else seed)

    @engine
    def close(self) -> None:
        """Frees its memory."""
        self._live.close()

    def __enter__(self) -> LiveState:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()
