"""The edge modes of a Su-Schrieffer-Heeger chain, whose weak bonds lie at its ends."""

import nfnet
import numpy as np

bonds = np.resize([0.5, 1.0], 39)
modes = nfnet.diagonalize(np.diag(bonds, 1) + np.diag(bonds, -1))
edge = modes.orbitals[np.argmin(abs(modes.orbital_energies))]
print("energy:", abs(modes.orbital_energies).min().round(5))
print("weight on the first sites:", (abs(edge[:5]) ** 2).round(4))
