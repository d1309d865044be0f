"""Gradients by a file's inputs through noise and measurements: right, or refused with a reason."""

import os

import nfnet
import numpy as np

NAMES = ["p0", "p1", "p2"]


def gates(random, n, is_ising):
    for _ in range(random.integers(3, 12)):
        j, one = random.integers(n - 1), f"q[{random.integers(n)}]"
        pair, angle = f"q[{j}],q[{j + 1}]", f"{random.choice([1, 2, -1])}*{random.choice(NAMES)}"
        transpiled = f"cx {pair}; rz({angle}) q[{j + 1}]; cx {pair}"
        ising = [f"rzz({angle}) {pair}", transpiled, f"rx({angle}) {one}", f"rx({angle}) {one}"]
        others = [f"rxx({angle}) {pair}", f"ryy({angle}) {pair}", f"rz({angle}) {one}"] * 2
        yield random.choice(ising if is_ising else [*others, f"x {one}", f"measure {one} -> m[0]"])


def error(random):
    """That of one gradient, against finite differences. Some angles are 0 on purpose."""
    n, is_ising = random.integers(2, 5), random.random() < 0.4
    tilts = [f"ry({name}) q[{random.integers(n)}];" * (random.random() < 0.3) for name in NAMES]
    text = "OPENQASM 3;" + "".join(f"input float {name};" for name in NAMES)
    text += f"qubit[{n}] q; bit[1] m; {tilts[0]} {';'.join(gates(random, n, is_ising))}; {tilts[1]}"
    noise = {str(random.choice(["depolarize", "flip", "dephase"])): 0.1}
    start, j = "".join(random.choice(list("01+r"), n)), random.integers(n - 1)
    mean = f"X{j} + 0.6 Z{j} Z{j + 1}" if is_ising else f"Z{j} + 0.6 X{j} Y{j + 1}"

    def state(values):
        circuit = nfnet.loads(text, dict(zip(NAMES, values, strict=True)))
        return nfnet.run(circuit.with_noise(noise), start)

    at = random.uniform(-2, 2, 3) * (random.random(3) > 0.15)
    found = state(at).by("inputs").differentiate_expectation(mean).gradient
    steps = 1e-4 * np.eye(3)
    rises = [state(at + d).expectation(mean) - state(at - d).expectation(mean) for d in steps]
    return abs(found - np.array(rises) / 2e-4).max()


def test_gradients_are_right_or_refused():
    trials, refused = 100 * int(os.environ.get("NFNET_TRIALS", "1")), 0
    for seed in range(trials):
        try:
            assert error(np.random.default_rng(seed)) < 1e-5, seed
        except ValueError as reason:
            known = ("not quadratic", "not free-fermion", "no free-fermion gates")
            assert any(words in str(reason) for words in known), seed
            refused += 1
    assert refused < trials / 4
