import nfnet
import numpy as np
import pytest

qml = pytest.importorskip("pennylane")


def free(x):
    qml.BasisState(np.array([1, 0, 1, 0]), wires=range(4))
    qml.RY(x[0], 1)
    for j in (0, 2, 1, 0):
        qml.IsingXY(x[1] * (j + 1), [j, j + 1])
        qml.RZ(x[2], j)
        qml.SingleExcitation(x[3], [j + 1, j])
        qml.IsingXX(x[0] * x[2], [j, j + 1])
    qml.FermionicSWAP(x[1], [2, 3])


def ising(x):
    for j in range(4):
        qml.Hadamard(j)
    for layer in (0, 2):
        for j in range(4):
            qml.MultiRZ(x[layer], [j, (j + 1) % 4])
        for j in range(4):
            qml.RX(x[layer + 1], j)


def measured(x):
    free(x)
    bit = qml.measure(1, reset=True)
    qml.cond(bit, qml.IsingYY)(x[0], [1, 2])
    qml.cond(~bit, qml.X)(3)
    qml.IsingXX(x[2], [0, 1])
    return bit


def both(function, **options):
    return [
        qml.QNode(function, qml.device(name, wires=4, seed=1), **own)
        for name, own in (("nfnet.qubit", options), ("default.qubit", {}))
    ]


X = qml.numpy.array([0.3, 0.8, 1.1, -0.6])


@pytest.mark.parametrize("ansatz", [free, ising])
@pytest.mark.parametrize("device_vjp", [False, True])
def test_values_and_gradients_agree(ansatz, device_vjp):
    def circuit(x):
        ansatz(x)
        return (
            qml.expval(0.5 * qml.X(0) @ qml.Y(1) - qml.Z(2) @ qml.Z(3)),
            qml.var(qml.Z(0) + qml.X(1)),
            qml.probs([2, 0]),
        )

    ours, theirs = (
        lambda x, node=node: qml.math.hstack(node(x))
        for node in both(circuit, diff_method="adjoint", device_vjp=device_vjp)
    )
    assert np.allclose(ours(X), theirs(X), rtol=0, atol=1e-9)
    assert np.allclose(qml.jacobian(ours)(X), qml.jacobian(theirs)(X), rtol=0, atol=1e-9)


def test_parameters_broadcast():
    ours, theirs = both(lambda x: (free(x), qml.expval(qml.Z(1)))[1])
    batch = np.random.default_rng(1).normal(size=(4, 3))
    assert ours(batch) == pytest.approx(theirs(batch), abs=1e-9)


def test_measurements_in_mid_circuit():
    def circuit(x):
        bit = measured(x)
        return (
            qml.expval(qml.Z(0) @ qml.Z(3)),
            qml.probs([1, 2]),
            qml.expval(bit),
            qml.probs(op=bit),
        )

    exact = np.hstack(qml.QNode(circuit, qml.device("default.qubit"))(X))
    ours = both(circuit)[0]
    assert np.hstack(ours(X)) == pytest.approx(exact, abs=1e-9)
    assert np.hstack(qml.set_shots(ours, 20_000)(X)) == pytest.approx(exact, abs=0.03)


def test_shots():
    def circuit():
        free(X)
        return (
            qml.sample(),
            qml.counts(wires=[1]),
            qml.expval(qml.X(0) @ qml.X(1)),
            qml.sample(qml.Y(2)),
        )

    samples, counts, mean, values = qml.set_shots(both(circuit)[0], 20_000)()
    table, xx, y = both(
        lambda: (free(X), qml.probs(), qml.expval(qml.X(0) @ qml.X(1)), qml.expval(qml.Y(2)))[1:]
    )[1]()
    assert np.bincount(samples @ [8, 4, 2, 1], minlength=16) / 20_000 == pytest.approx(
        table, abs=0.02
    )
    assert counts["1"] / 20_000 == pytest.approx(table.reshape(2, 2, 4)[:, 1].sum(), abs=0.02)
    assert (mean, values.mean()) == pytest.approx((float(xx), float(y)), abs=0.03)


def test_a_gate_that_is_not_free_fermion_is_named():
    def circuit():
        free(X)
        qml.CRY(0.3, [1, 2])
        qml.IsingXY(1, [0, 1])
        qml.IsingXY(1, [2, 3])
        return qml.expval(qml.Z(1))

    with pytest.raises(qml.exceptions.DeviceError, match=r"cry \[1, 2\]"):
        both(circuit)[0]()


def on_ours(function, shots):
    return qml.set_shots(qml.QNode(function, qml.device("nfnet.qubit", seed=1)), shots)()


def test_what_commutes_shares_its_shots():
    def bell():
        qml.Hadamard(0)
        qml.CNOT([0, 1])
        difference = qml.Z(0) - qml.Z(1)
        total = qml.Z(0) + qml.Z(1)
        return (
            qml.expval(difference),
            qml.var(difference),
            qml.expval(qml.X(0) - qml.X(1)),
            qml.var(total),
            qml.var(qml.Z(0) + qml.X(0) @ qml.X(1)),
            qml.counts(total, all_outcomes=True),
        )

    *zeros, variance, mixed, counts = on_ours(bell, 4001)
    assert zeros == [0, 0, 0]
    assert (variance, mixed) == pytest.approx((4, 1), abs=0.1)
    assert sorted(counts) == [-2, 0, 2] and counts[0] == 0 and sum(counts.values()) == 4001


def test_noise_adds_no_spread_of_its_own():
    def flipped():
        qml.IsingXY(np.pi, [0, 1])
        qml.IsingXY(np.pi, [1, 2])
        qml.BitFlip(0.5, 1)
        return qml.expval(qml.Z(1))

    assert np.var(on_ours(flipped, [10] * 500)) == pytest.approx(0.1, rel=0.25)


def test_all_outcomes_of_values_from_mid_circuit():
    def circuit():
        qml.X(0)
        one, zero = qml.measure(0), qml.measure(1)
        return qml.counts(one, all_outcomes=True), qml.counts([one, zero], all_outcomes=True)

    assert on_ours(circuit, 5) == ({0: 0, 1: 5}, {"00": 0, "01": 0, "10": 5, "11": 0})


@pytest.mark.parametrize("method", ["best", "parameter-shift"])
def test_the_gradient_after_a_post_selection(method):
    def circuit(x):
        free(x)
        qml.measure(1, postselect=1)
        qml.IsingXY(x[2], [1, 2])
        return qml.expval(qml.Z(2))

    ours, theirs = (
        both(circuit, diff_method=method)[0],
        qml.QNode(circuit, qml.device("default.qubit")),
    )
    assert qml.grad(ours)(X) == pytest.approx(qml.grad(theirs)(X), abs=1e-9)
    with pytest.raises(qml.exceptions.DeviceError, match="Leave out shots"):
        qml.grad(qml.set_shots(ours, 100))(X)


def test_an_operator_is_one_sum():
    state = nfnet.run(nfnet.Circuit.of(2, [], []), "10")
    assert state.expectation(qml.Z(0) @ qml.Z(1)) == -1
    assert state.expectation(
        [qml.Z(0) - 2 * qml.Z(1), qml.FermiC(0) * qml.FermiA(0)]
    ) == pytest.approx([-3, 1])
    assert nfnet.diagonalize(
        qml.X(0) @ qml.X(1) + qml.Z(0) + qml.Z(1)
    ).ground_energy == pytest.approx(-(5**0.5))
    with pytest.raises(ValueError, match="'a' is no qubit"):
        state.expectation(qml.Z("a"))
