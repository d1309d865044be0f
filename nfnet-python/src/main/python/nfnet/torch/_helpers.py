"""The helpers that the scripts of the original NFNet import."""

import importlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import ArrayLike, NDArray
from torch import Tensor

from nfnet import _convert as convert
from nfnet._calls import engine
from nfnet._jvm import bridge

_MNIST = Path("data", "MNIST", "raw")
_SIDE = 28
_MARGIN = 3


def unpacknbits(numbers: ArrayLike, bits: int, axis: int = -1) -> NDArray[np.int8]:
    """The binary digits of whole numbers, the highest first.

    Args:
        numbers: An array with an axis of length 1.
        bits: How many digits each number gets.
        axis: That axis, along which the digits go.

    Returns:
        An array of int8, whose axis now has the length `bits`.

    Examples:
        >>> nfnet.torch.unpacknbits([[1], [6]], 3)
        array([[0, 0, 1],
               [1, 1, 0]], dtype=int8)
    """
    last = np.moveaxis(np.asarray(numbers), axis, -1)
    if last.shape[-1] != 1:
        raise ValueError(f"Axis {axis} has the length {last.shape[-1]}. Give it the length 1.")
    return np.array(np.moveaxis(last >> np.arange(bits)[::-1] & 1, -1, axis), dtype=np.int8)


def initialize_sparse(N: int, i: int, j: int, a: float, b: float, c: float, d: float) -> Any:
    """The matrix of H = a n_i + b n_j + (c + id) a_i† a_j + h.c., which needs SciPy.

    Args:
        N: The number of qubits. Qubit 0 is the highest bit of an index.
        i: The gate's first mode.
        j: Its second mode.
        a: The energy of mode i.
        b: That of mode j.
        c: The real part of the hopping.
        d: Its imaginary part.

    Returns:
        A sparse matrix of shape (2^N, 2^N). A conserving gate is its exp(-iH).
    """
    if i == j or not (0 <= i < N and 0 <= j < N):
        raise ValueError(f"The modes are {i} and {j}. Give two different ones, from 0 to {N - 1}.")
    sparse = importlib.import_module("scipy.sparse")
    indices = np.arange(1 << N)
    bits = unpacknbits(indices[:, None], N).astype(int)
    before = indices[(bits[:, i] == 0) & (bits[:, j] == 1)]
    after = before ^ (1 << N - 1 - int(i)) ^ (1 << N - 1 - int(j))
    signs = 1 - 2 * (bits[before, min(i, j) + 1 : max(i, j)].sum(1) % 2)
    hop = sparse.csr_matrix((complex(c, d) * signs, (after, before)), shape=(1 << N, 1 << N))
    return (
        sparse.diags(float(a) * bits[:, i] + float(b) * bits[:, j]) + hop + hop.conj().T
    ).tocsr()


def mix_rbf_kernel(x: Any, y: Any, sigma_list: Iterable[float]) -> Any:
    """The matrix Σ_σ exp(-‖x_i - y_j‖² / 2σ).

    Args:
        x: I numbers, or I rows.
        y: J of the same.
        sigma_list: The widths σ.

    Returns:
        An array of shape (I, J), or a tensor if x is one.
    """
    left, right = (np.asarray(one, dtype=float).reshape(len(one), -1) for one in (x, y))
    squares = ((left[:, None] - right[None]) ** 2).sum(-1)
    kernel = sum(np.exp(-squares / (2 * sigma)) for sigma in sigma_list)
    return torch.as_tensor(kernel) if isinstance(x, Tensor) else kernel


def kernel_expect(K: Any, p: Any, q: Any) -> Any:
    """The number pᵀ K q, which is differentiable.

    Args:
        K: A matrix of shape (I, J).
        p: A vector of I numbers.
        q: A vector of J numbers.

    Returns:
        A tensor if any argument is one, in the widest of their types; otherwise a number.
    """
    if not any(isinstance(one, Tensor) for one in (K, p, q)):
        return np.asarray(p) @ np.asarray(K) @ np.asarray(q)
    matrix, left, right = map(torch.as_tensor, (K, p, q))
    dtype = torch.promote_types(torch.promote_types(left.dtype, right.dtype), matrix.dtype)
    return left.to(dtype) @ matrix.to(dtype) @ right.to(dtype)


@engine
def _idx(name: str, shape: tuple[int, ...]) -> NDArray[np.uint8]:
    """The items of one of MNIST's files, each of this shape."""
    plain, packed = _MNIST / name, _MNIST / (name + ".gz")
    if not plain.exists() and not packed.exists():
        raise FileNotFoundError(
            f"{plain} is missing. Fetch it with "
            "torchvision.datasets.MNIST('./data', download=True)."
        )
    items = bridge().idx(str((plain if plain.exists() else packed).resolve()), convert.ints(shape))
    return np.array(items, dtype=np.int8).view(np.uint8).reshape(-1, *shape)


def mnist_single_pdf(digit: int, index: int, size: int | Sequence[int]) -> tuple[Tensor, Tensor]:
    """One image of MNIST's training set as a distribution. It reads the files under ./data.

    Args:
        digit: The digit, from 0 to 9.
        index: Which of that digit's images.
        size: The side of the result, or its rows and its columns.

    Returns:
        The central 22×22 pixels, resized and scaled to sum 1; and the 28×28 original.
    """
    images = _idx("train-images-idx3-ubyte", (_SIDE, _SIDE))
    places = np.flatnonzero(_idx("train-labels-idx1-ubyte", ()) == digit)
    if not -len(places) <= index < len(places):
        raise ValueError(f"There are {len(places)} images of {digit}. Use a lower index.")
    original = torch.tensor(images[places[index]])
    centre = original[None, None, _MARGIN:-_MARGIN, _MARGIN:-_MARGIN].to(torch.get_default_dtype())
    shape = [int(side) for side in np.broadcast_to(size, 2)]
    small = torch.nn.functional.interpolate(centre, shape, mode="bilinear", antialias=True)[0, 0]
    return small / small.sum(), original
