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
    """The pairs of neighbours on a ring or a periodic grid.

    Args:
        geometry: (N,) for a ring, whose pairs start at even sites and then at odd ones; or (rows,
            columns), where each site is paired with the one below and then the one to its right.

    Returns:
        A list of pairs.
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
    """All bit strings of a shape, in counting order.

    Args:
        geometry: That shape, with k bits in all.

    Returns:
        An array of shape `(2^k, *geometry)`.
    """
    size = math.prod(geometry)
    bits: NDArray[Any] = np.arange(1 << size)[:, None] >> np.arange(size)[::-1] & 1
    return bits.reshape(-1, *geometry)


class Network(torch.nn.Module):
    """A conserving gate for each pair, as a module. Its parameters start uniform in [0, π).

    Args:
        conn_list: The L pairs of modes.
        N: The number of qubits.
        simulator: Where it runs.

    Attributes:
        params: The parameters, of shape (L, 4), as `Circuit.of` explains them.
    """

    def __init__(
        self, conn_list: Sequence[Sequence[int]], N: int, simulator: Simulator = SHARED
    ) -> None:
        super().__init__()
        self.conn_list = np.asarray(conn_list)
        self.N = N
        self.simulator = simulator
        self.params = torch.nn.Parameter(torch.pi * torch.rand(len(conn_list), 4))

    def manual_set_params(self, params: Any) -> None:
        """Sets the parameters. Their precision never falls.

        Args:
            params: An array of shape (L, 4), or (L, 6) for general gates.
        """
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
        """Draws exact shots of all qubits.

        Args:
            shots: How many.
            x: The N bits of the input; None is all zeros, which conserving gates leave as it is.
            seed: A number or a NumPy generator.

        Returns:
            A tensor of 0 and 1, of shape (shots, N).
        """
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
        """The amplitudes ⟨y|U|x⟩.

        Args:
            y: Outcomes, of shape (B, N).
            x: Inputs, of the same shape.

        Returns:
            A complex tensor of shape (B,).
        """
        return amplitude(self._gates(), self.params, x, y, self.simulator)

    def forward_partial_observation(self, y: Tensor, x: Tensor, mask: Tensor) -> Tensor:
        """The probabilities of outcomes of some qubits.

        Args:
            y: The bits of those k qubits, of shape (B, k).
            x: Inputs, of shape (B, N).
            mask: A tensor of shape (B, N), with a 1 for each of those qubits.

        Returns:
            A tensor of shape (B,).
        """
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
