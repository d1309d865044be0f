"""Gradients of the estimator's means."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from qiskit.primitives import DataBin, PrimitiveJob, PubResult
from qiskit.primitives.containers.estimator_pub import EstimatorPub

from nfnet._batch import Lists, Question
from nfnet._simulator import SHARED, Simulator
from nfnet.qiskit._primitives import Noise, _Primitive, as_read, by_row
from nfnet.qiskit._translate import translate


class EstimatorGradient(_Primitive):
    """Exact means with their derivatives by a circuit's parameters, from adjoint passes.

    Args:
        noise: As `Circuit.with_noise` takes it. It must be Pauli noise, and the observables
            must then be quadratic.
        simulator: Where it runs.

    Examples:
        >>> from qiskit.circuit import Parameter, QuantumCircuit
        >>> circuit = QuantumCircuit(2)
        >>> _ = circuit.rxx(Parameter("t"), 0, 1)
        >>> job = nfnet.qiskit.EstimatorGradient().run([(circuit, "IZ", [0.5])])
        >>> job.result()[0].data.gradients.round(4)  # The slope of cos t.
        array([-0.4794])
    """

    def __init__(self, *, noise: Noise = None, simulator: Simulator = SHARED) -> None:
        super().__init__(None, noise, simulator)

    def run(self, pubs: Iterable[Any]) -> PrimitiveJob:
        """Starts a job.

        Args:
            pubs: Tuples of a circuit, observables and parameter values, as the Estimator takes.

        Returns:
            A job with a result for each pub. Its `data.evs` has the pub's shape, and
            `data.gradients` one more axis, in the order of `circuit.parameters`.
        """
        return self._job(self._answer, [EstimatorPub.coerce(pub) for pub in pubs])

    def _answer(self, pub: EstimatorPub, _: np.random.Generator) -> PubResult:
        circuit = translate(pub.circuit)
        circuit = circuit.with_noise(self._noise) if self._noise else circuit
        rows = pub.parameter_values.as_array(pub.circuit.parameters)
        values = np.zeros(pub.shape)
        gradients = np.zeros((*pub.shape, pub.circuit.num_parameters))
        for binding, sums in by_row(pub).items():
            question = Question("expectation", self._simulator, circuit, "inputs")
            for place, terms in sums.items():
                question.subject = [as_read(terms, circuit._readout_error())]
                arguments = rows[binding][None], Lists(None), None
                values[place] = question.value(*arguments).item()
                gradients[place] = question.gradient(*arguments, np.ones((1, 1)))[0]
        return PubResult(
            DataBin(evs=values, gradients=gradients, shape=pub.shape),
            metadata={"circuit_metadata": pub.circuit.metadata},
        )
