"""A domain wall melts ballistically in a clean chain, and by diffusion under dephasing."""

import nfnet
import numpy as np

hopping = np.eye(200, k=1) + np.eye(200, k=-1)
densities = [f"[{j}^ {j}]" for j in range(200)]
for rate in (0, 2):
    profile = nfnet.quench(hopping, "1x100,0x100", [5, 20], densities, dephasing=rate)
    print(f"dephasing {rate}: particles that crossed", profile[:, 100:].sum(1).round(2))
