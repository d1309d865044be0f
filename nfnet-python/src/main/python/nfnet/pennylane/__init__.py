"""The PennyLane device nfnet.qubit."""

from nfnet.pennylane._device import Device

__all__ = ["Device"]
