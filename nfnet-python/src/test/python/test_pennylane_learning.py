"""Broadcasting, projectors, entropies and channels, against PennyLane's own devices."""

import numpy as np
import pytest

qml = pytest.importorskip("pennylane")

DATA = np.random.default_rng(1).uniform(0, 2, (3, 4))
WEIGHTS = np.array([0.3, 1.1, -0.7])


def gates(x, w):
    qml.PauliX(1)
    for j in range(3):
        qml.IsingXX(x[..., j], [j, j + 1])
    qml.AngleEmbedding(x, range(4), rotation="Z")
    qml.IsingXY(w[0], [1, 2])
    qml.evolve(qml.X(0) @ qml.Z(1) @ qml.Y(2) + 0.5 * qml.Z(0) + qml.Y(2) @ qml.Y(3), w[1])
    qml.IsingYY(w[2] * w[0], [0, 1])


def node(name, measure, prepare=gates, **options):
    def circuit(x, w):
        prepare(x, w)
        return measure()

    return qml.QNode(circuit, qml.device(name, wires=4), **options)


def flat(results):
    parts = results if isinstance(results, tuple) else (results,)
    return qml.math.concatenate([qml.math.reshape(one, (-1,)) for one in parts])


def differences(function, x, h=1e-5):
    steps = h * np.eye(x.size).reshape(-1, *x.shape)
    return np.transpose([(function(x + d) - function(x - d)) / (2 * h) for d in steps])


def check(ours, theirs, x):
    assert flat(ours(x, WEIGHTS)) == pytest.approx(flat(theirs(x, WEIGHTS)), abs=1e-9)
    found = qml.jacobian(lambda w: flat(ours(x, w)))(qml.numpy.array(WEIGHTS))
    assert found == pytest.approx(differences(lambda w: flat(theirs(x, w)), WEIGHTS), abs=1e-6)


def usual():
    projector = qml.Projector([1, 0], [2, 0])
    return qml.expval(qml.Z(0)), qml.var(qml.X(1) @ qml.X(2)), qml.probs([3, 1]), qml.var(projector)


@pytest.mark.parametrize("x", [DATA, DATA[0], DATA[:1]], ids=["batch", "single", "one row"])
@pytest.mark.parametrize("method", ["best", "backprop", "adjoint"])
def test_values_and_gradients_of_a_broadcast_circuit(x, method):
    ours, theirs = node("nfnet.qubit", usual, diff_method=method), node("default.qubit", usual)
    assert [np.shape(one) for one in ours(x, WEIGHTS)] == [one.shape for one in theirs(x, WEIGHTS)]
    check(ours, theirs, x)


def test_a_torch_layer_trains_its_data_too():
    torch = pytest.importorskip("torch")
    ours, theirs = node("nfnet.qubit", usual), node("default.qubit", usual)
    x, w = torch.tensor(DATA, requires_grad=True), torch.tensor(WEIGHTS, requires_grad=True)
    by_x, by_w = torch.autograd.grad(flat(ours(x, w)).sin().sum(), (x, w))
    expected = differences(lambda x: np.sin(flat(theirs(x, WEIGHTS))).sum(), DATA)
    assert by_x.numpy().ravel() == pytest.approx(expected, abs=1e-6)
    expected = differences(lambda w: np.sin(flat(theirs(DATA, w))).sum(), WEIGHTS)
    assert by_w.numpy() == pytest.approx(expected, abs=1e-6)


def test_entropies_and_density_matrices():
    def entropies():
        return qml.vn_entropy([0, 1]), qml.vn_entropy([3, 0], log_base=2), qml.purity([2, 0])

    check(node("nfnet.qubit", entropies), node("default.qubit", entropies), DATA[0])
    ours, theirs = (
        node(name, lambda: qml.density_matrix([2, 0])) for name in ("nfnet.qubit", "default.qubit")
    )
    assert ours(DATA, WEIGHTS) == pytest.approx(theirs(DATA, WEIGHTS))


@pytest.mark.parametrize(
    "channel",
    [
        lambda w: qml.PhaseDamping(0.3, 1),
        lambda w: qml.DepolarizingChannel(w[0], 1),
        lambda w: qml.PauliError("Y", 0.2, [1]),
        lambda w: qml.PauliError("XZ", 0.2, [1, 2]),
        lambda w: qml.PauliError("YIX", 0.2, [3, 1, 0]),
        lambda w: qml.measure(1),
    ],
)
def test_noise_needs_no_shots(channel):
    def noisy(x, w):
        for j in range(3):
            qml.IsingXX(x[..., j] * w[j], [j, j + 1])
        channel(w)
        qml.RZ(w[1], 1)
        qml.IsingYY(w[2], [0, 1])
        qml.IsingXY(0.4, [2, 3])

    def energy():
        return qml.expval(qml.Z(1) + qml.X(1) @ qml.Y(2) + qml.Y(0) @ qml.Z(1) @ qml.Y(2))

    theirs = qml.QNode(lambda x, w: (noisy(x, w), energy())[1], qml.device("default.mixed"))
    check(node("nfnet.qubit", energy, noisy), theirs, DATA[0])


def test_a_kernel_of_projectors_on_many_wires():
    def feature_map(x):
        for j in range(0, 64, 2):
            qml.IsingXX(x[j], [j, j + 1])

    @qml.qnode(qml.device("nfnet.qubit", wires=64))
    def kernel(x, y):
        feature_map(x)
        qml.adjoint(feature_map)(y)
        return qml.expval(qml.Projector([0] * 64, range(64)))

    x, y = np.random.default_rng(1).uniform(0, 0.5, (2, 64))
    exact = np.prod(np.cos((x - y)[::2] / 2) ** 2)
    assert kernel(x, y) == pytest.approx(exact)
    assert qml.set_shots(kernel, 4000)(x, y) == pytest.approx(exact, abs=0.04)


@pytest.mark.parametrize("prepare", [gates, lambda x, w: qml.CRot(0, 0, 0 * x[:, 0], [0, 1])])
def test_broadcast_counts_are_a_list(prepare):
    counts = qml.set_shots(node("nfnet.qubit", qml.counts, prepare), 10)(DATA, WEIGHTS)
    assert isinstance(counts, list) and [sum(one.values()) for one in counts] == [10] * 3


@pytest.mark.parametrize("shots", [None, 10])
def test_an_impossible_post_selection_is_named(shots):
    def select(x, w):
        qml.IsingXX(np.pi, [0, 1])
        qml.measure(0, postselect=0)

    with pytest.raises(qml.exceptions.DeviceError, match="post-selected results"):
        qml.set_shots(node("nfnet.qubit", lambda: qml.expval(qml.Z(1)), select), shots)(0, 0)
