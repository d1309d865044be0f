"""Pairs of modes, as arrays of shape (gates, 2). `numpy.tile(pairs, (r, 1))` repeats them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nfnet._calls import quick
from nfnet._jvm import bridge, java

__all__ = ["all_pairs", "chain", "grid", "ring", "star"]


@quick
def _pairs(name: str, *sizes: int) -> NDArray[Any]:
    return np.array(bridge().pairs(getattr(java("circuit.Layout"), name)(*sizes))).reshape(-1, 2)


def chain(qubits: int) -> NDArray[Any]:
    """Neighbours on a chain: (0, 1), (2, 3), ... and then (1, 2), (3, 4), ...

    Args:
        qubits: The length of the chain.

    Examples:
        >>> nfnet.layouts.chain(4).tolist()
        [[0, 1], [2, 3], [1, 2]]
    """
    return _pairs("chain", qubits)


def ring(qubits: int) -> NDArray[Any]:
    """The pairs of `chain`, and then (0, n-1).

    Args:
        qubits: The length of the ring.
    """
    return _pairs("ring", qubits)


def star(qubits: int) -> NDArray[Any]:
    """The pairs (i, n-1), for each i below n-1.

    Args:
        qubits: The number n.
    """
    return _pairs("star", qubits)


def grid(rows: int, columns: int) -> NDArray[Any]:
    """Each edge of a periodic grid, whose qubits are numbered row by row.

    Args:
        rows: The number of rows.
        columns: The qubits in each.
    """
    return _pairs("grid", rows, columns)


def all_pairs(qubits: int) -> NDArray[Any]:
    """Every pair i < j.

    Args:
        qubits: The number of qubits.
    """
    return _pairs("all", qubits)
