"""A circuit's steps as boxes for Qiskit to draw."""

import importlib
from collections.abc import Iterable
from typing import Any


def boxes(qubits: int, steps: Iterable[dict[str, Any]]) -> Any:
    try:
        qiskit = importlib.import_module("qiskit.circuit")
    except ImportError:
        raise ImportError("Qiskit draws the circuit. Install it with pip install qiskit.") from None
    picture = qiskit.QuantumCircuit(qubits)
    for step in steps:
        terms = step.get("terms", [step])
        on = [mode for term in terms for mode in term.get("modes", ())]
        on = list(dict.fromkeys(on)) or ([step["qubit"]] if "qubit" in step else [*range(qubits)])
        numbers = [step[key] for key in ("time", "probability", "strength") if key in step]
        shown = [round(number, 2) for number in step.get("params", numbers)]
        name = step["type"] + (" if" if "if" in step else "")
        picture.append(qiskit.Instruction(name + " ", len(on), 0, shown), on)
    return picture
