"""Rows of parameters, named inputs and function transforms in PyTorch."""

import nfnet
import numpy as np
import pytest

torch = pytest.importorskip("torch")
nt = pytest.importorskip("nfnet.torch")

BITS = torch.tensor([[1, 0, 1], [0, 1, 1]])
QUESTIONS = {
    "probability": lambda c, p, x, **k: nt.probability(c, p, x, ["110", "1..", "011"], **k),
    "log_probability": lambda c, p, x, **k: nt.log_probability(c, p, x, "1.0", **k),
    "amplitude": lambda c, p, x, **k: nt.amplitude(c, p, x, ["110", "000", "101"], **k),
    "distribution": lambda c, p, x, **k: nt.distribution(c, p, x, [2, 0], **k),
    "expectation": lambda c, p, x, **k: nt.expectation(c, p, x, ["Z0 Z2", "X1 Y2 + Z1"], **k),
}
QASM = """OPENQASM 3; input float a; input float b; qubit[3] q;
ry(b / 3) q[0]; rxx(a) q[0],q[1]; rz(a * b) q[1]; ryy(b) q[1],q[2]; rxx(0.3) q[0],q[1];"""


def subject(by):
    if by == "inputs":
        circuit, length = nfnet.loads(QASM, {"a": 1, "b": 1}), 2
    else:
        circuit, length = nfnet.Circuit.random(3, [(0, 1), (1, 2)], "general", 1), 12
    return circuit, torch.tensor(np.random.default_rng(1).uniform(0, 2, (2, length)))


@pytest.mark.parametrize("by", ["parameters", "inputs"])
@pytest.mark.parametrize("name", QUESTIONS)
def test_rows_equal_single_calls_and_have_gradients(name, by):
    circuit, rows = subject(by)

    def ask(p, x):
        return QUESTIONS[name](circuit, p, x, by=by)

    if (name, by) == ("amplitude", "inputs"):
        with pytest.raises(ValueError, match="no amplitudes"):
            ask(rows, "101")
        return
    for inputs, each in (("101", ["101"] * 2), (BITS, BITS), (["101", "011"], BITS)):
        singles = torch.stack([ask(p, x) for p, x in zip(rows, each, strict=True)])
        torch.testing.assert_close(ask(rows, inputs), singles)
    torch.testing.assert_close(torch.func.vmap(ask)(rows, BITS), singles)
    torch.testing.assert_close(ask(rows[:1], "101"), singles[:1])
    assert torch.autograd.gradcheck(lambda p: ask(p, BITS), rows.clone().requires_grad_())

    def real(p, x=BITS[0]):
        return ask(p, x).real

    jacobian = torch.autograd.functional.jacobian(real, rows[0])
    torch.testing.assert_close(torch.func.jacrev(real)(rows[0]), jacobian)
    per_sample = torch.func.vmap(torch.func.grad(lambda p, x: real(p, x).sum()), (None, 0))
    total = jacobian.reshape(-1, rows.shape[1]).sum(0)
    torch.testing.assert_close(per_sample(rows[0], BITS)[0], total)


def test_named_inputs_agree_with_a_file_that_is_read_anew():
    circuit, rows = subject("inputs")
    fresh = [nfnet.loads(QASM, dict(zip("ab", row.tolist(), strict=True))) for row in rows]
    found = nt.expectation(circuit, rows, None, "Z1 + X0", by="inputs")
    assert found.tolist() == pytest.approx([nfnet.run(one).expectation("Z1 + X0") for one in fresh])
    gram = nfnet.fidelities(circuit, rows.numpy(), by="inputs")
    assert gram[0, 1] == pytest.approx(
        nfnet.run(fresh[0] + fresh[1].inverse()).probability("000"), abs=1e-9
    )


def test_as_many_inputs_as_rows_and_outcomes_are_told_apart_by_their_shape():
    circuit, rows = subject("parameters")
    with pytest.warns(UserWarning, match="one for each outcome"):
        found = nt.probability(circuit, rows, BITS, BITS)
    torch.testing.assert_close(found, nt.probability(circuit, rows, BITS[None], BITS))
    paired = nt.probability(circuit, rows, BITS[:, None], BITS[:, None])
    torch.testing.assert_close(paired[:, 0], found.diagonal())


def test_vmap_is_one_call(monkeypatch):
    circuit, rows = subject("parameters")
    calls, value = [], nfnet._batch.Question.value
    monkeypatch.setattr(nfnet._batch.Question, "value", lambda *a: calls.append(1) or value(*a))
    assert torch.func.vmap(lambda p: nt.expectation(circuit, p, None, "Z0"))(rows).shape == (2,)
    assert len(calls) == 1


@pytest.mark.parametrize("by", ["parameters", "inputs"])
def test_a_noisy_energy_has_a_gradient(by):
    circuit, rows = subject(by)
    noisy = circuit.with_noise("depolarize=0.05,dephase=0.1")
    assert torch.autograd.gradcheck(
        lambda p: nt.expectation(noisy, p, "010", "Z1 + X0 X1", by=by), rows.requires_grad_()
    )


def test_a_second_derivative_is_refused():
    circuit, rows = subject("parameters")
    with pytest.raises(RuntimeError, match="first derivatives"):
        torch.autograd.functional.hessian(lambda p: nt.expectation(circuit, p, None, "Z0"), rows[0])


def test_a_layer_learns_and_compiled_code_calls_it():
    torch.manual_seed(1)
    layer = nt.Layer(subject("inputs")[0], "Z1", features=["b"]).double()
    data = torch.linspace(0, 1, 8, dtype=torch.float64)[:, None]
    wanted = layer(data).detach()
    layer.weights.data += 0.3
    optimizer = torch.optim.Adam(layer.parameters(), 0.03)
    loss = torch.compile(lambda: ((layer(data) - wanted) ** 2).mean(), backend="aot_eager")
    for _ in range(60):
        optimizer.zero_grad()
        loss().backward()
        optimizer.step()
    assert loss().item() < 1e-4
    network = nt.Network([(0, 1), (1, 2)], 3)
    compiled = torch.compile(network, backend="aot_eager")
    torch.testing.assert_close(compiled(BITS, BITS), network(BITS, BITS))
    own = torch.compile(lambda x: x * nfnet.state("1").expectation("Z0"), backend="eager")
    assert own(torch.ones(())).item() == -1


def test_likely_slips_name_their_remedy():
    circuit, rows = subject("inputs")
    with pytest.raises(ValueError, match="by='inputs'"):
        nt.expectation(circuit._unbound(), rows, None, "Z0")
    with pytest.raises(TypeError, match="one tensor"):
        nt.expectation(circuit, {"a": rows[0, 0]}, None, "Z0", by="inputs")
    with pytest.raises(ValueError, match="type dict .* give the keys"):
        nfnet.run(circuit).probability({"000": 1})
    circuit, rows = subject("parameters")
    with pytest.raises(ValueError, match="wrong parity"):
        nt.distribution(circuit, rows.requires_grad_(), None).log().sum().backward()
