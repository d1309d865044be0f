"""A back end, and the ways into it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nfnet import _convert as convert
from nfnet import _input
from nfnet._batch import By, batch, variables
from nfnet._calls import engine
from nfnet._circuit import Circuit, as_circuit
from nfnet._convert import Floats
from nfnet._eigenmodes import Eigenmodes, block, by_time
from nfnet._hamiltonians import Hamiltonian
from nfnet._jvm import bridge, java
from nfnet._state import InputState, State
from nfnet._trajectories import LiveState, Trajectories

Rates: TypeAlias = ArrayLike | Mapping[int, float]


def _rates(given: Rates, modes: int) -> Any:
    if not isinstance(given, Mapping):
        return convert.doubles(given)
    if strange := set(given) - set(range(modes)):
        raise ValueError(f"A rate is given for mode {strange.pop()!r}. Use 0 to {modes - 1}.")
    return convert.doubles([given.get(mode, 0) for mode in range(modes)])


class BackendStatus(NamedTuple):
    """Whether a back end can run here, with its hardware or else the reason."""

    name: str
    available: bool
    detail: str


def _status(status: Any) -> BackendStatus:
    return BackendStatus(str(status.name()), bool(status.available()), str(status.detail()))


@engine
def backends() -> list[BackendStatus]:
    """Tries each back end, and returns a `BackendStatus` for each."""
    return [_status(status) for status in java("Simulator").backends()]


class Simulator:
    """Runs circuits on one back end. Threads may share it, and it works in a `with` block.

    The functions of the package, such as `nfnet.run`, are the methods of a shared one.

    Args:
        backend: "cpu", "cuda", or "auto" to send large work to a GPU if there is one.
        threads: The most CPU threads that one call uses; None is one for each core.
        device: The number of the GPU.
    """

    def __init__(self, backend: str = "auto", threads: int | None = None, device: int = 0) -> None:
        self._settings = (backend, threads, device)
        self._opened: Any = None

    @property
    def _java(self) -> Any:
        if self._opened is None:
            backend, threads, device = self._settings
            builder = java("Simulator").builder().backend(backend).device(device)
            builder.onProgress(bridge().toWatcher())
            self._opened = (builder if threads is None else builder.threads(threads)).open()
        return self._opened

    def _dry_run(self) -> Simulator:
        """This simulator, where each question ends at its plan."""
        planner = Simulator(*self._settings)
        planner._opened = self._java.dryRun()
        return planner

    def run(self, circuit: Circuit | Any, input: _input.Start = None) -> State:
        """The output of a circuit, as something to ask questions of.

        Args:
            circuit: Any `Circuit`, or a Qiskit circuit.
            input: The state that it starts from. That is a string with one of 0 1 + - r l for each
                qubit, qubit 0 first, where "10x500" repeats "10"; or an array of bits; or an
                `Input`. None is all zeros.

        Returns:
            A `State`. Nothing is computed until that is asked something.

        Examples:
            >>> circuit = nfnet.Circuit.random(1000, nfnet.layouts.chain(1000), seed=1)
            >>> int(nfnet.run(circuit, "10x500").sample(1).sum())
            500
        """
        return State(self, as_circuit(circuit), input)

    @engine
    def state(self, input: _input.Input | convert.Bits) -> State:
        """A state as it is, with no circuit, as something to ask questions of.

        Args:
            input: As for `run`; for example a ground state.

        Returns:
            A `State`.
        """
        return InputState(self, Circuit.of(_input.single(input).qubits(), [], []), input)

    def trajectories(self, circuit: Circuit | Any, input: _input.Start = None) -> Trajectories:
        """The same as `run`, for questions about records and ticks.

        Args:
            circuit: Any circuit.
            input: As for `run`.

        Returns:
            Its `Trajectories`.
        """
        return Trajectories(self, as_circuit(circuit), input)

    @engine
    def live(self, input: _input.Input | convert.Bits, seed: convert.Seed = None) -> LiveState:
        """Starts one trajectory that your program steers, step by step.

        Args:
            input: As for `run`.
            seed: A number or a NumPy generator, for its random choices.

        Returns:
            A `LiveState`, to be closed after use.
        """
        return LiveState(self._java.live(_input.single(input)), seed)

    @engine
    def diagonalize(
        self, hamiltonian: object, qubits: int | None = None, pairing: object = None
    ) -> Eigenmodes:
        """Finds the modes of a quadratic Hamiltonian, and so its ground state.

        With matrices, H = Σ h[i, j] a_i† a_j + ½ Σ (Δ[i, j] a_i† a_j† + h.c.).

        Args:
            hamiltonian: A Hermitian hopping matrix h of shape (n, n), dense or sparse; or a sum
                such as "-Z0 Z1 - X0 - X1" or "[0^ 1] + [1^ 0]"; or an operator of Qiskit, PennyLane
                or OpenFermion.
            qubits: The number of qubits, if H does not name the last one.
            pairing: The skew matrix Δ, of the same shape as h.

        Returns:
            Its `Eigenmodes`.

        Examples:
            >>> round(nfnet.diagonalize("-Z0 Z1 - X0 - X1").ground_energy, 6)  # -√5
            -2.236068
        """
        given = Hamiltonian.of(hamiltonian, qubits, pairing)
        modes = self._java.diagonalize(given.quadratic())
        return Eigenmodes(modes, (Simulator.diagonalize, (self, *given)))

    def _quench(self, given: Hamiltonian, start: _input.Start, *rates: Rates) -> Any:
        if start is not None and given.is_sum:
            given = given._replace(qubits=_input.single(start).qubits())
        hamiltonian = given.quadratic()
        modes = hamiltonian.qubits()
        loss, gain, dephasing = (_rates(one, modes) for one in rates)
        bath = java("Bath").NONE.withLoss(loss).withGain(gain).withDephasing(dephasing)
        return self._java.quench(hamiltonian, _input.single(start, modes), bath)

    @engine
    def quench(
        self,
        hamiltonian: object,
        start: _input.Start,
        times: ArrayLike,
        observables: convert.Observables,
        loss: Rates = 0,
        gain: Rates = 0,
        dephasing: Rates = 0,
        *,
        pairing: object = None,
    ) -> Floats:
        """The means at many times, as a state evolves under a Hamiltonian and perhaps a bath.

        With no bath the state is exp(-iHt)|start⟩. With one it follows the Lindblad equation. Each
        rate is one number, or n of them, or a dict from modes to rates.

        Args:
            hamiltonian: As for `diagonalize`.
            start: The state at the time 0, as `run` takes its input.
            times: T times, in any order. With a bath they must be 0 or more.
            observables: One observable, or a list of M. With dephasing they must be quadratic.
            loss: The rates κ of the jumps √κ a_j.
            gain: The rates g of the jumps √g a_j†.
            dephasing: The rates γ of the jumps √γ n_j.
            pairing: As for `diagonalize`.

        Returns:
            An array of shape (T,) or (T, M).

        Examples:
            >>> nfnet.quench([[0, 1], [1, 0]], "11", [0, 1], "[0^ 0]", loss=1).round(4)
            array([1.    , 0.3679])
        """
        given = Hamiltonian.of(hamiltonian, None, pairing)
        quench = self._quench(given, start, loss, gain, dephasing)
        sums, batched = convert.observables(observables)
        return by_time(quench.expectations(convert.doubles(times), sums), batched)

    @engine
    def quench_entropy(
        self,
        hamiltonian: object,
        start: _input.Start,
        times: ArrayLike,
        qubits: Iterable[int],
        order: float = 1,
        loss: Rates = 0,
        gain: Rates = 0,
        dephasing: Rates = 0,
        *,
        pairing: object = None,
    ) -> Floats:
        """`State.entropy` at many times of a `quench`.

        Args:
            hamiltonian: As for `diagonalize`.
            start: The state at the time 0.
            times: T times.
            qubits: The block whose entropy is wanted.
            order: The Rényi order; 1 is von Neumann's entropy.
            loss: As for `quench`.
            gain: As for `quench`.
            dephasing: It must be 0, since a dephased state is not Gaussian.
            pairing: As for `diagonalize`.

        Returns:
            The entropies in nats, of shape (T,).
        """
        given = Hamiltonian.of(hamiltonian, None, pairing)
        quench = self._quench(given, start, loss, gain, dephasing)
        return convert.floats(quench.entropies(convert.doubles(times), float(order), block(qubits)))

    @engine
    def fidelities(
        self,
        circuit: Circuit | Any,
        a: ArrayLike,
        b: ArrayLike | None = None,
        input: _input.Start = None,
        *,
        by: By = "parameters",
    ) -> Floats:
        """The Gram matrix `|⟨a|b⟩|²` of the states that one circuit makes for rows of parameters.

        Args:
            circuit: The gates.
            a: Rows of parameters, of shape (A, P).
            b: Further rows, of shape (B, P). None takes a again.
            input: The pure state that each starts from, as for `run`.
            by: "parameters" for `Circuit.parameters`, or "inputs" for `Circuit.inputs`.

        Returns:
            An array of shape (A, B).

        Examples:
            >>> hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0, 0]])
            >>> nfnet.fidelities(hop, [[0, 0, 0, 0], [0, 0, np.pi / 3, 0]], input="10").round(6)
            array([[1.  , 0.25],
                   [0.25, 1.  ]])
        """
        gates = as_circuit(circuit)
        variables(gates, by)
        inputs, _ = _input.batch(input, gates.qubits)
        sides = [np.asarray(rows) for rows in ((a,) if b is None else (a, b))]
        states = [batch(self, gates, rows, by, ()).states(inputs) for rows in sides]
        gram = convert.floats(self._java.fidelities(states[0], states[-1]))
        return gram.reshape(len(sides[0]), len(sides[-1]))

    @engine
    def preparation(self, state: _input.Input) -> Circuit:
        """A circuit that makes a state from all zeros, with gates on neighbours.

        Args:
            state: A pure Gaussian state of one parity, such as a ground state.

        Returns:
            At most n(n-1)/2 gates, after one X if the parity is odd.
        """
        if state._input.gaussian().isEmpty():
            raise ValueError(
                "This is a product state. Give a Gaussian one, such as a ground state."
            )
        gates = self._java.preparation(state._input.gaussian().get())
        return Circuit(java("circuit.InteractingCircuit").of(gates, java("java.util.ArrayList")()))

    @engine
    def pfaffians(self, matrices: ArrayLike) -> tuple[NDArray[Any], Floats]:
        """The Pfaffians of skew matrices, in the manner of `numpy.linalg.slogdet`.

        Args:
            matrices: A real or complex array of shape (count, size, size).

        Returns:
            The signs and the values of ln abs(Pf), each of shape (count,). For complex matrices the
            sign is a complex number of size 1.

        Examples:
            >>> nfnet.pfaffians([[[0, -1], [1, 0]]])
            (array([-1.]), array([0.]))
        """
        is_complex = np.iscomplexobj(matrices)
        batch = np.require(matrices, np.complex128 if is_complex else np.float64, ["C", "A"])
        if batch.ndim != 3 or batch.shape[1] != batch.shape[2]:
            raise ValueError(
                f"The array has the shape {batch.shape}. Give one of 3 axes: square matrices."
            )
        found = bridge().pfaffians(self._java, convert.shared(batch), *batch.shape[:2], is_complex)
        signs, logs = convert.floats(found).reshape(-1, 2).T
        return np.exp(1j * signs) * np.isfinite(logs) if is_complex else signs, logs

    @engine
    def last_backend(self) -> BackendStatus:
        """The `BackendStatus` of the back end that ran the latest call."""
        return _status(self._java.lastBackend())

    @engine
    def close(self) -> None:
        """Frees its threads and memory."""
        self._java.close()

    def __repr__(self) -> str:
        return "Simulator(backend={!r}, threads={}, device={})".format(*self._settings)

    def __reduce__(self) -> str | tuple[Any, ...]:
        return "SHARED" if self is SHARED else (Simulator, self._settings)

    def __enter__(self) -> Simulator:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


SHARED = Simulator()
