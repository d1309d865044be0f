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
    """Tries each back end."""
    return [_status(status) for status in java("Simulator").backends()]


class Simulator:
    """Runs circuits on auto, cpu or cuda. Threads may share it, and its calls release the GIL."""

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

    def run(self, circuit: Circuit | Any, input: _input.Start = None) -> State:
        """The output of any circuit, ours or Qiskit's. An input is a string such as "10x500", bits,
        or an `Input`.
        """
        return State(self, as_circuit(circuit), input)

    @engine
    def state(self, input: _input.Input | convert.Bits) -> State:
        """An input as it is, such as a ground state, to ask questions of."""
        return InputState(self, Circuit.of(_input.single(input).qubits(), [], []), input)

    def trajectories(self, circuit: Circuit | Any, input: _input.Start = None) -> Trajectories:
        """The same as `run`, seen with the record of each shot and with the ticks."""
        return Trajectories(self, as_circuit(circuit), input)

    @engine
    def live(self, input: _input.Input | convert.Bits, seed: convert.Seed = None) -> LiveState:
        """Starts a state that the program steers."""
        return LiveState(self._java.live(_input.single(input)), seed)

    @engine
    def diagonalize(
        self, hamiltonian: object, qubits: int | None = None, pairing: object = None
    ) -> Eigenmodes:
        """The modes."""
        given = Hamiltonian.of(hamiltonian, qubits, pairing)
        modes = self._java.diagonalize(given.quadratic())
        return Eigenmodes(modes, (Simulator.diagonalize, (self, *given)))

    def _quench(self, given: Hamiltonian, start: _input.Start, *rates: Rates) -> Any:
        if start is not None:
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
        """The means."""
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
        """The entropies."""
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
        """The Gram matrix."""
        gates = as_circuit(circuit)
        variables(gates, by)
        inputs, _ = _input.batch(input, gates.qubits)
        sides = [np.asarray(rows) for rows in ((a,) if b is None else (a, b))]
        states = [batch(self, gates, rows, by, ()).states(inputs) for rows in sides]
        gram = convert.floats(self._java.fidelities(states[0], states[-1]))
        return gram.reshape(len(sides[0]), len(sides[-1]))

    @engine
    def preparation(self, state: _input.Input) -> Circuit:
        """Gates on neighbours that make a pure Gaussian state from all zeros."""
        if state._input.gaussian().isEmpty():
            raise ValueError(
                "This is a product state. Give a Gaussian one, such as a ground state."
            )
        return Circuit(self._java.preparation(state._input.gaussian().get()))

    @engine
    def pfaffians(self, matrices: ArrayLike) -> tuple[NDArray[Any], Floats]:
        """The sign and ln |Pf| of each of a batch of skew matrices, as `numpy.linalg.slogdet` gives
        them: complex matrices have a phase, a complex number of size 1, in place of the sign.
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
        """Where the latest call ran."""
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
