"""Fermion operators, matrices and baths, against dense matrices from OpenFermion."""

import pickle
import runpy

import nfnet
import numpy as np
import openfermion
import pytest
import scipy.linalg
import scipy.sparse
from test_core import ROOT

N = 4
A = [openfermion.get_sparse_operator(openfermion.FermionOperator(f"{j}"), N) for j in range(N)]
A = np.array([one.toarray() for one in A])
UP = A.conj().transpose(0, 2, 1)
RANDOM = np.random.default_rng(1)
H, DELTA = RANDOM.normal(size=(2, N, N)) + 1j * RANDOM.normal(size=(2, N, N))
H, DELTA = H + H.conj().T, DELTA - DELTA.T
PAIRS = np.einsum("ij,iab,jbc->ac", DELTA / 2, UP, UP)
DENSE = np.einsum("ij,iab,jbc->ac", H, UP, A) + PAIRS + PAIRS.conj().T
START = np.eye(1 << N)[0b1001]


def correlations(vector):
    return np.einsum("a,iab,jbc,c->ij", vector.conj(), UP, A, vector)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, scipy.sparse.dia_matrix])
def test_matrices_serve_wherever_a_hamiltonian_is_taken(form):
    energies, vectors = np.linalg.eigh(DENSE)
    modes = pickle.loads(pickle.dumps(nfnet.diagonalize(form(H), pairing=form(DELTA))))
    assert modes.ground_energy == pytest.approx(energies[0])
    excited, ground = nfnet.state(modes.excited_state([0])), vectors[:, 0]
    assert excited.correlations() == pytest.approx(correlations(vectors[:, 1]))
    pairings = np.einsum("a,iab,jbc,c->ij", ground.conj(), A, A, ground)
    assert nfnet.state(modes.ground_state()).pairings() == pytest.approx(pairings)
    u, v = modes.bogoliubov
    assert abs((np.tensordot(u, A, 1) + np.tensordot(v, UP, 1)) @ ground).max() < 1e-12
    later = correlations(scipy.linalg.expm(-0.7j * DENSE) @ START)
    for gates in (nfnet.Builder(N), nfnet.QubitGates(N)):
        circuit = gates.evolve(form(H), 0.7, pairing=form(DELTA)).build()
        assert nfnet.run(circuit, "1001").correlations() == pytest.approx(later)
    found = nfnet.quench(form(H), "1001", [0.7], "[2^ 2]", pairing=form(DELTA))
    assert found == pytest.approx([later[2, 2].real])


def test_an_evolution_under_hopping_keeps_its_phase():
    dense = np.einsum("ij,iab,jbc->ac", H, UP, A)
    state = nfnet.run(nfnet.Builder(N).evolve(H, time=0.3).build(), "1001")
    assert state.amplitude("0101") == pytest.approx(scipy.linalg.expm(-0.3j * dense)[5] @ START)


def test_other_libraries_fermions_are_one_sum():
    qml = pytest.importorskip("pennylane")
    hop = openfermion.FermionOperator("0^ 2", 1 + 2j)
    word = qml.FermiC(0) * qml.FermiA(2) * (1 + 2j)
    circuit = nfnet.Builder(N).evolve(H, 1, pairing=DELTA).build()
    exact = 2 * ((1 + 2j) * correlations(scipy.linalg.expm(-1j * DENSE) @ START)[0, 2]).real
    for given in (hop + openfermion.hermitian_conjugated(hop), word + word.adjoint()):
        assert nfnet.run(circuit, "1001").expectation([given, str(given)]) == pytest.approx(exact)
    with pytest.raises(ValueError, match=r"\[0\^ 2\] lacks its partner"):
        nfnet.run(circuit).expectation(hop)


def test_doubtful_matrices_and_fillings_are_told():
    with pytest.warns(UserWarning, match="pairing="):
        nfnet.diagonalize(np.block([[H, DELTA], [-DELTA.conj(), -H.conj()]]))
    with pytest.raises(ValueError, match=r"not skew: entry \(0, 0\)"):
        nfnet.diagonalize(H, pairing=H)
    ring = nfnet.diagonalize(-np.roll(np.eye(6), 1, 0) - np.roll(np.eye(6), -1, 0))
    assert ring.filling(3)[1:] == pytest.approx((-4, 2, False))
    with pytest.warns(UserWarning, match="degenerate"):
        assert nfnet.state(ring.ground_state(particles=2)).densities().sum() == pytest.approx(2)


def test_rates_may_differ_by_mode():
    found = nfnet.quench("0 Z2", "110", [2], ["[0^ 0]", "[1^ 1]", "[2^ 2]"], {0: 0.5}, [0, 0, 1])
    assert found[0] == pytest.approx([np.exp(-1), 1, 1 - np.exp(-2)])


def example(name):
    return runpy.run_path(str(ROOT / "examples/python" / name))


def test_the_edge_mode_decays_by_the_ratio_of_the_bonds():
    edge = abs(example("ssh_edge_mode.py")["edge"])
    assert edge[2] / edge[0] == pytest.approx(0.5, abs=1e-6)


def test_the_kitaev_chain_has_the_correlations_of_an_endless_one():
    k = np.linspace(-np.pi, np.pi, 400, endpoint=False)
    band = -2 * np.cos(k) - 0.5
    filled = (1 - band / np.hypot(band, 2 * np.sin(k))) / 2
    found = example("kitaev_correlations.py")["state"].correlations()[30, 30:34]
    assert found == pytest.approx([np.mean(filled * np.cos(r * k)) for r in range(4)], abs=1e-8)


def test_the_dephased_wall_diffuses():
    # The diffusion constant is 2 / rate, and √(Dt / π) particles cross.
    profile = example("dephased_domain_wall.py")["profile"]
    assert profile[1, 100:].sum() == pytest.approx(np.sqrt(20 / np.pi), rel=0.03)


def test_the_fidelity_kernel_separates_two_circles(capsys):
    example("fidelity_kernel.py")
    assert float(capsys.readouterr().out.split()[-1]) > 0.9
