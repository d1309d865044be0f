# %% [markdown]
# # A Kitaev chain
#
# The Kitaev chain is a wire of fermions that hop, and that are made and removed in pairs:
#
#     H = Σ_j (-a_j† a_j+1 + a_j† a_j+1† + h.c.) - μ Σ_j n_j
#
# For |μ| below 2 it is topological, and has one mode of zero energy that is split between its two
# ends. We find that mode, and then watch a quench with and without dephasing.
#
# A comment that starts with `# ->` shows what is printed.

# %%
import matplotlib.pyplot as plt
import nfnet
import numpy as np

# %% [markdown]
# ## The ground state
#
# NFNet takes H as a hopping matrix h and a skew pairing matrix Δ, in the form
# `H = Σ h_ij a_i† a_j + ½ Σ (Δ_ij a_i† a_j† + h.c.)`.

# %%
n = 100
right = np.eye(n, k=1)
pairing = right - right.T


def hopping(mu):
    return -(right + right.T) - mu * np.eye(n)


modes = nfnet.diagonalize(hopping(1.5), pairing=pairing)
print(f"{modes.ground_energy:.4f}", modes.mode_energies[:3].round(4))
# -> -188.9551 [0.     0.5031 0.5124]

# %% [markdown]
# The first mode costs no energy, and a gap parts it from the others. `nfnet.state` lets us ask the
# ground state for its densities, its correlations ⟨a†a⟩ and its pairings ⟨aa⟩.

# %%
ground = nfnet.state(modes.ground_state())
print(f"{ground.densities()[50]:.4f}", ground.pairings()[50, 51:54].real.round(4))
# -> 0.7047 [ 0.2309 -0.0791  0.0423]

# %% [markdown]
# ## The edge mode
#
# Mode k is the operator `b_k = Σ_j u[k, j] a_j + v[k, j] a_j†`. The first one lives at the ends.

# %%
u, v = modes.bogoliubov
weight = abs(u[0]) ** 2 + abs(v[0]) ** 2
print(f"{weight[:10].sum():.3f} on the first ten sites, {weight[-10:].sum():.3f} on the last ten")
# -> 0.498 on the first ten sites, 0.498 on the last ten

# %% [markdown]
# ## A quench, and dephasing
#
# Now we start from that ground state, and suddenly lower μ to 0.5. The observable `[50^ 50]` is
# `a_50† a_50`, the density in the middle. With a rate of dephasing, the environment also keeps
# measuring each site, which heats the chain until every site is half full.

# %%
times = np.linspace(0, 10, 201)
curves = {
    rate: nfnet.quench(
        hopping(0.5), modes.ground_state(), times, "[50^ 50]", dephasing=rate, pairing=pairing
    )
    for rate in (0, 0.1, 0.5)
}
print([f"{curve[-1]:.4f}" for curve in curves.values()])
# -> ['0.5851', '0.5498', '0.5066']

# %%
_, (first, second) = plt.subplots(1, 2, figsize=(9, 4))
first.plot(weight)
first.set(xlabel="Site", ylabel="Weight of the edge mode")
for rate, curve in curves.items():
    second.plot(times, curve, label=f"dephasing {rate}")
second.set(xlabel="Time", ylabel="Density in the middle")
second.legend()
plt.tight_layout()
plt.show()

# %% [markdown]
# ![The edge mode, and the density after the quench](../images/tutorial-kitaev.png)
#
# [Hamiltonians](../hamiltonians.md) goes on to fixed fillings, thermal states, entropies, loss and
# gain. There are short scripts for [an SSH chain](../../examples/python/ssh_edge_mode.py),
# [these correlations](../../examples/python/kitaev_correlations.py) and
# [a domain wall](../../examples/python/dephased_domain_wall.py).
