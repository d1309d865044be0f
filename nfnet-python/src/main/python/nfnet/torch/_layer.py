"""A circuit with named inputs as a module."""

from collections.abc import Sequence
from typing import Any

import torch
from torch import Tensor

from nfnet import _input, _operators
from nfnet._circuit import Circuit, as_circuit
from nfnet._convert import Observables
from nfnet._simulator import SHARED, Simulator
from nfnet.torch._functions import expectation


class Layer(torch.nn.Module):
    """The means of a circuit with named inputs. Some inputs take the data; the rest are trained.

    Args:
        circuit: A circuit from OpenQASM or `QubitGates`, or a Qiskit circuit with parameters.
        observables: One observable, or a list of M.
        features: The F inputs that take the data, as names or as Qiskit's parameters.
        input: The state that the circuit starts from; None is all zeros.
        simulator: Where it runs.

    Attributes:
        weights: The other inputs, in the order of `names`. They start uniform in [0, π).
        names: Their names.

    Examples:
        >>> gates = nfnet.QubitGates(2).input("x", 0).input("w", 0)
        >>> gates = gates.gate("rxx", [0, 1], "inputs[0] * inputs[1]")
        >>> layer = nfnet.torch.Layer(gates.build(), ["Z0", "Z1"], features=["x"])
        >>> layer(torch.rand(5, 1)).shape, layer.names
        (torch.Size([5, 2]), ('w',))
    """

    def __init__(
        self,
        circuit: Circuit | Any,
        observables: Observables,
        features: Sequence[Any] = (),
        input: _input.Start = None,
        simulator: Simulator = SHARED,
    ) -> None:
        super().__init__()
        self.circuit = as_circuit(circuit)
        sums, batched = _operators.sums(observables, self.circuit.qubits)
        self.observables = sums if batched else sums[0]
        self.input, self.simulator = _input.kept(input), simulator
        fed = [str(feature) for feature in features]
        self.names = tuple(name for name in self.circuit.inputs if name not in fed)
        if sorted([*fed, *self.names]) != sorted(self.circuit.inputs):
            raise ValueError(
                f"The features {fed} do not fit. Name inputs of the circuit, once each."
            )
        places = {name: place for place, name in enumerate([*fed, *self.names])}
        self._order = [places[name] for name in self.circuit.inputs]
        self.weights = torch.nn.Parameter(torch.pi * torch.rand(len(self.names)))

    def forward(self, data: Tensor | None = None) -> Tensor:
        """The means at the present weights.

        Args:
            data: The features, of shape (F,) or (B, F); nothing if there are none.

        Returns:
            A tensor of shape (B, M), without the axes that the arguments do not have.
        """
        data = self.weights[:0] if data is None else data
        values = torch.cat([data, self.weights.expand(*data.shape[:-1], -1)], -1)
        if values.shape[-1] != len(self._order):
            features = len(self._order) - len(self.names)
            raise ValueError(f"The data has {data.shape[-1]} features. Give {features}.")
        arguments = values[..., self._order], self.input, self.observables, self.simulator
        return expectation(self.circuit, *arguments, by="inputs")
