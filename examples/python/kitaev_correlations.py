"""The correlations in the ground state of a Kitaev chain, with hopping 1 and pairing 1."""

import nfnet
import numpy as np

right = np.eye(60, k=1)
modes = nfnet.diagonalize(-(right + right.T) - 0.5 * np.eye(60), pairing=right - right.T)
state = nfnet.state(modes.ground_state())
print("hopping from site 30:", state.correlations()[30, 30:34].real.round(4))
print("pairing from site 30:", state.pairings()[30, 30:34].real.round(4))
