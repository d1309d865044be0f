"""Seeded, awkward circuits through each front end, against that library's own simulators.

NFNET_TRIALS multiplies the number of seeds, for a long run.
"""

import os
import re

import nfnet
import numpy as np
import pytest

qml = pytest.importorskip("pennylane")
qiskit = pytest.importorskip("qiskit")
from nfnet.qiskit import Estimator  # noqa: E402
from qiskit.circuit import library  # noqa: E402
from qiskit.quantum_info import SparsePauliOp, Statevector  # noqa: E402

FACTOR = int(os.environ.get("NFNET_TRIALS", 1))
REASONS = "not free-fermion|one parity at a time|starts as 0|last diagonal gate|imported ring"


def mostly_answered(trial, seeds, share):
    refused = 0
    for seed in range(FACTOR * seeds):
        try:
            trial(np.random.default_rng(seed))
        except (ValueError, qiskit.QiskitError, qml.exceptions.DeviceError) as error:
            assert re.search(REASONS, str(error)), f"seed {seed}"
            refused += 1
    print(f"{trial.__name__}: {refused} of {FACTOR * seeds} refused")
    assert refused <= (1 - share) * FACTOR * seeds


def angle(random):
    if random.random() < 0.6:
        return random.uniform(-3, 3)
    return np.pi / 2 * random.integers(-4, 5) + random.integers(-1, 2) * 10 ** random.uniform(
        -13, -5
    )


def bonds(random, qubits, count):
    order = random.permutation(qubits)[: random.integers(2, qubits + 1)].tolist()
    closes = len(order) > 2 and random.random() < 0.2
    places = random.integers(len(order) - 1 + closes, size=count)
    return [(order[k], order[(k + 1) % len(order)]) for k in places]


def test_transpiled_and_rounded_files():
    def trial(random):
        circuit = qiskit.QuantumCircuit(4)
        circuit.x(int(random.integers(4)))
        is_ising = random.random() < 0.4
        for i, j in bonds(random, 4, random.integers(1, 10)):
            gate = [library.XXPlusYYGate, library.XXMinusYYGate][random.integers(2)]
            first, second = angle(random), angle(random)
            circuit.append(library.RZZGate(first) if is_ising else gate(first, second), [i, j])
            (circuit.rx if is_ising else circuit.rz)(angle(random), i)
        basis = ["rz", "sx", "x", str(random.choice(["cx", "cz", "ecr"]))]
        level, digits = int(random.integers(4)), random.choice([6, 8, 10, 16])
        circuit = qiskit.transpile(
            circuit, basis_gates=basis, optimization_level=level, seed_transpiler=1
        )
        text = re.sub(
            r"\d\.\d{7,}(?![\de])",
            lambda m: f"{float(m[0]):.{digits}f}",
            qiskit.qasm2.dumps(circuit),
        )
        exact = Statevector(qiskit.QuantumCircuit.from_qasm_str(text))
        ours = nfnet.loads(text)
        sum_ = SparsePauliOp(["".join(random.choice(list("IXYZ"), 4))])
        close = {"abs": 1e-9 + 2 * ours.import_error}
        assert nfnet.run(ours).distribution([3, 2, 1, 0]) == pytest.approx(
            exact.probabilities(), **close
        )
        assert nfnet.run(ours).expectation(sum_) == pytest.approx(
            exact.expectation_value(sum_).real, **close
        )

    mostly_answered(trial, 60, 0.8)


@pytest.mark.filterwarnings("ignore::scipy.sparse.SparseEfficiencyWarning")
def test_evolutions_are_exact():
    def trial(random):
        first, second, field = random.choice(["XYZ", "ZYX", "XZY"])
        terms = [(field, [int(random.integers(4))], 0.7)]
        for _ in range(random.integers(1, 6)):
            low, high = sorted(random.choice(4, 2, replace=False))
            ends = random.choice([first, second], 2)
            label = ends[0] + field * (high - low - 1) + ends[1]
            bare = high - low == 3 and random.random() < 0.5
            on = [low, high] if bare else list(range(low, high + 1))
            terms.append(("".join(ends) if bare else label, on, random.uniform(-1, 1)))
        hamiltonian = SparsePauliOp.from_sparse_list(terms, 4)
        circuit = qiskit.QuantumCircuit(5)
        circuit.ry(angle(random), range(2))
        on = [0, 1, 2, 3] if random.random() < 0.5 else [4, 3, 2, 1]
        for _ in range(2):
            circuit.append(library.PauliEvolutionGate(hamiltonian, angle(random)), on)
            getattr(circuit, "r" + field.lower())(angle(random), 2)
            getattr(circuit, "r" + 2 * first.lower())(angle(random), 1, 2)
        circuit.h(int(random.integers(5)))
        sums = [SparsePauliOp("".join(random.choice(list("IXYZ"), 5))) for _ in range(6)]
        exact = [Statevector(circuit).expectation_value(one).real for one in sums]
        assert Estimator().run([(circuit, sums)]).result()[0].data.evs == pytest.approx(
            exact, abs=1e-5
        )

    mostly_answered(trial, 40, 0.6)


def pennylane_gates(random):
    kinds = [qml.IsingXX, qml.IsingYY, qml.IsingXY, qml.SingleExcitation]
    placed = [(kinds[random.integers(4)], pair) for pair in bonds(random, 4, 6)]

    def gates(x, middle):
        qml.RY(x[0], 1)
        qml.X(2)
        for k, (kind, pair) in enumerate(placed):
            kind(x[k], pair)
            qml.RZ(x[k - 1], pair[0])
            if k == 3:
                middle(pair[0])

    return gates


def word(random):
    return qml.pauli.string_to_pauli_word("".join(random.choice(list("IXYZZ"), 3)) + "Z")


def test_pennylanes_values_and_gradients():
    def trial(random):
        gates, observable = pennylane_gates(random), word(random)
        kind = random.integers(3)
        observable = observable if kind == 0 else qml.Z(0) @ qml.Z(3)

        def circuit(x):
            gates(x, lambda wire: kind and qml.measure(wire, postselect=[None, 1][kind - 1]))
            return qml.expval(observable), qml.var(observable), qml.probs([2, 0])

        x = qml.numpy.array(random.uniform(0.3, 2.8, 6))
        ours, theirs = (
            lambda x, node=node: qml.math.hstack(node(x))
            for node in (
                qml.QNode(circuit, qml.device(name)) for name in ("nfnet.qubit", "default.qubit")
            )
        )
        with np.errstate(all="ignore"):
            exact = theirs(x)
        if np.isfinite(exact).all():
            assert ours(x) == pytest.approx(exact, abs=1e-9)
            assert qml.jacobian(ours)(x) == pytest.approx(qml.jacobian(theirs)(x), abs=1e-7)

    mostly_answered(trial, 12, 0.6)


def test_the_mean_and_the_spread_of_noisy_shots():
    def trial(random):
        gates, observable, x = pennylane_gates(random), word(random), random.uniform(-3, 3, 6)
        channel = [qml.BitFlip, qml.PhaseFlip, qml.DepolarizingChannel, qml.AmplitudeDamping][
            random.integers(4)
        ]

        def circuit():
            gates(x, lambda wire: channel(0.4, wire))
            return qml.expval(observable)

        exact = qml.QNode(circuit, qml.device("default.mixed"))()
        node = qml.QNode(circuit, qml.device("nfnet.qubit", seed=random))
        means = np.array(qml.set_shots(node, [20] * 300)())
        variance = max(0, 1 - exact**2) / 20
        assert means.mean() == pytest.approx(exact, abs=5 * np.sqrt(variance / 300) + 1e-3)
        assert means.var() == pytest.approx(variance, rel=0.45, abs=5e-4)

    mostly_answered(trial, 6, 0.6)
