"""Joining, inverting, listing, drawing and watching."""

import io
import pickle

import nfnet
import numpy as np
import pytest

QASM = "OPENQASM 2.0; qreg q[3]; h q[0]; rxx(0.4) q[0],q[1]; rz(1) q[1]; ryy(0.7) q[1],q[2];"
CIRCUITS = {
    "gates": lambda: nfnet.Circuit.random(3, [(0, 1), (1, 2), (0, 1)], "general", 1),
    "interacting": lambda: (
        nfnet.Builder(3).gates([(0, 1)], [[0, 0, 1, 0]]).interact(1, 2, 1).pauli("Y", 0).build()
    ),
    "imported": lambda: nfnet.loads(QASM),
}


@pytest.mark.parametrize("name", CIRCUITS)
def test_a_circuit_and_its_inverse_do_nothing(name):
    circuit = CIRCUITS[name]()
    both = pickle.loads(pickle.dumps(circuit + circuit.inverse()))
    assert nfnet.run(circuit, "101").probability("101") < 0.9
    assert nfnet.run(both, "101").probability("101") == pytest.approx(1)


def test_gates_follow_an_imported_circuit():
    hop = nfnet.Circuit.of(3, [(0, 1)], [[0, 0, np.pi / 2, 0]])
    before = nfnet.run(nfnet.loads(QASM)).densities()
    assert nfnet.run(nfnet.loads(QASM) + hop).densities() == pytest.approx(before[[1, 0, 2]])
    with pytest.raises(ValueError, match="cannot be undone"):
        hop.with_noise("flip=0.1").inverse()


def test_steps_are_listed_and_drawn():
    pytest.importorskip("qiskit")
    circuit = CIRCUITS["interacting"]()
    assert [step["type"] for step in circuit] == ["conserving", "interaction", "y"]
    assert len(circuit) == 3 and "interaction" in str(circuit.draw("text")).lower()


def test_a_repr_says_what_a_thing_holds():
    circuit = CIRCUITS["interacting"]()
    assert repr(nfnet.run(circuit, "101")) == (
        "<State of <Circuit on 3 qubits; steps: 3, interactions: 1> from '101'>"
    )
    assert "mixed Gaussian state of 1" in repr(nfnet.diagonalize("Z0").thermal_state(1))
    assert nfnet.__version__[0].isdigit()


def test_a_long_call_moves_a_bar():
    shown = io.StringIO()
    with nfnet.progress(file=shown, delay=0, mininterval=0):
        nfnet.quench("X0 X1", "00", [1, 2], "Z0")
    assert "50%" in shown.getvalue() and "100%" in shown.getvalue()
