"""Exact simulation of free-fermion (matchgate) quantum circuits.

Make a `Circuit`, give it to `run`, and ask the `State` that comes back. Qubit 0 is always the
leftmost bit, and the first entry of an array. The functions here are the methods of one shared
`Simulator`. The JVM starts at first use, with any further flags from JAVA_OPTS.

Examples:
    >>> circuit = nfnet.QubitGates(2).gate("rxx", [0, 1], np.pi / 2).build()
    >>> nfnet.run(circuit, "00").distribution().round(6)
    array([0.5, 0. , 0. , 0.5])
"""

from importlib import metadata as _metadata

from nfnet import layouts
from nfnet._builders import Builder, QubitGates
from nfnet._calls import Unsupported, progress
from nfnet._circuit import Circuit, from_qiskit, load, loads
from nfnet._convert import PrecisionWarning
from nfnet._eigenmodes import Eigenmodes, Filling
from nfnet._explanation import Explanation
from nfnet._input import Input
from nfnet._simulator import SHARED as _SHARED
from nfnet._simulator import BackendStatus, Simulator, backends
from nfnet._state import Angles, Approximation, State, ValueAndGradient
from nfnet._trajectories import Estimate, LiveState, Samples, Trajectories

__version__ = _metadata.version("nfnet")

run = _SHARED.run
state = _SHARED.state
trajectories = _SHARED.trajectories
live = _SHARED.live
diagonalize = _SHARED.diagonalize
quench = _SHARED.quench
quench_entropy = _SHARED.quench_entropy
fidelities = _SHARED.fidelities
preparation = _SHARED.preparation
pfaffians = _SHARED.pfaffians

__all__ = [
    "Angles",
    "Approximation",
    "BackendStatus",
    "Builder",
    "Circuit",
    "Eigenmodes",
    "Estimate",
    "Explanation",
    "Filling",
    "Input",
    "LiveState",
    "PrecisionWarning",
    "QubitGates",
    "Samples",
    "Simulator",
    "State",
    "Trajectories",
    "Unsupported",
    "ValueAndGradient",
    "backends",
    "diagonalize",
    "fidelities",
    "from_qiskit",
    "layouts",
    "live",
    "load",
    "loads",
    "pfaffians",
    "preparation",
    "progress",
    "quench",
    "quench_entropy",
    "run",
    "state",
    "trajectories",
]
