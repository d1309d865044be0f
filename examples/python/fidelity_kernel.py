"""A support vector machine whose kernel is the fidelity between the states of two samples."""

import nfnet
import numpy as np
from sklearn.datasets import make_circles
from sklearn.svm import SVC

points, labels = make_circles(200, noise=0.1, factor=0.4, random_state=1)
circuit = nfnet.Circuit.random(16, np.tile(nfnet.layouts.chain(16), (2, 1)), "general", seed=1)
encoding = np.random.default_rng(1).normal(0, 0.2, (2, len(circuit.parameters)))
train, test = np.split(circuit.parameters + points @ encoding, [150])

machine = SVC(kernel="precomputed").fit(nfnet.fidelities(circuit, train), labels[:150])
print("accuracy:", machine.score(nfnet.fidelities(circuit, test, train), labels[150:]))
