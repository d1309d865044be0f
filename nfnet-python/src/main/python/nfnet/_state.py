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
from nfnet._calls import Planned, engine, quick, warn
from nfnet._circuit import Circuit
from nfnet._convert import Bits, Complexes, Floats, Observables
from nfnet._explanation import Explanation, explanation
from nfnet._jvm import bridge, java
from nfnet._pickling import Rebuilt, Recipe
from nfnet._trajectories import Estimate, estimate


class ValueAndGradient(NamedTuple):
    """A number, and its derivatives.

    Attributes:
        value: The number.
        gradient: Its derivative by each variable, of shape (P,).
    """

    value: float
    gradient: Floats


class Approximation(NamedTuple):
    """Means to second order in the interactions.

    Attributes:
        value: The mean of each observable.
        error: An estimate of its error, which is no proof.
        orders: The terms of order 0, 1 and 2, along the last axis. They add up to the value.
        approximate: Always True.
    """

    value: Any
    error: Any
    orders: Floats
    approximate: bool = True


def _pair(result: Any) -> ValueAndGradient:
    return ValueAndGradient(float(result.value()), convert.floats(result.gradient()))


def _weights(weights: ArrayLike | None, rows: Any) -> Any:
    return np.ones(rows.size()) if weights is None else np.asarray(weights)


def _weighted(observables: Observables, weights: ArrayLike | None, qubits: int) -> Any:
    sums, _ = convert.observables(observables, qubits)
    return java("measure.Observable").sum(
        sums, convert.doubles(np.broadcast_to(_weights(weights, sums), sums.size()))
    )


class State(Rebuilt):
    """A circuit's output, as something to ask questions of. `nfnet.run` gives it.

    It computes nothing until it is asked. With no shots, an answer is exact or refused.

    An outcome is a string with a 0, a 1 or a dot for each qubit, qubit 0 first. A dot marks a qubit
    that is not measured, and "10,.x8" is short for "10........". It may also be an array of 0, 1
    and -1. A batch runs along the first axis. For probabilities and amplitudes the input may be a
    batch too, with one for each outcome.

    Examples:
        >>> hop = nfnet.Circuit.of(3, [(0, 1)], [[0, 0, np.pi / 4, 0]])
        >>> state = nfnet.run(hop, "100")
        >>> state.probability(["010", "1.."]).round(6)
        array([0.5, 0.5])
        >>> state.expectation(["Z0 Z1", "[1^ 1]"]).round(6)
        array([-1. ,  0.5])
        >>> round(state.entropy([0]), 4)
        0.6931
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
        return self._simulator.run(self._circuit._java, self._input())

    def _queries(self, outcomes: Bits) -> tuple[Any, bool]:
        rows, batched = convert.outcomes(outcomes)
        return bridge().queries(self._inputs, rows), batched or self._batched

    def _rows(self, parameters: ArrayLike | None = None) -> Any:
        """The engine's batch for rows of parameters, or for the circuit's own."""
        rows = [self._circuit.parameters] if parameters is None else parameters
        return batch(self._arguments[0], self._circuit, rows, "parameters")

    def _logs(self, outcomes: Bits) -> tuple[Any, bool]:
        """Each ln p and its error."""
        queries, batched = self._queries(outcomes)
        found = self._simulator.logProbabilitiesWithErrors(self._circuit._java, queries)
        return bridge().logs(found), batched

    def _differentiate(self, question: str, outcomes: Bits, *weights: Any) -> ValueAndGradient:
        queries, _ = self._queries(outcomes)
        parts = [convert.doubles(_weights(one, queries)) for one in weights]
        return _pair(getattr(self._simulator, question)(self._circuit._java, queries, *parts))

    @engine
    def explain(self, question: str, *arguments: Any, **keywords: Any) -> Explanation:
        """Shows how a question would be answered, and computes nothing.

        Args:
            question: The name of one of this class's methods.
            *arguments: Its arguments.
            **keywords: Its named arguments.

        Returns:
            The route and its cost. A question that no route can answer raises `Unsupported`.

        Examples:
            >>> nfnet.state("10").explain("expectation", "Z0").route
            'gaussian'
        """
        simulator, circuit, start = self._arguments
        if question.startswith("_") or not hasattr(State, question):
            raise ValueError(f"{question!r} is no question. Name a method, such as 'expectation'.")
        try:
            dry = type(self)(simulator._dry_run(), circuit, start)
            getattr(dry, question)(*arguments, **keywords)
        except Planned as planned:
            return explanation(planned.args[0])
        raise ValueError(f"This call of {question} needs no route. Ask for a number or an array.")

    @engine
    def log_probability(self, outcomes: Bits, parameters: ArrayLike | None = None) -> Any:
        """The natural logarithm of `probability`. It stays right where that underflows.

        Args:
            outcomes: One outcome, or K of them.
            parameters: B rows of shape (B, P), to run in place of the circuit's own.

        Returns:
            A number or an array of shape (B, K), without the axes that the arguments do not have.
            It is -inf where p is 0. Lost digits give a `PrecisionWarning`.
        """
        if parameters is None:
            found, batched = self._logs(outcomes)
            return convert.unbatch(convert.checked_logs(found), batched)
        queries, batched = self._queries(outcomes)
        rows = self._rows(parameters)
        found = rows.logProbabilities(bridge().split(queries, 1))
        logs = convert.checked_logs(bridge().logRows(found)).reshape(rows.size(), queries.size())
        return logs if batched else logs[:, 0]

    @engine
    def log_error(self, outcomes: Bits) -> Any:
        """An estimate from above of the rounding error in `log_probability`.

        Args:
            outcomes: One outcome, or K of them.

        Returns:
            A number, or an array of shape (K,). It is infinite where no digit is known.
        """
        found, batched = self._logs(outcomes)
        return convert.unbatch(convert.floats(found)[1::2], batched)

    def probability(self, outcomes: Bits, parameters: ArrayLike | None = None) -> Any:
        """The probability of each outcome, summed over the qubits that are not measured.

        Args:
            outcomes: One outcome, or K of them.
            parameters: B rows of shape (B, P), to run in place of the circuit's own.

        Returns:
            A number or an array of shape (B, K), without the axes that the arguments do not have.
        """
        return np.exp(self.log_probability(outcomes, parameters))

    @engine
    def amplitude(self, outcomes: Bits) -> Any:
        """The amplitude ⟨outcome|U|input⟩, for two-mode gates and an input of 0 and 1.

        Args:
            outcomes: One outcome of all qubits, or K of them.

        Returns:
            A complex number, or an array of shape (K,).
        """
        queries, batched = self._queries(outcomes)
        parts = bridge().amplitudeRows(self._rows().amplitudes(bridge().split(queries, 1)))
        return convert.unbatch(convert.floats(parts).view(np.complex128), batched)

    @engine
    def distribution(self, qubits: Iterable[int] | None = None) -> Floats:
        """The probabilities of all outcomes of some qubits.

        Args:
            qubits: The k qubits that are measured, or None for all.

        Returns:
            An array of shape (2^k,) in counting order. The first qubit listed is the highest bit.
        """
        return convert.floats(self._state().distribution(convert.qubits(qubits)))

    @engine
    def sample(
        self,
        shots: int,
        qubits: Iterable[int] | None = None,
        seed: convert.Seed = None,
        first_shot: int = 0,
    ) -> NDArray[np.int8]:
        """Draws exact shots. `nfnet.trajectories` gives their records too.

        Args:
            shots: How many.
            qubits: The k qubits that are measured, or None for all.
            seed: A number or a NumPy generator. A number gives the same shots as in Java.
            first_shot: Where to start among that seed's shots, so that several jobs can share them.

        Returns:
            An array of 0 and 1 of shape (shots, k), with the qubits in the order listed.
        """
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
        """The mean ⟨O⟩ of each observable. Many observables share one pass.

        Args:
            observables: A sum such as "0.5 Z0 Z1 - X2 X3" or "[0^ 1] + [1^ 0]", an operator of
                another library, or a list of M of those.
            parameters: B rows of shape (B, P), to run in place of the circuit's own.
            shots: The number of trajectories to average over. Under Pauli noise, quadratic terms
                need none.
            seed: A number or a NumPy generator, for those.
            perturb: Whether to take the interactions to second order, which is an approximation.

        Returns:
            A number or an array of shape (B, M), without the axes that the arguments do not have.
            With shots it is an `Estimate`, and with perturb an `Approximation`.
        """
        sums, batched = convert.observables(observables, self._circuit.qubits)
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
        rows = self._rows(parameters)
        means = convert.floats(rows.expectations(self._inputs, sums))
        means = means.reshape(rows.size(), sums.size())
        return means if batched else means[:, 0]

    def _perturb(self, sums: Any, batched: bool) -> Approximation:
        means = self._state().perturb(sums)
        if not all(mean.isInRangeOf(one) for mean, one in zip(means, sums, strict=True)):
            warn(convert.PrecisionWarning("A value of second order is outside its range."))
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
        """The Rényi entropy ln(tr ρ^order) / (1 - order) of some qubits.

        Args:
            qubits: A block of neighbours. For other qubits it is the entropy of their fermions,
                with a warning.
            order: A number above 0. The default of 1 gives -tr ρ ln ρ.
            shots: After measurements or noise, the number of trajectories to average over.
            seed: A number or a NumPy generator, for those.

        Returns:
            The entropy in nats, or with shots an `Estimate` of the trajectories' mean entropy.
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
        """The densities ⟨n_j⟩ = (1 - ⟨Z_j⟩) / 2.

        Args:
            modes: The k qubits that are wanted, or None for all.

        Returns:
            An array of shape (k,).
        """
        return convert.floats(self._state().densities(convert.qubits(modes)))

    @engine
    def correlations(self, modes: Iterable[int] | None = None) -> Complexes:
        """The matrix ⟨a_i† a_j⟩, where a_j = Z_0 … Z_{j-1} (X_j + iY_j) / 2.

        Args:
            modes: The k qubits that are wanted, or None for all.

        Returns:
            A Hermitian array of shape (k, k).
        """
        return convert.complexes(self._state().correlations(convert.qubits(modes)))

    @engine
    def pairings(self, modes: Iterable[int] | None = None) -> Complexes:
        """The matrix ⟨a_i a_j⟩, with the operators of `correlations`.

        Args:
            modes: The k qubits that are wanted, or None for all.

        Returns:
            A complex skew array of shape (k, k).
        """
        return convert.complexes(self._state().pairings(convert.qubits(modes)))

    @engine
    def covariance(self, modes: Iterable[int] | None = None) -> Floats:
        """The matrix Γ[k, l] = -i⟨c_k c_l⟩, where mode j has the Majoranas 2j and 2j + 1.

        Args:
            modes: The k modes that are wanted, or None for all. In an imported circuit they may
                differ from the qubits.

        Returns:
            A real skew array of shape (2k, 2k).
        """
        return convert.floats(self._state().covariance(convert.qubits(modes)))

    @engine
    def fidelity(self, other: State) -> float:
        """The overlap `|⟨other|self⟩|²`.

        Args:
            other: A state of as many qubits. One of the two has to start from a bit string, or from
                a pure Gaussian state of one parity.

        Returns:
            A number from 0 to 1.
        """
        return float(self._state().fidelity(other._state()))

    @engine
    def differentiate_log_probability(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """The sum Σ weight · ln p, and its gradient.

        Args:
            outcomes: One outcome, or K of them. None may have the probability 0.
            weights: K numbers, or None for ones.

        Returns:
            The sum, and its derivatives in the order of `Circuit.parameters`.
        """
        return self._differentiate("differentiateLogProbabilities", outcomes, weights)

    @engine
    def differentiate_probability(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """The sum Σ weight · p, and its gradient.

        Args:
            outcomes: One outcome, or K of them.
            weights: K numbers, or None for ones.

        Returns:
            The sum, and its derivatives in the order of `Circuit.parameters`.
        """
        return self._differentiate("differentiateProbabilities", outcomes, weights)

    @engine
    def differentiate_amplitude(
        self, outcomes: Bits, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """The sum Re Σ conj(weight) · amplitude, and its gradient.

        Args:
            outcomes: One outcome of all qubits, or K of them.
            weights: K complex numbers, or None for ones.

        Returns:
            The sum, and its derivatives in the order of `Circuit.parameters`.
        """
        given = _weights(weights, self._queries(outcomes)[0])
        return self._differentiate("differentiateAmplitudes", outcomes, given.real, given.imag)

    @engine
    def differentiate_distribution(
        self, weights: ArrayLike, qubits: Iterable[int] | None = None
    ) -> ValueAndGradient:
        """The sum Σ weight · p over `distribution`, and its gradient.

        Args:
            weights: 2^k numbers. The derivatives of a loss by the table give that loss's gradient.
            qubits: The k qubits that are measured, or None for all.

        Returns:
            The sum, and its derivatives in the order of `Circuit.parameters`.
        """
        return _pair(
            self._state().differentiateDistribution(
                convert.doubles(weights), convert.qubits(qubits)
            )
        )

    @engine
    def differentiate_expectation(
        self, observables: Observables, weights: ArrayLike | None = None
    ) -> ValueAndGradient:
        """The sum Σ weight · ⟨O⟩, and its gradient.

        Args:
            observables: One observable, or M of them.
            weights: M numbers, or None for ones.

        Returns:
            The sum, and its derivatives in the order of `Circuit.parameters`.

        Examples:
            >>> hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0.5, 0]])
            >>> value, gradient = nfnet.run(hop, "10").differentiate_expectation("Z1")
            >>> print(f"{value:.4f} {gradient[2]:.4f}")  # cos 2c and its slope
            0.5403 -1.6829
        """
        total = _weighted(observables, weights, self._circuit.qubits)
        return _pair(self._state().differentiateExpectation(total))

    @engine
    def by(self, variables: Literal["inputs", "angles"] | Iterable[int]) -> Angles:
        """Chooses other variables for gradients, in a circuit that was imported from qubit gates.

        Args:
            variables: "inputs" for its named inputs, "angles" for the arguments of all its gates,
                or the numbers of some of those, counted from 0.

        Returns:
            An `Angles`, whose methods give those gradients.
        """
        self._circuit._require_values()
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
    """Gradients by the variables of a circuit of qubit gates. `State.by` gives it.

    Attributes:
        names: The variables, in the order of the gradients.
    """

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
        """The sum Σ weight · ⟨O⟩, and its gradient.

        Args:
            observables: One observable, or M of them.
            weights: M numbers, or None for ones.

        Returns:
            The sum, and its derivatives in the order of `names`.
        """
        total = _weighted(observables, weights, self._where[1].qubits())
        return _pair(self._angles.differentiateExpectation(*self._where, total))

    @engine
    def _differentiate_joint(self, weights: ArrayLike, qubits: Iterable[int]) -> Floats:
        """The gradient of Σ weight · p over `Trajectories.joint_distribution`."""
        arguments = convert.doubles(weights, 2), convert.ints(qubits)
        return _pair(self._angles.differentiateJointDistribution(*self._where, *arguments)).gradient

    @engine
    def differentiate_distribution(
        self, weights: ArrayLike, qubits: Iterable[int] | None = None
    ) -> ValueAndGradient:
        """The sum Σ weight · p over `State.distribution`, and its gradient.

        Args:
            weights: 2^k numbers.
            qubits: The k qubits that are measured, or None for all.

        Returns:
            The sum, and its derivatives in the order of `names`.
        """
        return _pair(
            self._angles.differentiateDistribution(
                *self._where, convert.doubles(weights), convert.qubits(qubits)
            )
        )

    @engine
    def differentiate_log_probability(self, outcome: Bits) -> ValueAndGradient:
        """The logarithm of a probability, and its gradient.

        Args:
            outcome: One outcome, whose probability is not 0.

        Returns:
            ln p, and its derivatives in the order of `names`.
        """
        return _pair(
            self._angles.differentiateLogProbability(
                *self._where, java("measure.Outcome").parse(convert.row(outcome, "outcome"))
            )
        )
