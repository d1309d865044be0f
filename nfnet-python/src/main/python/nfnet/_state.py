"""The output of a circuit."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nfnet import _convert as convert
from nfnet import _input
from nfnet._batch import batch
from nfnet._calls import engine, quick, warn
from nfnet._circuit import Circuit
from nfnet._convert import Bits, Complexes, Floats, Observables
from nfnet._jvm import bridge, java
from nfnet._pickling import Rebuilt, Recipe
from nfnet._trajectories import Estimate, estimate


class ValueAndGradient(NamedTuple):
    """A number, and its derivatives."""

    value: float
    gradient: Floats


class Approximation(NamedTuple):
    """Means to second order in the interactions. The orders 0, 1 and 2 lie along the last axis, and
    add up to the value. The error is an estimate, and no proof.
    """

    value: Any
    error: Any
    orders: Floats
    approximate: bool = True


def _pair(result: Any) -> ValueAndGradient:
    return ValueAndGradient(float(result.value()), convert.floats(result.gradient()))


def _weights(weights: ArrayLike | None, rows: Any) -> Any:
    return np.ones(rows.size()) if weights is None else np.asarray(weights)


def _weighted(observables: Observables, weights: ArrayLike | None) -> Any:
    sums, _ = convert.observables(observables)
    return bridge().sum(
        sums, convert.doubles(np.broadcast_to(_weights(weights, sums), sums.size()))
    )


class State(Rebuilt):
    """A circuit's output, as something to ask questions of. It computes nothing until then.

    With no shots an answer is exact, or refused. Means after measurements or noise need shots.

    Outcomes are strings such as "10,.x8", or arrays of 0, 1 and -1 for a qubit that is not
    measured, with qubit 0 first. A batch runs along the first axis. For probabilities and
    amplitudes the input may be a batch too, with one row for each outcome.
    """

    @quick
    def __init__(self, simulator: Any, circuit: Circuit, start: _input.Start) -> None:
        self._arguments = (simulator, circuit, _input.kept(start))
        self._simulator = simulator._java
        self._circuit = circuit
        self._inputs, self._batched = _input.batch(start, circuit.qubits)

    def _own_recipe(self) -> Recipe:
        return type(self), self._arguments

    @quick
    def __repr__(self) -> str:
        count, start = self._inputs.size(), self._arguments[2]
        named = "all zeros" if start is None else reprlib.repr(start)
        return f"<State of {self._circuit!r} from {f'{count} inputs' if self._batched else named}>"

    def _input(self) -> Any:
        return _input.only(self._inputs)

    def _state(self) -> Any:
        return self._simulator.run(self._circuit._dynamic, self._input())

    def _queries(self, outcomes: Bits) -> tuple[Any, bool]:
        rows, batched = convert.outcomes(outcomes)
        return bridge().queries(self._inputs, rows), batched or self._batched

    def _ask(self, question: str, outcomes: Bits) -> tuple[Any, bool]:
        """The engine's answer for each outcome. A batch of inputs needs a unitary circuit."""
        if self._batched:
            queries, _ = self._queries(outcomes)
            return getattr(self._simulator, question)(self._circuit._unitary(), queries), True
        rows, batched = convert.outcomes(outcomes)
        return getattr(self._state(), question)(rows), batched

    @engine
    def log_probability(self, outcomes: Bits, parameters: ArrayLike | None = None) -> Any:
        """ln p of each outcome, right where p underflows. It warns where digits are lost.

        With a batch of parameter vectors in place of the circuit's own, those are the first axis.
        """
        if parameters is None:
            found, batched = self._ask("logProbabilitiesWithErrors", outcomes)
            return convert.unbatch(convert.checked_logs(bridge().logs(found)), batched)
        queries, batched = self._queries(outcomes)
        vectors = convert.doubles(parameters, 2)
        found = self._simulator.logProbabilitiesWithErrors(
            self._circuit._unitary(), vectors, queries
        )
        logs = convert.checked_logs(bridge().logRows(found)).reshape(len(vectors), queries.size())
        return logs if batched else logs[:, 0]

    @engine
    def log_error(self, outcomes: Bits) -> Any:
        """An estimate from above of the error of each ln p."""
        found, batched = self._ask("logProbabilitiesWithErrors", outcomes)
        return convert.unbatch(convert.floats(bridge().logs(found))[1::2], batched)

    def probability(self, outcomes: Bits, parameters: ArrayLike | None = None) -> Any:
        """The exponential of `log_probability`."""
        return np.exp(self.log_probability(outcomes, parameters))

    @engine
    def amplitude(self, outcomes: Bits) -> Any:
        """⟨outcome|U|input⟩, for a basis input and all qubits measured."""
        found, batched = self._ask("amplitudes", outcomes)
        parts = bridge().amplitudes(found)
        return convert.unbatch(convert.floats(parts).view(np.complex128), batched)

    @engine
    def distribution(self, qubits: Iterable[int] | None = None) -> Floats:
        """The probabilities of all outcomes of these qubits; the first is the most significant."""
        return convert.floats(self._state().distribution(convert.qubits(qubits)))

    @engine
    def sample(
        self,
        shots: int,
        qubits: Iterable[int] | None = None,
        seed: convert.Seed = None,
        first_shot: int = 0,
    ) -> NDArray[np.int8]:
        """The final outcomes of exact shots, one to a row. `trajectories` gives their records."""
        listed = convert.qubits(qubits)
        samples = self._state().sample(convert.shots(shots, seed, first_shot), listed)
        width = len(listed) or self._circuit.qubits
        rows = np.array(samples.toBytes(), dtype=np.int8)
        return rows.reshape(shots, len(rows) // shots if shots else width)[:, -width:]

    @engine
    def expectation(
        self,
        observables: Observables,
        parameters: ArrayLike | None = None,
        *,
        shots: int | None = None,
        seed: convert.Seed = None,
        perturb: bool = False,
    ) -> Any:
        """The mean of a Pauli sum such as "0.5 Z0 Z1 - X2 X3", or of each in a list. With shots it
        is an `Estimate` over so many trajectories. With `perturb` it is an `Approximation`, which
        takes any number of weak interactions.
        """
        sums, batched = convert.observables(observables)
        if perturb:
            if shots is not None or parameters is not None:
                raise ValueError("Second order takes no shots or parameters. Leave them out.")
            return self._perturb(sums, batched)
        if shots is not None:
            if parameters is not None:
                raise ValueError("Rows of parameters give exact means. Leave out the shots.")
            means = self._state().expectations(sums, convert.shots(shots, seed, 0))
            return estimate(bridge().estimates(means), (sums.size(),) if batched else ())
        if parameters is None:
            return convert.unbatch(convert.floats(self._state().expectations(sums)), batched)
        rows = batch(self._arguments[0], self._circuit, parameters, "parameters")
        means = convert.floats(rows.expectations(self._inputs, sums))
        means = means.reshape(rows.size(), sums.size())
        return means if batched else means[:, 0]

    def _perturb(self, sums: Any, batched: bool) -> Approximation:
        means = self._state().perturb(sums)
        if not all(mean.isReliable() for mean in means):
            warn(convert.PrecisionWarning("An error estimate of second order is above 0.1."))
        rows = convert.floats(bridge().orders(means)).reshape(-1, 4)
        found = rows if batched else rows[0]
        return Approximation(found[..., :3].sum(-1), found[..., 3][()], found[..., :3])

    @overload
    def entropy(self, qubits: Iterable[int], order: float = 1) -> float: ...

    @overload
    def entropy(
        self, qubits: Iterable[int], order: float = 1, *, shots: int, seed: convert.Seed = None
    ) -> Estimate: ...

    @engine
    def entropy(
        self,
        qubits: Iterable[int],
        order: float = 1,
        *,
        shots: int | None = None,
        seed: convert.Seed = None,
    ) -> Any:
        """The Rényi entropy in nats. Of qubits that are not one block it is that of their
        fermions, with a warning. With shots it is an `Estimate` over so many trajectories.
        """
        listed = convert.qubits(qubits)
        convert.warn_unless_block(self._state().isBlock(listed))
        if shots is None:
            return float(self._state().modeEntropy(float(order), listed))
        mean = self._state().modeEntropy(float(order), convert.shots(shots, seed, 0), listed)
        return Estimate(float(mean.value()), float(mean.error()))

    @quick
    def _is_block(self, qubits: Iterable[int]) -> bool:
        return bool(self._state().isBlock(convert.qubits(qubits)))

    @engine
    def _chance(self, outcome: Any) -> Any:
        """A probability that has to be right in absolute terms only, and so gives no warning."""
        return np.float64(self._state().probability(convert.outcomes(outcome)[0].get(0)))

    @engine
    def densities(self, modes: Iterable[int] | None = None) -> Floats:
        """⟨n_j⟩."""
        return convert.floats(self._state().densities(convert.qubits(modes)))

    @engine
    def correlations(self, modes: Iterable[int] | None = None) -> Complexes:
        """⟨a_i† a_j⟩."""
        return convert.complexes(self._state().correlations(convert.qubits(modes)))

    @engine
    def pairings(self, modes: Iterable[int] | None = None) -> Complexes:
        """⟨a_i a_j⟩."""
        return convert.complexes(self._state().pairings(convert.qubits(modes)))

    @engine
    def covariance(self, modes: Iterable[int] | None = None) -> Floats:
        """Γ[k, l] = -i⟨c_k c_l⟩, with two rows for each mode."""
        return convert.floats(self._state().covariance(convert.qubits(modes)))

    @engine
    def fidelity(self, other: State) -> float:
        """|⟨other|self⟩|²."""
        return float(self._state().fidelity(other._state()))

    @engine
    def differentiate_log_probability(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """Σ weight · ln p, and its gradient by `Circuit.parameters`."""
        queries, _ = self._queries(outcomes)
        return _pair(
            self._simulator.differentiateLogProbabilities(
                self._circuit._unitary(), queries, convert.doubles(_weights(weights, queries))
            )
        )

    @engine
    def differentiate_probability(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """Σ weight · p, and its gradient."""
        queries, _ = self._queries(outcomes)
        return _pair(
            self._simulator.differentiateProbabilities(
                self._circuit._unitary(), queries, convert.doubles(_weights(weights, queries))
            )
        )

    @engine
    def differentiate_amplitude(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """Re Σ conj(weight) · amplitude, and its gradient."""
        queries, _ = self._queries(outcomes)
        given = _weights(weights, queries)
        return _pair(
            self._simulator.differentiateAmplitudes(
                self._circuit._unitary(),
                queries,
                convert.doubles(given.real),
                convert.doubles(given.imag),
            )
        )

    @engine
    def differentiate_distribution(
        self, weights: ArrayLike, qubits: Iterable[int] | None = None
    ) -> ValueAndGradient:
        """Σ weight · p over `distribution`, and its gradient."""
        return _pair(
            self._state().differentiateDistribution(
                convert.doubles(weights), convert.qubits(qubits)
            )
        )

    @engine
    def differentiate_expectation(
        self, observables: Observables, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """Σ weight · mean, and its gradient."""
        return _pair(self._state().differentiateExpectation(_weighted(observables, weights)))

    @engine
    def by(self, variables: Literal["inputs", "angles"] | Iterable[int]) -> Angles:
        """Gradients by a qubit circuit's named inputs, by all its angles, or by those with these
        numbers.
        """
        self._circuit._trainable()  # Refuses a circuit that has no gradient.
        file = self._circuit._file
        if file is None:
            raise ValueError(
                "The circuit has no qubit gates. Take the gradient by its own parameters."
            )
        if not isinstance(variables, str):
            return Angles(self, file.angles(bridge().among(convert.ints(variables))))
        if variables not in ("inputs", "angles"):
            raise ValueError(f"{variables!r} names no variables. Use inputs or angles.")
        return Angles(
            self,
            file.inputs() if variables == "inputs" else file.angles(bridge().among([]).negate()),
        )


class InputState(State):
    """An input with no gates after it."""

    def _state(self) -> Any:
        return self._simulator.state(self._input())


class Angles:
    """Gradients by the variables of a circuit of qubit gates; `State.by` gives it."""

    def __init__(self, state: State, angles: Any) -> None:
        self._angles = angles
        self._where = (state._simulator, state._input())
        self.names: list[str] = [str(name) for name in angles.names()]

    def __repr__(self) -> str:
        return f"<Angles {reprlib.repr(self.names)}>"

    @engine
    def differentiate_expectation(
        self, observables: Observables, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """Σ weight · mean, and its gradient in the order of `names`."""
        return _pair(
            self._angles.differentiateExpectation(*self._where, _weighted(observables, weights))
        )

    @engine
    def differentiate_distribution(
        self, weights: ArrayLike, qubits: Iterable[int] | None = None
    ) -> ValueAndGradient:
        """Σ weight · p over `State.distribution`, and its gradient."""
        return _pair(
            self._angles.differentiateDistribution(
                *self._where, convert.doubles(weights), convert.qubits(qubits)
            )
        )

    @engine
    def differentiate_log_probability(self, outcome: Bits) -> ValueAndGradient:
        """ln p of one outcome, and its gradient."""
        return _pair(
            self._angles.differentiateLogProbability(
                *self._where, java("measure.Outcome").parse(convert.row(outcome, "outcome"))
            )
        )
