import json
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path

import nfnet
import numpy as np
import pytest

ROOT = Path(__file__).parents[4]


def case(name):
    return json.loads((ROOT / f"nfnet-tests/src/test/resources/cases/{name}.json").read_text())


def python(code):
    result = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, timeout=300
    )
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.strip()


@pytest.mark.parametrize("name", ["conserving", "general", "evolution-mixed", "product-input"])
def test_the_cases_hold(name):
    answers = case(name)
    circuit = nfnet.loads(json.dumps(answers["circuit"]))
    state = nfnet.run(circuit, answers["input"])
    bits = np.arange(1 << circuit.qubits)[:, None] >> np.arange(circuit.qubits)[::-1] & 1
    assert state.distribution() == pytest.approx(answers["table"], abs=1e-12)
    assert state.probability(bits, [circuit.parameters] * 2)[1] == pytest.approx(
        answers["table"], abs=1e-12
    )
    for row in answers["outcomes"]:
        as_array = [".01".index(symbol) - 1 for symbol in row["outcome"]]
        assert state.probability(as_array) == pytest.approx(row["probability"], abs=1e-12)
        assert state.differentiate_probability(row["outcome"]).gradient == pytest.approx(
            row["gradient"], abs=1e-8
        )
    for row in answers["observables"]:
        assert state.expectation([row["observable"]])[0] == pytest.approx(row["value"], abs=1e-12)
        assert state.differentiate_expectation(row["observable"]).gradient == pytest.approx(
            row["gradient"], abs=1e-8
        )


def test_feed_forward_makes_a_hop_certain():
    builder = nfnet.Builder(2, 1).gates([(0, 1)], [[0, 0, 0.5, 0]]).tick().measure(1, 0)
    with builder.when({0: 0}):
        builder.gates([(0, 1)], [[0, 0, np.pi / 2, 0]])
    runs = nfnet.trajectories(pickle.loads(pickle.dumps(builder.tick().build())), [1, 0])
    samples = runs.sample(2000, seed=1)
    assert (samples.outcomes == [0, 1]).all()
    assert samples.records.mean() == pytest.approx(np.sin(0.5) ** 2, abs=0.05)
    assert (runs.sample(9, seed=1, first_shot=50).records == samples.records[50:59]).all()
    assert runs.log_probability("1", "01") == pytest.approx(2 * np.log(np.sin(0.5)))
    assert runs.expectation("Z1", 10, series=True).value == pytest.approx([np.cos(1), -1])
    assert runs.entropy([0], 10).value == pytest.approx(0, abs=1e-12)


def test_a_hopping_matrix_fills_its_negative_levels():
    random = np.random.default_rng(1)
    half = random.normal(size=(6, 6)) + 1j * random.normal(size=(6, 6))
    levels, orbitals = np.linalg.eigh(half + half.conj().T)
    modes = nfnet.diagonalize(half + half.conj().T)
    assert modes.ground_energy == pytest.approx(levels[levels < 0].sum())
    slater = nfnet.state(nfnet.Input.of_orbitals(orbitals.T[levels < 0]))
    assert nfnet.run(nfnet.preparation(modes.ground_state())).fidelity(slater) == pytest.approx(1)
    assert nfnet.diagonalize("X0 X1").quench("00", [0, 0.3], "Z0") == pytest.approx(
        [1, np.cos(0.6)]
    )
    assert nfnet.state(nfnet.diagonalize("-Z0 Z1 - X0 - X1").ground_state()).expectation(
        "Z0 Z1"
    ) == pytest.approx(5**-0.5)


def test_a_live_state_is_steered():
    with nfnet.Simulator("cpu", threads=1) as simulator, simulator.live("10", seed=1) as live:
        live.apply(nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0.5, 0]]))
        assert live.post_select(1, 1) == pytest.approx(2 * np.log(np.sin(0.5)))
        assert simulator.state(live.snapshot()).expectation("Z0") == pytest.approx(1)
    with pytest.raises(RuntimeError, match="closed"):
        simulator.state("0").distribution()


def test_a_files_inputs_have_gradients_also_after_pickling():
    circuit = pickle.loads(
        pickle.dumps(nfnet.load(ROOT / "examples/qaoa-ring.qasm", {"gamma": 0.6, "beta": 0.3}))
    )
    value, gradient = nfnet.run(circuit).by("inputs").differentiate_expectation("Z0 Z1")
    assert value == pytest.approx(np.sin(1.2) ** 2 / 2)
    assert gradient == pytest.approx(np.array([1, 2]) * np.sin(1.2) * np.cos(1.2))


def test_bad_input_has_the_engines_message():
    state = nfnet.run(nfnet.Circuit.random(4, nfnet.layouts.ring(4)))
    with pytest.raises(ValueError, match="has 3 qubits"):
        state.probability("010")
    with pytest.raises(ValueError, match="character 2"):
        state.probability([0, 2, 0, 0])
    with pytest.raises(FileNotFoundError):
        nfnet.load("missing.json")


def test_what_could_be_misread_is_refused():
    thermal = nfnet.state(nfnet.diagonalize("X0 X1 + Z0 + Z1").thermal_state(0))
    assert thermal.entropy(range(1)) == pytest.approx(np.log(2))
    with pytest.raises(ValueError, match="empty"):
        thermal.entropy(range(0))
    with pytest.raises(ValueError, match="whole numbers"):
        thermal.distribution(np.array([True, False]))
    with pytest.raises(ValueError, match=r"shape \(2, 3\)"):
        nfnet.Circuit.of(6, [[0, 1, 2], [3, 4, 5]], np.zeros((3, 4)))
    gates = nfnet.QubitGates(2, 1).measure(0, 0)
    with gates.when({0: 2}):
        gates.gate("x", [1])
    with pytest.raises(ValueError, match="0 or 1"):
        gates.build()
    angles = nfnet.run(nfnet.QubitGates(2).gate("rxx", [0, 1], 0.3).build()).by("angles")
    assert angles.differentiate_log_probability([1, 1]).gradient == pytest.approx(1 / np.tan(0.15))
    with pytest.raises(ValueError, match="2 outcomes"):
        angles.differentiate_log_probability(["1", "1"])


@pytest.mark.parametrize("given", [{"Z0": 0.5}, {"Z0"}, [("Z", 0.5)], 3, b"Z0", np.eye(2)])
def test_an_object_that_is_no_observable_is_refused(given):
    with pytest.raises(TypeError, match="no observable"):
        nfnet.state("0").expectation(given)


def test_the_entropy_of_scattered_qubits_warns():
    circuit = nfnet.Circuit.random(3, nfnet.layouts.chain(3), seed=1)
    for ask in (
        lambda: nfnet.run(circuit, "100").entropy([0, 2]),
        lambda: nfnet.trajectories(circuit, "100").entropy([0, 2], 2),
        lambda: nfnet.diagonalize("X0 X1 + Y1 Y2").quench_entropy("100", [1], [0, 2]),
    ):
        with pytest.warns(UserWarning, match="entropy of their fermions"):
            ask()


def test_an_evolution_among_qubit_gates_has_a_derivative_by_its_time():
    def state(time):
        gates = nfnet.QubitGates(3).gate("ry", [0], 0.4).evolve("Z0 Z1 + 0.5 Z1 Z2 - X1", time)
        return nfnet.run(gates.gate("rzz", [1, 2], 0.3).build())

    slope = (state(0.70001).expectation("Y1") - state(0.69999).expectation("Y1")) / 2e-5
    assert state(0.7).by([1]).differentiate_expectation("Y1").gradient == pytest.approx([slope])


def test_rows_may_keep_their_line_ends_and_their_own_inputs():
    hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0.5, 0]])
    stay, move = np.cos(0.5) ** 2, np.sin(0.5) ** 2
    assert nfnet.run(hop, "10\r\n").probability(["10\n", "01\r\n"]) == pytest.approx([stay, move])
    both = nfnet.run(hop, ["10", "01"])
    assert both.probability("01") == pytest.approx([move, stay])
    assert both.amplitude("01") == pytest.approx([-1j * np.sin(0.5), np.cos(0.5)])
    assert both.log_error("01").shape == (2,)


def test_lost_digits_warn():
    pairs = nfnet.layouts.chain(30)
    circuit = nfnet.Builder(30).evolve(pairs, np.tile([0, 0, 1, 0], (len(pairs), 1)), 0.1).build()
    with pytest.warns(nfnet.PrecisionWarning):
        nfnet.run(circuit, "1,0x29").log_probability("0x29,1")


def test_the_readmes_example_and_the_command_need_no_java(monkeypatch):
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    assert (
        float(python(re.search(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text())[1]))
        < -700
    )
    listing = subprocess.run(["nfnet", "backends"], capture_output=True, text=True)
    assert "vectors" in listing.stdout and not listing.stderr


def test_run_takes_a_circuit_with_noise():
    hop = nfnet.Builder(2, 1).gates([(0, 1)], [[0, 0, 0.4, 0]]).measure(0, 0)
    measured = hop.build()
    noisy = hop.noise("flip", 1, 0.25).build()
    state, runs = nfnet.run(noisy, "10"), nfnet.trajectories(noisy, "10")
    mean = state.expectation("Z1", shots=4000, seed=3)
    assert mean == runs.expectation("Z1", 4000, 3)
    assert mean.value == pytest.approx(0.5 * np.cos(0.8), abs=5 * mean.error)
    assert state.entropy([0], shots=9, seed=3) == runs.entropy([0], 9, 3)
    assert (state.sample(50, seed=3) == runs.sample(50, seed=3).outcomes).all()
    with pytest.raises(ValueError, match="needs shots"):
        state.expectation("Z0 Z1")
    assert state.expectation("Z1") == pytest.approx(0.5 * np.cos(0.8))
    assert state.differentiate_expectation("Z1").gradient[2] == pytest.approx(-np.sin(0.8))
    table = [0, np.sin(0.4) ** 2, np.cos(0.4) ** 2, 0]
    assert nfnet.run(measured, "10").distribution() == pytest.approx(table)
    assert nfnet.run(nfnet.Builder(1).build()).expectation("Z0", shots=5) == (1, 0)
    with pytest.raises(TypeError, match="no circuit"):
        nfnet.run("circuit.qasm")


def test_pfaffians_of_arrays_in_any_layout():
    random = np.random.default_rng(4)
    a = random.normal(size=(3000, 4, 4)) + 1j * random.normal(size=(3000, 4, 4))
    a -= a.transpose(0, 2, 1)
    a[5] = 0
    fixed = a.real.copy()
    fixed.flags.writeable = False
    for m in (a, a.real, a[::-2].transpose(0, 2, 1), fixed, a.real.astype(np.float32), 1e305 * a):
        scale = np.abs(m).max()
        signs, logs = nfnet.pfaffians(m)
        m = m.astype(complex) / float(scale)
        exact = m[:, 0, 1] * m[:, 2, 3] - m[:, 0, 2] * m[:, 1, 3] + m[:, 0, 3] * m[:, 1, 2]
        found = signs * np.exp(logs - 2 * np.log(float(scale)))
        np.testing.assert_allclose(found, exact, atol=1e-12)
    assert nfnet.pfaffians(np.zeros((1, 3, 3), complex))[0] == [0]
    assert nfnet.pfaffians(np.zeros((1, 0, 0)))[0] == [1]
    for bad, cause in ((np.nan, "finite"), (np.inf, "finite"), (9, "not skew")):
        a[2000, 3, 1] = bad
        with pytest.raises(ValueError, match=f"atrix 2000 .*{cause}"):
            nfnet.pfaffians(a)


def test_large_arrays_cross_as_small_ones_do():
    circuit = nfnet.Circuit.random(40, np.tile(nfnet.layouts.chain(40), (30, 1)), "general", 1)
    assert circuit.with_parameters(circuit.parameters) == circuit
    state = nfnet.run(circuit)
    shots = np.asfortranarray(state.sample(1000, seed=1))
    shots[::3, 7] = -1
    logs = state.log_probability(shots)
    np.testing.assert_allclose(logs[:9], state.log_probability(shots[:9]), atol=1e-8)
    np.testing.assert_allclose(state.covariance()[:4, :4], state.covariance([0, 1]), atol=1e-13)
    shots[999, 3] = 2
    with pytest.raises(ValueError, match="outcome"):
        state.log_probability(shots)


def test_an_interaction_is_exact_or_to_second_order():
    def ramsey(t):
        half = [(0, 1)], [[0, 0, np.pi / 4, 0]]
        both = [(0, 1), (2, 3)], [[0, 0, np.pi / 4, 0]] * 2
        return nfnet.Builder(4).gates(*both).interact(0, 2, t).gates(*half)

    # Half of the time the phase t spoils the transfer from mode 0 to mode 1.
    circuit = pickle.loads(pickle.dumps(ramsey(0.1).build()))
    state = nfnet.run(circuit, "1010")
    assert circuit.interactions == 1
    assert state.expectation("Z0") == pytest.approx((1 + np.cos(0.1)) / 2, abs=1e-14)
    near = state.expectation("Z0", perturb=True)
    assert near.approximate and near.orders.shape == (3,)
    assert abs(near.value - (1 + np.cos(0.1)) / 2) < 1e-5 < near.error
    with pytest.warns(nfnet.PrecisionWarning, match="above 0.1"):
        nfnet.run(ramsey(2).build(), "1010").expectation(["Z0"], perturb=True)
    assert circuit.parameters[-1] == 0.1
    assert state.differentiate_expectation("Z0").gradient[-1] == pytest.approx(-np.sin(0.1) / 2)
    with pytest.raises(nfnet.Unsupported, match="no single final state"):
        nfnet.run(ramsey(1).measure(0).build(), "1010").fidelity(state)
