"""Differentiable questions for PyTorch, and the network of NFNet's paper."""

from nfnet.torch._functions import (
    amplitude,
    distribution,
    expectation,
    log_probability,
    probability,
)
from nfnet.torch._network import Network, binary_basis, get_nn_pairs

__all__ = [
    "Network",
    "amplitude",
    "binary_basis",
    "distribution",
    "expectation",
    "get_nn_pairs",
    "log_probability",
    "probability",
]
