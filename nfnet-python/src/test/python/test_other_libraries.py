"""What other libraries hand over is read as they mean it. Each is its own oracle."""

import nfnet
import numpy as np
import pytest

HOP = np.array([[0, 1.0], [1, 0]])


def formula(rng, symbols, depth):
    """Any nesting of the operations that Qiskit's printed text can garble."""
    if depth == 0:
        return symbols[rng.integers(len(symbols))]
    a, b = (formula(rng, symbols, rng.integers(depth)) for _ in range(2))
    number = float(rng.choice([-2, -0.5, 0.3, 3]))
    choices = [a + b, a - b, a * b, a / (b * b + 1), number / (1 + a * a), -a * b, a.sin() * number]
    return [*choices, abs(a - number), a / (-symbols[0] * symbols[1])][rng.integers(9)]


def test_a_formula_has_the_value_that_qiskit_binds():
    qiskit = pytest.importorskip("qiskit")
    from nfnet.qiskit import Estimator

    symbols = [qiskit.circuit.Parameter(name) for name in "abc"]
    for seed in range(60):
        rng = np.random.default_rng(seed)
        circuit = qiskit.QuantumCircuit(2)
        circuit.rxx(formula(rng, symbols, 3), 0, 1)
        rows = rng.uniform(0.5, 2, (2, circuit.num_parameters))
        angles = [float(circuit.assign_parameters(row).data[0].params[0]) for row in rows]
        found = Estimator().run([(circuit, "IZ", rows)]).result()[0].data.evs
        assert found == pytest.approx(np.cos(angles), abs=1e-9), seed


def test_openfermions_small_terms_are_kept():
    openfermion = pytest.importorskip("openfermion")
    small = 1e-9 * HOP
    for given in (
        openfermion.QuadraticHamiltonian(small),
        openfermion.PolynomialTensor({(1, 0): small}),
    ):
        assert nfnet.diagonalize(given).ground_energy == pytest.approx(-1e-9, rel=1e-9, abs=0)


def test_a_matrix_is_hermitian_within_its_own_precision():
    turn = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0].astype(np.float32)
    matrix = (turn * np.float32([-1, 2, -3])) @ turn.T
    assert nfnet.diagonalize(matrix).ground_energy == pytest.approx(-4, abs=1e-5)


def test_an_evolution_has_its_gradient_after_post_selection():
    qml = pytest.importorskip("pennylane")

    @qml.qnode(qml.device("nfnet.qubit", wires=3))
    def node(time):
        qml.evolve(qml.Y(0) @ qml.Y(1), time)
        qml.IsingXX(0.8, [1, 2])
        qml.measure(2, postselect=1)
        return qml.expval(qml.Z(0))

    assert qml.grad(node)(qml.numpy.array(0.4)) == pytest.approx(-2 * np.sin(0.8), abs=1e-9)


def test_shots_are_filled_and_wires_keep_pennylanes_order():
    qml = pytest.importorskip("pennylane")

    def selected():
        qml.IsingXX(0.9, [0, 1])
        qml.measure(1, postselect=1)
        return qml.sample(wires=[0], dtype="int8")

    device = qml.device("nfnet.qubit", wires=2)
    shots = qml.QNode(selected, device, shots=70, postselect_mode="fill-shots")()
    assert shots.dtype == np.int8 and shots.ravel().tolist() == [1] * 70

    def unordered():
        qml.IsingXX(0.7, [3, 1])
        qml.X(3)
        return qml.probs(), qml.expval(qml.Z(0))

    ours, theirs = (
        qml.QNode(unordered, qml.device(name))() for name in ("nfnet.qubit", "default.qubit")
    )
    assert ours[0] == pytest.approx(theirs[0], abs=1e-12)


def test_a_hubbard_circuit_has_pennylanes_gradient():
    qml = pytest.importorskip("pennylane")

    def layers(angles):
        qml.BasisState(np.array([1, 0, 0, 1]), wires=range(4))
        for up, down, first, second in angles:
            qml.IsingXY(up, [0, 1])
            qml.IsingXY(down, [2, 3])
            qml.ControlledPhaseShift(first, [0, 2])
            qml.ControlledPhaseShift(second, [1, 3])
        return qml.expval(qml.X(0) @ qml.X(1) + qml.Z(1) @ qml.Z(3))

    angles = qml.numpy.array([[0.7, 1.1, 0, 0.4], [0.5, -0.9, 1.3, 0]])
    ours, theirs = (
        qml.grad(qml.QNode(layers, qml.device(name)))(angles)
        for name in ("nfnet.qubit", "default.qubit")
    )
    assert ours == pytest.approx(theirs, abs=1e-10)


def test_a_slow_evolution_beside_an_interaction_acts():
    slow = nfnet.Builder(3).evolve([(0, 1)], [[0, 0, 1e-15, 0]], 1e12).interact(1, 2, 0.4).build()
    assert nfnet.run(slow, "101").distribution([1])[1] == pytest.approx(np.sin(1e-3) ** 2, rel=1e-9)


def test_second_order_of_a_current_has_an_error():
    hops = nfnet.Builder(4).gates([(0, 1), (2, 3), (1, 2)], [[0, 0, 0, np.pi / 4]] * 3)
    state = nfnet.run(hops.interact(0, 2, 0.4).build(), "1010")
    found = state.expectation("X0 Z1 Z2 Y3", perturb=True)
    assert 0 < abs(found.value - state.expectation("X0 Z1 Z2 Y3")) <= found.error
