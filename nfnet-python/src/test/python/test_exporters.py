"""Seeded chains and rings, as Qiskit's transpiler and Cirq write them."""

import itertools

import nfnet
import numpy as np
import pytest

qiskit = pytest.importorskip("qiskit")
cirq = pytest.importorskip("cirq")
openfermion = pytest.importorskip("openfermion")

QUBITS = 6
SOURCES = list(itertools.product(["xy", "ising", "xx-zz"], [False, True], range(3)))


def rotations(model, ring, seed):
    """Pauli rotations from all zeros; the first prepare a state along the field."""
    random = np.random.default_rng(seed)
    couplings, field, turn = {
        "xy": ("xy", "z", "x"),
        "ising": ("z", "x", "y"),
        "xx-zz": ("xz", "y", "x"),
    }[model]
    for j in range(QUBITS):
        yield turn, np.pi * (random.integers(2) + (0 if model == "xy" else 0.5)), [j]
    for _ in range(3):
        for j in [*range(0, QUBITS, 2), *range(1, QUBITS - 1 + ring, 2)]:
            for letter in couplings:
                yield letter * 2, random.uniform(-3, 3), [j, (j + 1) % QUBITS]
        for j in range(QUBITS):
            yield field, random.uniform(-3, 3), [j]


def source(*case):
    circuit = qiskit.QuantumCircuit(QUBITS)
    for letters, angle, on in rotations(*case):
        getattr(circuit, "r" + letters)(angle, *on)
    return circuit, qiskit.quantum_info.Statevector(circuit).reverse_qargs().probabilities()


@pytest.mark.parametrize("case", SOURCES)
@pytest.mark.parametrize("entangler", ["cz", "ecr"])
@pytest.mark.parametrize("level", range(4))
def test_transpiled_files_run(case, entangler, level):
    circuit, table = source(*case)
    circuit.measure_all()
    line = qiskit.transpiler.CouplingMap.from_line(QUBITS)
    done = qiskit.transpile(
        circuit,
        basis_gates=[entangler, "rz", "sx", "x"],
        coupling_map=line,
        optimization_level=level,
        seed_transpiler=1,
    )
    text = (qiskit.qasm3 if case[2] % 2 else qiskit.qasm2).dumps(done)
    assert nfnet.run(nfnet.loads(text)).distribution(
        done.layout.final_index_layout()
    ) == pytest.approx(table, abs=1e-7)


@pytest.mark.parametrize("case", SOURCES)
def test_cirqs_files_run(case):
    line = cirq.LineQubit.range(QUBITS)
    circuit = cirq.Circuit(
        (getattr(cirq, letters.upper()) ** (angle / np.pi)).on(*(line[j] for j in on))
        for letters, angle, on in rotations(*case)
    )
    assert nfnet.run(nfnet.loads(cirq.qasm(circuit))).distribution() == pytest.approx(
        source(*case)[1], abs=1e-7
    )


def test_openfermions_operators_are_one_sum_each():
    hop = openfermion.FermionOperator("0^ 2", 0.5 + 1j) + openfermion.FermionOperator(
        "2^ 0", 0.5 - 1j
    )
    hamiltonian = hop + openfermion.FermionOperator("1^ 1", -2)
    lowest = np.linalg.eigvalsh(openfermion.get_sparse_operator(hamiltonian).toarray())[0]
    for form in (
        lambda same: same,
        openfermion.jordan_wigner,
        openfermion.get_quadratic_hamiltonian,
    ):
        modes = nfnet.diagonalize(form(hamiltonian))
        assert modes.ground_energy == pytest.approx(lowest)
        assert nfnet.state(modes.ground_state()).expectation(form(hamiltonian)) == pytest.approx(
            lowest
        )
