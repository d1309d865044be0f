"""Qiskit's primitives of version 2, in Qiskit's bit order."""

from nfnet.qiskit._gradient import EstimatorGradient
from nfnet.qiskit._primitives import Estimator, Sampler

__all__ = ["Estimator", "EstimatorGradient", "Sampler"]
