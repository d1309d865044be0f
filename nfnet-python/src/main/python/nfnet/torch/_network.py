"""The names that the scripts of the original NFNet use."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from nfnet._circuit import Circuit
from nfnet._convert import Seed
from nfnet._simulator import SHARED, Simulator
from nfnet.torch._functions import amplitude, eager, probability


def get_nn_pairs(geometry: Sequence[int]) -> list[tuple[int, int]]:
    """Periodic neighbours: of (N,), from even sites and then odd; of (rows, columns), below and
    then right.
    """
    if len(geometry) == 1:
        (size,) = geometry
        return [(i, (i + 1) % size) for first in (0, 1) for i in range(first, size, 2)]
    rows, columns = geometry
    sites = rows * columns
    return [
        (site, other)
        for site in range(sites)
        for other in ((site + columns) % sites, site - site % columns + (site + 1) % columns)
    ]


def binary_basis(geometry: Sequence[int]) -> NDArray[Any]:
    """All bit strings of that shape, in counting order."""
    size = math.prod(geometry)
    bits: NDArray[Any] = np.arange(1 << size)[:, None] >> np.arange(size)[::-1] & 1
    return bits.reshape(-1, *geometry)


class Network(torch.nn.Module):
    """A conserving gate for each pair, with parameters uniform in [0, π)."""

    def __init__(
        self, conn_list: Sequence[Sequence[int]], N: int, simulator: Simulator = SHARED
    ) -> None:
        super().__init__()
        self.conn_list = np.asarray(conn_list)
        self.N = N
        self.simulator = simulator
        self.params = torch.nn.Parameter(torch.pi * torch.rand(len(conn_list), 4))

    def manual_set_params(self, params: Any) -> None:
        """Sets rows of 4 parameters, or rows of 6 for general gates. The precision never falls."""
        own = self.params.dtype
        given = torch.as_tensor(params, dtype=None if hasattr(params, "dtype") else own).detach()
        given = given.to(self.params.device, torch.promote_types(given.dtype, own))
        Circuit.of(self.N, self.conn_list, given.cpu().numpy())
        # The same tensor stays, so an optimiser that holds it goes on.
        self.params.data = given.clone()
        self.params.grad = None

    @eager
    def _gates(self) -> Circuit:
        """The same gates with parameters of 0, which needs no look at a tensor that is traced."""
        return Circuit.of(self.N, self.conn_list, np.zeros(self.params.shape))

    @eager
    def sample(self, shots: int, x: Any = None, seed: Seed = None) -> Tensor:
        """Exact shots."""
        start = x.cpu().numpy() if isinstance(x, Tensor) else x
        found = self.simulator.run(self.circuit(), start).sample(shots, seed=seed)
        return torch.tensor(found, dtype=torch.int64, device=self.params.device)

    def extra_repr(self) -> str:
        return f"{len(self.conn_list)} gates on {self.N} qubits"

    @eager
    def circuit(self) -> Circuit:
        """The circuit with the present parameters."""
        return Circuit.of(self.N, self.conn_list, self.params.detach().cpu().numpy())

    def forward(self, y: Tensor, x: Tensor) -> Tensor:
        """The amplitudes ⟨y|U|x⟩ for rows of bits."""
        return amplitude(self._gates(), self.params, x, y, self.simulator)

    def forward_partial_observation(self, y: Tensor, x: Tensor, mask: Tensor) -> Tensor:
        """The probability that the qubits where a row of the mask is 1 give that row of y."""
        measured, bits = torch.as_tensor(mask).cpu() != 0, torch.as_tensor(y).cpu()
        if (
            measured.ndim != 2
            or bits.shape[:-1] != measured.shape[:-1]
            or (measured.sum(1) != bits.shape[1]).any()
        ):
            raise ValueError(
                "The mask does not fit y. Give it a row for each of y's, with a 1 for each of "
                "its bits."
            )
        outcomes = torch.full(measured.shape, -1.0).masked_scatter(
            measured, bits.to(torch.get_default_dtype())
        )
        return probability(self._gates(), self.params, x, outcomes, self.simulator)
