"""One script of each kind that comes with the original NFNet, on its names alone."""

import gzip
import struct

import numpy as np
import pytest
import scipy.linalg

torch = pytest.importorskip("torch")
nt = pytest.importorskip("nfnet.torch")


@pytest.fixture(autouse=True)
def seeded():
    torch.manual_seed(1)


@pytest.fixture
def mnist(tmp_path, monkeypatch):
    """Three images in torchvision's files. The last is a ring."""
    monkeypatch.chdir(tmp_path)
    with pytest.raises(FileNotFoundError, match="torchvision"):
        nt.mnist_single_pdf(0, 0, 4)
    folder = tmp_path / "data/MNIST/raw"
    folder.mkdir(parents=True)
    images = np.ones((3, 28, 28), np.uint8)
    images[2] = 255 * (abs(np.hypot(*np.mgrid[:28, :28] - 13.5) - 8) < 2)
    raw = struct.pack(">4i", 0x803, 3, 28, 28) + images.tobytes()
    (folder / "train-images-idx3-ubyte.gz").write_bytes(gzip.compress(raw))
    (folder / "train-labels-idx1-ubyte").write_bytes(struct.pack(">2i3B", 0x801, 3, 0, 7, 0))
    return images


def trained(network, loss, steps):
    optimizer = torch.optim.Adam(network.parameters(), lr=0.1, betas=(0.5, 0.999))
    first = loss().item()
    for _ in range(steps):
        optimizer.zero_grad()
        loss().backward()
        optimizer.step()
    return first, loss().item()


def test_the_check_against_expm():
    pairs = [(0, 1), (3, 1), (0, 3), (2, 3)]
    params = torch.rand(len(pairs), 4, dtype=torch.float64)
    network = nt.Network(pairs, 4)
    network.manual_set_params(params)
    vector = np.eye(16)[0b1010]
    for pair, row in zip(pairs, params, strict=True):
        vector = scipy.linalg.expm(-1j * nt.initialize_sparse(4, *pair, *row).toarray()) @ vector
    basis = torch.tensor(nt.unpacknbits(np.arange(16)[:, None], 4))
    assert network(basis, basis[[0b1010] * 16]).detach().numpy() == pytest.approx(vector)


@pytest.mark.parametrize("size", [10, 100, 400])
def test_the_scaling_run(size):
    network = nt.Network(nt.get_nn_pairs((size,)), size).double()
    x = torch.tensor([[1, 0] * (size // 2)])
    y = network.sample(1, x, seed=1)
    assert y.sum() == size // 2
    whole = network.forward_partial_observation(y, x, torch.ones_like(x))
    assert whole.item() == pytest.approx(network(y, x).abs().item() ** 2, rel=1e-8, abs=0)


def test_the_pattern(mnist):
    image, original = nt.mnist_single_pdf(0, 1, 6)
    assert np.array_equal(original, mnist[2]) and image.sum().item() == pytest.approx(1)
    assert nt.mnist_single_pdf(7, 0, (2, 3))[0].numpy() == pytest.approx(np.full((2, 3), 1 / 6))
    pattern = (image > image.mean()).reshape(1, -1).int()
    network = nt.Network(nt.get_nn_pairs((36,)), 36).double()
    first, last = trained(network, lambda: -2 * network(pattern, pattern).abs().log().sum(), 60)
    assert first > 5 and last < 0.5


def test_the_born_machine(mnist):
    target = nt.mnist_single_pdf(0, 1, 4)[0].flatten()
    y = torch.tensor(nt.binary_basis((4,)))
    x, mask = torch.tensor([[1, 0] * 4] * 16), torch.tensor([[1] * 4 + [0] * 4] * 16)
    kernel = nt.mix_rbf_kernel(np.arange(16), np.arange(16), [0.25, 4])
    assert kernel[0, 2] == pytest.approx(np.exp(-8) + np.exp(-0.5))
    network = nt.Network(nt.get_nn_pairs((8,)) * 4, 8)

    def loss():
        difference = network.forward_partial_observation(y, x, mask) - target
        return nt.kernel_expect(kernel, difference, difference)

    first, last = trained(network, loss, 60)
    assert last < first / 10


def test_max_cut():
    y = torch.tensor(nt.binary_basis((4,)))
    cuts = (y != y.roll(1, 1)).sum(1)
    x, mask = torch.tensor([[1, 0] * 4] * 16), torch.tensor([[1] * 4 + [0] * 4] * 16)
    network = nt.Network(nt.get_nn_pairs((8,)) * 2, 8)
    _, last = trained(
        network, lambda: -network.forward_partial_observation(y, x, mask) @ (cuts * 1.0), 80
    )
    assert last < -3.8
