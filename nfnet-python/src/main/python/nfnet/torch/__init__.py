"""Differentiable questions for PyTorch, and the names that the original NFNet's scripts use.

Each function takes a circuit, and a tensor in place of its parameters. The way back is one adjoint
pass. They have first derivatives, and work under `torch.func.grad`, `vmap`, `jacrev` and
`torch.compile`.
"""

from nfnet.torch._functions import (
    amplitude,
    distribution,
    expectation,
    log_probability,
    probability,
)
from nfnet.torch._helpers import (
    initialize_sparse,
    kernel_expect,
    mix_rbf_kernel,
    mnist_single_pdf,
    unpacknbits,
)
from nfnet.torch._layer import Layer
from nfnet.torch._network import Network, binary_basis, get_nn_pairs

__all__ = [
    "Layer",
    "Network",
    "amplitude",
    "binary_basis",
    "distribution",
    "expectation",
    "get_nn_pairs",
    "initialize_sparse",
    "kernel_expect",
    "log_probability",
    "mix_rbf_kernel",
    "mnist_single_pdf",
    "probability",
    "unpacknbits",
]
