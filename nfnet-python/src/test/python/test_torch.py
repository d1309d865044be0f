import itertools

import nfnet
import numpy as np
import pytest
from test_core import python

torch = pytest.importorskip("torch")
nt = pytest.importorskip("nfnet.torch")

X = torch.tensor([[1, 0, 1, 0], [0, 1, 1, 0], [0, 1, 0, 0]])
Y = torch.tensor([[0, 1, 0, 1], [0, 1, 1, 0], [0, 0, 0, 1]])


@pytest.mark.parametrize("kind", ["conserving", "general"])
@pytest.mark.parametrize(
    "question",
    [
        lambda c, p: nt.probability(c, p, X, Y),
        lambda c, p: nt.log_probability(c, p, "1+00", ["1...", "0110"]),
        lambda c, p: nt.amplitude(c, p, X, Y),
        lambda c, p: nt.distribution(c, p, "1010", [2, 0]),
        lambda c, p: nt.expectation(c, p, "1010", "Z0 Z2 + X1 Y2"),
        lambda c, p: nt.expectation(c, p, "+010", ["Z1", "X0"]),
    ],
)
def test_gradcheck(kind, question):
    circuit = nfnet.Circuit.random(4, np.tile(nfnet.layouts.ring(4), (2, 1)), kind, 1)
    parameters = torch.tensor(circuit.parameters, requires_grad=True)
    assert torch.autograd.gradcheck(lambda p: question(circuit, p), parameters)
    single = parameters.detach().float().requires_grad_()
    result = question(circuit, single).abs().sum()
    result.backward()
    assert result.dtype == single.grad.dtype == torch.float32


def test_the_network_has_the_papers_names():
    assert nt.get_nn_pairs((4,)) == [(0, 1), (2, 3), (1, 2), (3, 0)]
    assert nt.get_nn_pairs((2, 3))[4:8] == [(2, 5), (2, 0), (3, 0), (3, 4)]
    network = nt.Network([(0, 1)], 3)
    network.manual_set_params(torch.tensor([[0, 0, 0.5, 0]]))
    basis = torch.tensor(nt.binary_basis(geometry=(3,)))
    x = basis[[4] * 8]
    assert network(basis, x).tolist() == pytest.approx(
        [0, 0, -1j * np.sin(0.5), 0, np.cos(0.5), 0, 0, 0], abs=1e-6
    )
    mask = torch.tensor([[0, 1, 1], [1, 0, 1]])
    assert network.forward_partial_observation(
        torch.tensor([[1, 0], [1, 0]]), x[:2], mask
    ).tolist() == pytest.approx([np.sin(0.5) ** 2, np.cos(0.5) ** 2])


PRODUCTS = {
    "numpy": "import numpy; a = numpy.random.rand(1500, 1500); numpy.linalg.inv(a @ a)",
    "torch": "import torch; a = torch.rand(1500, 1500); torch.linalg.inv(a @ a)",
    "engine": (
        "import nfnet; nfnet.diagonalize('+'.join(f'X{j} X{j+1} + Z{j}' for j in "
        "range(300))).ground_state()"
    ),
}


@pytest.mark.parametrize("order", list(itertools.permutations(PRODUCTS)))
@pytest.mark.long
def test_large_products_share_a_process(order):
    assert python("\n".join(PRODUCTS[name] for name in order * 2) + "\nprint('done')") == "done"


def test_no_precision_is_lost_in_silence():
    hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0, 0]])
    found = nfnet.torch.probability(hop, torch.tensor([0, 0, 1, 0]), "10", "01")
    assert found.item() == pytest.approx(np.sin(1) ** 2)
    network = nfnet.torch.Network([(0, 1)], 2).double()
    for rows in ([[0, 0, 0.1, 0]], torch.ones(1, 4)):
        network.manual_set_params(rows)
        assert network.params.dtype == torch.float64 and network.params[0, 2].item() in (0.1, 1)
    with pytest.warns(nfnet.PrecisionWarning, match="log_probability"):
        nfnet.torch.probability(hop, torch.tensor([0, 0, 1e-25, 0]), "10", "01")
