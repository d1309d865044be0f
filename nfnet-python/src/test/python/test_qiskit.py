import contextlib
import pickle

import nfnet
import numpy as np
import pytest
from nfnet._jvm import java
from test_core import python

qiskit = pytest.importorskip("qiskit")
from nfnet.qiskit import Estimator, Sampler  # noqa: E402
from qiskit.circuit import Parameter, ParameterVector, library  # noqa: E402
from qiskit.primitives import StatevectorEstimator  # noqa: E402
from qiskit.quantum_info import Operator, SparsePauliOp, Statevector  # noqa: E402


def ansatz():
    a, b = Parameter("a"), Parameter("b")
    circuit = qiskit.QuantumCircuit(4)
    circuit.x(0)
    circuit.ry(a, 2)
    for j in (0, 2, 1, 0):
        circuit.append(library.XXPlusYYGate(a, 2 * b), [j, j + 1])
        circuit.append(library.XXMinusYYGate(b, 0.4), [j + 1, j])
        circuit.unitary(Operator(library.XXPlusYYGate(0.3, 0.9)), [j, j + 1])
    return circuit


def test_the_estimator_broadcasts_as_qiskits():
    pub = (
        ansatz(),
        [[SparsePauliOp(["IIXY", "ZIIZ"], [0.5, -1])], ["IXZI"]],
        np.random.default_rng(1).normal(size=(3, 2)),
    )
    ours, theirs = (
        estimator.run([pub]).result()[0].data.evs
        for estimator in (Estimator(), StatevectorEstimator())
    )
    assert ours.shape == (2, 3) and ours == pytest.approx(theirs, abs=1e-9)


def test_the_sampler_fills_each_register():
    circuit = ansatz()
    exact = Statevector(circuit.assign_parameters([0.7, 1.1]))
    circuit.add_register(qiskit.ClassicalRegister(1, "one"), qiskit.ClassicalRegister(2, "two"))
    circuit.measure([1, 3, 0], [0, 1, 2])
    data = Sampler(seed=1).run([(circuit, [[0, 0], [0.7, 1.1]])], shots=20_000).result()[0].data
    assert np.bincount(data.two[1].array[:, 0]) / 20_000 == pytest.approx(
        exact.probabilities([3, 0]), abs=0.02
    )
    assert data.one[1].array.mean() == pytest.approx(exact.probabilities([1])[1], abs=0.02)


def test_dynamic_circuits_and_noise():
    circuit = qiskit.QuantumCircuit(3, 2)
    circuit.rxx(1, 0, 1)
    circuit.measure(0, 0)
    with circuit.if_test((circuit.cregs[0], 1)) as otherwise:
        circuit.reset(1)
    with otherwise:
        circuit.x(2)
    circuit.measure(2, 1)
    assert set(Sampler().run([circuit]).result()[0].data.c.get_counts()) == {"01", "10"}
    data = (
        Estimator(noise={"flip": 0.2}, seed=1)
        .run([(circuit, "ZII")], precision=0.02)
        .result()[0]
        .data
    )
    assert 0 < data.stds < 0.021 and data.evs == pytest.approx(-0.6 * np.cos(1), abs=5 * data.stds)


def test_a_gate_that_is_not_free_fermion_is_named():
    half = ansatz().assign_parameters([1, 2])
    circuit = half.copy()
    circuit.cry(0.4, 1, 2)
    with pytest.raises(qiskit.QiskitError, match=r"cry \[1, 2\]"):
        Estimator().run([(circuit.compose(half.inverse()).compose(half), "IIIZ")]).result()


@pytest.mark.parametrize(
    "hamiltonian",
    ["-Z0 Z1 - 0.7 Z1 Z2 - X0 - X1 + 0.3 X2", "X0 Y1 + 0.4 X0 Z1 X2 + Y1 Y2 + 2 Z0 - Z1 - 3 Z2"],
)
def test_qiskit_loads_an_exported_ground_state(hamiltonian):
    ground = nfnet.diagonalize(hamiltonian).ground_state()
    loaded = qiskit.qasm3.loads(nfnet.preparation(ground).dumps("qasm"))
    assert Statevector(loaded).reverse_qargs().probabilities() == pytest.approx(
        nfnet.state(ground).distribution(), abs=1e-10
    )


def test_qiskit_loads_long_range_gates():
    circuit = (
        nfnet.Builder(5)
        .pauli("x", 1)
        .gates([(0, 3), (4, 1), (2, 0)], np.arange(18).reshape(3, 6) / 7)
        .gates([(4, 0), (1, 2)], np.arange(8).reshape(2, 4) / 3)
        .build()
    )
    assert Statevector(
        qiskit.qasm3.loads(circuit.dumps("qasm"))
    ).reverse_qargs().probabilities() == pytest.approx(nfnet.run(circuit).distribution(), abs=1e-10)


def test_an_operator_is_one_sum():
    hamiltonian = SparsePauliOp(["IXX", "IIZ", "IZI"], [1, 0.5, -2])
    modes = nfnet.diagonalize(hamiltonian)
    lowest = np.linalg.eigvalsh(hamiltonian.to_matrix())[0]
    assert len(modes.mode_energies) == 3 and modes.ground_energy == pytest.approx(lowest)
    assert nfnet.state(modes.ground_state()).expectation(hamiltonian) == pytest.approx(lowest)
    with pytest.raises(TypeError, match="Operator is no Hamiltonian"):
        nfnet.diagonalize(Operator(hamiltonian))
    with pytest.raises(ValueError, match="Hermitian"):
        nfnet.state("000").expectation(1j * hamiltonian)


def test_no_instruction_is_skipped():
    stored = qiskit.QuantumCircuit(1, 1)
    stored.store(stored.clbits[0], True)
    unknown = qiskit.QuantumCircuit(1, 1)
    unknown.append(qiskit.circuit.Instruction("barrier", 1, 0, []), [0])
    for circuit, name in ((stored, "store"), (unknown, "barrier")):
        with pytest.raises(qiskit.QiskitError, match=f"instruction {name}"):
            Sampler().run([circuit]).result()


def test_projectors_and_errors_of_reading():
    circuit = ansatz().assign_parameters([0.7, 1.1])
    projectors = qiskit.quantum_info.SparseObservable.from_list([("0I1Z", 2), ("+-rl", 1)])
    paulis = SparsePauliOp.from_sparse_observable(projectors)
    exact = Statevector(circuit).expectation_value
    assert Estimator().run([(circuit, projectors)]).result()[0].data.evs == pytest.approx(
        exact(paulis).real
    )
    misread = Estimator(noise="readout=0.1").run([(circuit, "IZIZ")]).result()[0].data.evs
    assert misread == pytest.approx(0.64 * exact(SparsePauliOp("IZIZ")).real)


def test_a_script_whose_first_call_is_an_estimator_exits():
    printed = python("""
from qiskit import QuantumCircuit
from nfnet.qiskit import Estimator
print(Estimator().run([(QuantumCircuit(1), "Z")]).result()[0].data.evs)
""")
    assert printed == "1.0"


@contextlib.contextmanager
def searches():
    """A list that gets an entry for each search for free fermions, from the library's log."""
    logger = java("java.util.logging.Logger").getLogger("org.nfnet.compiler")
    found = []
    logger.setLevel(java("java.util.logging.Level").FINE)
    logger.setFilter(lambda record: found.append(record) or False)
    try:
        yield found
    finally:
        logger.setFilter(None)
        logger.setLevel(None)


def test_the_estimator_recognises_a_hundred_rows_once():
    qubits = 100
    angles = ParameterVector("t", qubits - 1)
    circuit = qiskit.QuantumCircuit(qubits)
    circuit.h(range(qubits))
    for qubit, angle in enumerate(angles):
        circuit.rzz(2 * angle, qubit, qubit + 1)
    rows = np.random.default_rng(1).uniform(-3, 3, (100, qubits - 1))
    x50 = SparsePauliOp.from_sparse_list([("X", [50], 1)], qubits)
    with searches() as found:
        means = Estimator().run([(circuit, x50, rows)]).result()[0].data.evs
    assert len(found) == 1
    np.testing.assert_allclose(means, np.cos(2 * rows[:, 49]) * np.cos(2 * rows[:, 50]), atol=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_a_bound_circuit_is_the_one_that_a_search_finds(seed):
    random = np.random.default_rng(seed)
    a, b, c = ParameterVector("p", 3)
    formulas = [a, -b, a * c - 1, (b / 3).sin(), -(c**2), 2**a, np.pi - c]
    inner = qiskit.QuantumCircuit(2)
    inner.ryy(b, 0, 1)
    circuit = qiskit.QuantumCircuit(4)
    circuit.r(a, c, 0)
    circuit.u(b, a, 0.3, 2)
    for _ in range(8):
        angle, first = formulas[random.integers(7)], int(random.integers(3))
        gate = [
            library.RXXGate(angle),
            library.XXPlusYYGate(angle, c),
            library.U1Gate(angle),
            library.PauliEvolutionGate(SparsePauliOp(["XX", "ZI"]), angle),
            inner.to_gate(),
        ][random.integers(5)]
        circuit.append(gate, [first, first + 1][: gate.num_qubits])
    if seed % 2:
        circuit.h(range(4))
    general = pickle.loads(pickle.dumps(nfnet.from_qiskit(circuit)))
    assert general.inputs == ("p[0]", "p[1]", "p[2]")
    with pytest.raises(ValueError, match="no values"):
        nfnet.run(general).distribution()
    for row in [random.normal(size=3), np.zeros(3), random.integers(4, size=3) * np.pi / 2]:
        fixed = circuit.assign_parameters(row)
        exact = Statevector(fixed).probabilities(range(3, -1, -1))
        for one in (general.bind(row), general.bind(dict(zip((a, b, c), row, strict=True))), fixed):
            np.testing.assert_allclose(nfnet.run(one).distribution(), exact, atol=1e-9)


def test_rows_that_are_free_only_at_special_values():
    angle = Parameter("t")
    circuit = qiskit.QuantumCircuit(3)
    for first in (0, 1):
        circuit.rxx(0.3, first, first + 1)
        circuit.ryy(0.4, first, first + 1)
    circuit.rx(angle.abs(), 1)
    circuit.rxx(0.5, 0, 1)
    pub = (circuit, "IZZ", [[0], [np.pi]])
    np.testing.assert_allclose(
        Estimator().run([pub]).result()[0].data.evs,
        StatevectorEstimator().run([pub]).result()[0].data.evs,
        atol=1e-12,
    )


@pytest.mark.parametrize("seed", range(24))
def test_interactions_run_however_they_were_transpiled(seed):
    random = np.random.default_rng(seed)
    order = random.permutation(6).tolist()
    circuit = qiskit.QuantumCircuit(6)
    for qubit in order:
        circuit.ry(random.choice([0, np.pi, 0.7]), qubit)
    for _ in range(3):
        for first in (0, 1, 3, 4, 2)[: 4 + seed % 2]:
            circuit.append(library.XXPlusYYGate(*random.normal(size=2)), order[first : first + 2])
        angle = random.choice([random.normal(), np.pi, 0])
        gate = [library.CPhaseGate(angle), library.CZGate(), library.RZZGate(angle)][seed % 3]
        circuit.append(gate, random.permutation(6)[:2].tolist())
        circuit.rzz(random.normal(), *order[:2])
    circuit.append(library.XXPlusYYGate(1.0), order[1:3])
    exact = Statevector(circuit)
    term = SparsePauliOp(["ZIXXIZ", "IYIIIZ"])
    basis = [["cx", "rz", "sx"], ["cz", "rz", "sx", "x"], ["ecr", "rz", "sx", "x"]][seed % 4 % 3]
    for given in (circuit, qiskit.transpile(circuit, basis_gates=basis, optimization_level=1)):
        ours = nfnet.from_qiskit(given)
        for one in (ours, nfnet.loads(ours.dumps()), nfnet.loads(ours.dumps("qasm"))):
            table = nfnet.run(one).distribution()
            np.testing.assert_allclose(table, exact.probabilities(range(5, -1, -1)), atol=1e-9)
    mean = Estimator().run([(circuit, term)]).result()[0].data.evs
    assert mean == pytest.approx(exact.expectation_value(term).real, abs=1e-9)
    circuit.measure_all()
    assert Sampler(seed=1).run([circuit], shots=20).result()[0].data.meas.num_shots == 20


@pytest.mark.parametrize("noise", [None, "depolarize=0.05,flip=0.02"])
def test_the_gradient_takes_what_the_estimator_takes(noise):
    a, b = qiskit.circuit.Parameter("a"), qiskit.circuit.Parameter("b")
    circuit = qiskit.QuantumCircuit(3)
    circuit.rxx(a, 0, 1)
    circuit.rz(a * b, 1)
    circuit.ryy(2 * b, 1, 2)
    sums, rows = [["IZI"], [{"YXI": 1, "IXX": 0.5}]], np.array([[0.3, 0.7], [1, 0], [-1, 2]])

    def means(values):
        data = nfnet.qiskit.Estimator(noise=noise).run([(circuit, sums, values)]).result()[0].data
        assert not data.stds.any()
        return data.evs

    found = nfnet.qiskit.EstimatorGradient(noise=noise).run([(circuit, sums, rows)]).result()[0]
    slopes = [(means(rows + step) - means(rows - step)) / 2e-5 for step in 1e-5 * np.eye(2)]
    assert found.data.evs == pytest.approx(means(rows))
    assert found.data.gradients == pytest.approx(np.stack(slopes, -1), abs=1e-7)
