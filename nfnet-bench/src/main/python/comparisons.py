"""The same work for each peer and for NFNet. Both start from arrays of numbers."""

import itertools
from collections.abc import Callable
from typing import Any, NamedTuple

import nfnet
import numpy as np


class Comparison(NamedTuple):
    peer: str
    work: str
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    agree: Callable[[Any, Any], bool] = lambda a, b: np.allclose(a, b, rtol=1e-6, atol=1e-9)


def _same_means(ours: Any, theirs: Any) -> bool:
    """Each qubit's mean is within five deviations."""
    return bool(np.abs(np.mean(ours, 0) - np.mean(theirs, 0)).max() < 5 / np.sqrt(2 * len(ours)))


def _brick(qubits: int, repeats: int, angles: int) -> tuple[Any, Any]:
    pairs = np.tile(nfnet.layouts.chain(qubits), (repeats, 1))
    return pairs, np.random.default_rng(1).uniform(0, np.pi, (len(pairs), angles))


def _cake(
    qubits: int, repeats: int, measure: Callable[[Any], Any], shots: int | None = None
) -> Any:
    """MatchCake's Ry on the even and on the odd states, as its QNode and as our circuit."""
    import matchcake
    import pennylane as qml

    pairs, angles = _brick(qubits, repeats, 2)
    bits = np.resize([1, 0], qubits)
    to_ours = np.array([[1, 0, 0, -1, 0, 0], [1, 0, 0, 1, 0, 0]]) / 2

    def circuit(given: Any) -> Any:
        qml.BasisState(bits, wires=range(qubits))
        for pair, own in zip(pairs.tolist(), given, strict=True):
            matchcake.operations.CompRyRy(own, wires=pair)
        return measure(qml)

    node = qml.QNode(circuit, matchcake.NonInteractingFermionicDevice(wires=qubits, shots=shots))
    return (
        node,
        angles,
        to_ours,
        lambda: nfnet.run(nfnet.Circuit.of(qubits, pairs, angles @ to_ours), bits),
    )


def probabilities() -> Comparison:
    node, angles, _, state = _cake(1000, 2, lambda qml: qml.probs(range(4)))
    return Comparison(
        "MatchCake",
        "1000 qubits, chain × 2, the table of 4",
        lambda: state().distribution(range(4)),
        lambda: node(angles),
    )


def shots() -> Comparison:
    node, angles, _, state = _cake(32, 20, lambda qml: qml.sample(), 1000)
    return Comparison(
        "MatchCake",
        "32 qubits, chain × 20, 1000 shots",
        lambda: state().sample(1000),
        lambda: np.asarray(node(angles)),
        _same_means,
    )


def gradient() -> Comparison:
    import torch

    node, angles, to_ours, state = _cake(100, 4, lambda qml: qml.expval(qml.Z(0) @ qml.Z(1)))

    def theirs() -> Any:
        given = torch.tensor(angles, requires_grad=True)
        return torch.autograd.grad(node(given), given)[0]

    return Comparison(
        "MatchCake",
        "100 qubits, chain × 4, a mean's gradient",
        lambda: state().differentiate_expectation("Z0 Z1").gradient.reshape(-1, 6) @ to_ours.T,
        theirs,
    )


def monitored() -> Comparison:
    """Both follow one trajectory, whose results NFNet draws beforehand."""
    import tensorcircuit as tc

    tc.set_dtype("complex128")
    qubits = 128
    pairs, angles = _brick(qubits, 32, 1)
    layers = [
        (some, own, np.random.default_rng(k).permutation(qubits)[:13].tolist())
        for k, (some, own) in enumerate(zip(np.split(pairs, 32), np.split(angles, 32), strict=True))
    ]
    results: list[int] = []

    def ours() -> float:
        results.clear()
        with nfnet.live(f"10x{qubits // 2}", seed=1) as live:
            for some, own, measured in layers:
                builder = nfnet.Builder(qubits, len(measured)).gates(some, own * [0, 0, 0.5, 0])
                for bit, qubit in enumerate(measured):
                    builder.measure(qubit, bit)
                results.extend(map(int, live.apply(builder.build())))
            return nfnet.state(live.snapshot()).entropy(range(qubits // 2))

    def theirs() -> Any:
        state, bits = tc.FGSSimulator(qubits, filled=list(range(0, qubits, 2))), iter(results)
        for some, own, measured in layers:
            for (i, j), angle in zip(some, own[:, 0], strict=True):
                state.evol_hp(i, j, angle)
            for qubit in measured:
                state.post_select(qubit, next(bits))
        return state.entropy(list(range(qubits // 2))).real

    return Comparison(
        "TensorCircuit-NG",
        "128 qubits, 32 monitored layers, an entropy",
        ours,
        theirs,
        lambda a, b: abs(a - b) < 1e-3,
    )


def _hermitian(size: int) -> Any:
    half = np.random.default_rng(1).normal(size=(size, 2 * size)).view(complex)
    return half + half.conj().T


def ground_tensorcircuit() -> Comparison:
    import tensorcircuit as tc

    tc.set_dtype("complex128")
    h = _hermitian(500)
    both = np.block([[h, 0 * h], [0 * h, -h.T]]) / 2

    def ours() -> float:
        modes = nfnet.diagonalize(h)
        modes.ground_state()
        return modes.ground_energy

    def theirs() -> Any:
        gamma = tc.FGSSimulator(500, hc=both).get_cmatrix()
        return (np.trace(h) / 2 - abs(np.sum(both * gamma.T))).real

    return Comparison("TensorCircuit-NG", "The ground state of 500 modes", ours, theirs)


def ground_openfermion() -> Comparison:
    import openfermion

    h = _hermitian(500)

    def theirs() -> Any:
        energies, _, constant = openfermion.QuadraticHamiltonian(
            h
        ).diagonalizing_bogoliubov_transform()
        return energies[energies < 0].sum() + constant

    return Comparison(
        "OpenFermion",
        "Its modes and its energy alone",
        lambda: nfnet.diagonalize(h).ground_energy,
        theirs,
    )


def _two_chains(
    length: int, hops: int, most: float, layers: list[list[tuple[int, int, float]]]
) -> tuple[Callable[[], float], Any, int]:
    """Layers of interactions between layers of hops: our p of outcome = input, and the same
    circuit and outcome as ExtraFerm takes them.
    """
    from qiskit import QuantumCircuit
    from qiskit.circuit.library import XXPlusYYGate

    pairs = np.array(
        [
            (i, i + 1)
            for k in range(hops)
            for i in range(k % 2, 2 * length - 1, 2)
            if i != length - 1
        ]
    )
    angles = np.random.default_rng(1).uniform(-most, most, (len(layers) + 1, len(pairs)))
    circuit = QuantumCircuit(2 * length)
    circuit.x(range(0, 2 * length, 2))
    for own, layer in zip(angles, [*layers, []], strict=True):
        for pair, angle in zip(pairs.tolist(), own, strict=True):
            circuit.append(XXPlusYYGate(2 * angle, 0), pair)
        for i, j, t in layer:
            circuit.cp(-t, i, j)

    def ours() -> float:
        builder = nfnet.Builder(2 * length)
        for own, layer in zip(angles, [*layers, []], strict=True):
            builder.gates(pairs, np.outer(own, [0, 0, 1, 0]))
            for interaction in layer:
                builder.interact(*interaction)
        return float(nfnet.run(builder.build(), f"10x{length}").probability(f"10x{length}"))

    return ours, circuit, int("01" * length, 2)


def hubbard() -> Comparison:
    from extraferm import outcome_probabilities

    layer = [(site, 32 + site, 1.0) for site in range(12, 20)]
    ours, circuit, outcome = _two_chains(32, 8, 0.5, [layer, layer])
    return Comparison(
        "ExtraFerm",
        "hubbard-16, exact",
        ours,
        lambda: outcome_probabilities(circuit=circuit, outcome_states=outcome),
        lambda a, b: bool(np.isclose(a, b, rtol=1e-6, atol=0)),
    )


def layer() -> Comparison:
    from extraferm import outcome_probabilities

    pairs = [(i, i + 1) for i in (*range(10, 26), *range(46, 62))] + [(0, 36), (4, 40), (8, 44)]
    angles = 0.25 * np.random.default_rng(2).random(35) ** 4
    interactions = [(i, j, t) for (i, j), t in zip(pairs, angles, strict=True)]
    ours, circuit, outcome = _two_chains(36, 36, 0.05, [interactions])
    return Comparison(
        "ExtraFerm",
        "layer-35: ours exact, theirs from 10,000 trajectories",
        ours,
        lambda: outcome_probabilities(
            circuit=circuit, outcome_states=outcome, trajectory_count=10_000, seed=1
        ),
        lambda a, b: bool(np.isclose(a, b, rtol=0.05, atol=0)),
    )


def _hubbard_sites() -> tuple[Callable[[], Any], Any]:
    """Our densities for hubbard-sites-10, and the same circuit for Qiskit."""
    from qiskit import QuantumCircuit
    from qiskit.circuit.library import XXPlusYYGate

    pairs = [(j, j + 1) for j in (*range(0, 19, 2), *range(1, 19, 2)) if j != 9]
    builder, circuit = nfnet.Builder(20), QuantumCircuit(20)
    circuit.x([*range(0, 10, 2), *range(11, 20, 2)])
    for _ in range(10):
        builder.gates(pairs, [[0, 0, -0.2, 0]] * len(pairs))
        for pair in pairs:
            circuit.append(XXPlusYYGate(-0.4), pair)
        for site in range(10):
            builder.interact(site, 10 + site, 0.8)
            circuit.cp(-0.8, site, 10 + site)
    ours = builder.build()
    return lambda: nfnet.run(ours, "10x5,01x5").densities(), circuit


def sites_aer() -> Comparison:
    from qiskit import transpile
    from qiskit_aer import AerSimulator

    ours, circuit = _hubbard_sites()
    for qubit in range(20):
        circuit.save_probabilities([qubit], label=str(qubit))
    backend = AerSimulator(method="statevector")
    native = transpile(circuit, backend)

    def theirs() -> Any:
        data = backend.run(native).result().data()
        return [data[str(qubit)][1] for qubit in range(20)]

    return Comparison("Qiskit Aer (state vector)", "hubbard-sites-10", ours, theirs)


def sites_ffsim() -> Comparison:
    import ffsim

    ours, circuit = _hubbard_sites()
    strings = np.array([[k >> j & 1 for j in range(10)] for k in range(1024) if k.bit_count() == 5])

    def theirs() -> Any:
        state = ffsim.qiskit.final_state_vector(circuit, norb=10, nelec=(5, 5))
        chances = abs(state.vec.reshape(252, 252)) ** 2
        return np.concatenate([chances.sum(1) @ strings, chances.sum(0) @ strings])

    return Comparison("ffsim", "hubbard-sites-10", ours, theirs)


def slater() -> Comparison:
    import ffsim

    unitary = np.linalg.eigh(_hermitian(200))[1]

    def theirs() -> Any:
        return ffsim.sample_slater(
            200, range(100), unitary, shots=100, bitstring_type=ffsim.BitstringType.BIT_ARRAY
        )[:, ::-1]

    return Comparison(
        "ffsim",
        "100 particles in 200 orbitals, 100 shots",
        lambda: nfnet.state(nfnet.Input.of_orbitals(unitary.T[:100])).sample(100),
        theirs,
        _same_means,
    )


def _pfaffians(count: int, size: int) -> Comparison:
    from pfapack.ctypes import pfaffian

    half = np.random.default_rng(1).normal(size=(count, size, size)) / np.sqrt(size / 1.36)
    batch = half - half.transpose(0, 2, 1)

    def ours() -> Any:
        signs, logs = nfnet.pfaffians(batch)
        return signs * np.exp(logs)

    return Comparison(
        "pfapack",
        f"{count} of size {size}",
        ours,
        lambda: [pfaffian(one) for one in batch],
        lambda a, b: np.allclose(a, b, rtol=1e-6, atol=0),
    )


def large_pfaffian() -> Comparison:
    return _pfaffians(1, 2000)


def small_pfaffians() -> Comparison:
    return _pfaffians(65_536, 16)


def matrix_products() -> Comparison:
    import qiskit
    from qiskit_aer import AerSimulator

    qubits = 1000
    pairs, angles = _brick(qubits, 2, 2)
    backend = AerSimulator(method="matrix_product_state")
    backend.set_max_qubits(qubits)

    def theirs() -> Any:
        circuit = qiskit.QuantumCircuit(qubits)
        circuit.x(range(0, qubits, 2))
        for pair, (x, y) in zip(pairs.tolist(), angles, strict=True):
            circuit.rxx(x, *pair)
            circuit.ryy(y, *pair)
        circuit.measure_all()
        rows = backend.run(circuit, shots=100, memory=True).result().get_memory()
        return np.array(list(itertools.chain(*rows)), dtype=int).reshape(100, -1)[:, ::-1]

    parameters = angles @ [[0, 0, -1, 0, 0, 0], [0, 1, 0, 0, 0, 0]]
    return Comparison(
        "Qiskit Aer (MPS)",
        "1000 qubits, chain × 2, 100 shots",
        lambda: nfnet.run(nfnet.Circuit.of(qubits, pairs, parameters), "10x500").sample(100),
        theirs,
        _same_means,
    )


COMPARISONS = [
    probabilities,
    shots,
    gradient,
    monitored,
    ground_tensorcircuit,
    ground_openfermion,
    hubbard,
    layer,
    sites_aer,
    sites_ffsim,
    slater,
    large_pfaffian,
    small_pfaffians,
    matrix_products,
]
