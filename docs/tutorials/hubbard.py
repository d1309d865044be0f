# %% [markdown]
# # A Hubbard circuit from Qiskit
#
# In the Hubbard model, electrons of two spins hop along a chain, and repel each other where they
# share a site. On qubits that is two chains of matchgates, joined by controlled phases. Those
# phases are interactions: they are not free-fermion, and each multiplies the work. We solve a small
# circuit exactly, check the approximation against it, and then take that to a large one.
#
# A comment that starts with `# ->` shows what is printed.

# %%
import matplotlib.pyplot as plt
import nfnet
import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import XXPlusYYGate

# %% [markdown]
# ## The circuit
#
# The first half of the qubits holds spin up, and the second half spin down. Every other site starts
# with two electrons. Each step lets them hop, and then gives a phase to each site that holds two.


# %%
def hubbard(sites, steps, phase):
    circuit = QuantumCircuit(2 * sites)
    circuit.x(range(0, 2 * sites, 2))
    for _ in range(steps):
        for start in (0, sites):
            for j in [*range(0, sites - 1, 2), *range(1, sites - 1, 2)]:
                circuit.append(XXPlusYYGate(0.8), [start + j, start + j + 1])
        for j in range(sites):
            circuit.cp(-phase, j, sites + j)
    return circuit


# %% [markdown]
# ## Exact answers
#
# `nfnet.run` takes the Qiskit circuit as it is. In its strings and arrays qubit 0 comes first,
# which is the reverse of what Qiskit prints. `[0^ 0]` is the density of mode 0, and the second
# observable is the chance that site 0 holds two electrons.

# %%
small = nfnet.from_qiskit(hubbard(sites=4, steps=3, phase=0.4))
state = nfnet.run(small)
print(small.interactions, state.expectation(["[0^ 0]", "[0^ 0 4^ 4]"]).round(4))
# -> 12 [0.3478 0.15  ]
print(f"{state.probability('01010101'):.4f}", state.sample(3, seed=1)[0])
# -> 0.1004 [0 0 1 1 1 1 0 0]

# %% [markdown]
# ## Second order
#
# With k interactions in its light cone, an exact mean costs up to 4^k. `perturb=True` treats them
# to second order in the phase instead, and returns an estimate of its error with the value. It is
# good while the phase is small.

# %%
phases = np.linspace(0, 0.5, 6)
states = [nfnet.run(hubbard(4, 3, phase)) for phase in phases]
exact = [one.expectation("[0^ 0]") for one in states]
second = [one.expectation("[0^ 0]", perturb=True) for one in states]
print(f"{exact[2]:.5f} exactly, {second[2].value:.5f} +- {second[2].error:.5f} to second order")
# -> 0.31194 exactly, 0.31197 +- 0.01175 to second order

# %% [markdown]
# ## Eighty qubits
#
# Forty sites and eight steps have hundreds of interactions, far too many for an exact answer.
# Second order gives every density in one pass.

# %%
large = nfnet.from_qiskit(hubbard(sites=40, steps=8, phase=0.1))
profile = nfnet.run(large).expectation([f"[{j}^ {j}]" for j in range(40)], perturb=True)
print(large.interactions, f"{profile.value.sum():.4f} electrons, error {profile.error.max():.3f}")
# -> 320 20.0000 electrons, error 0.017

# %%
_, (left, right) = plt.subplots(1, 2, figsize=(9, 4))
left.plot(phases, exact, label="exact")
left.errorbar(phases, [one.value for one in second], [one.error for one in second], fmt="o")
left.set(xlabel="Phase", ylabel="Density of mode 0", title="4 sites: exact, and second order")
right.errorbar(range(40), profile.value, profile.error, fmt=".-")
right.set(xlabel="Site", ylabel="Density of spin up", title="40 sites: second order")
plt.tight_layout()
plt.show()

# %% [markdown]
# ![Second order against the exact mean, and a long chain](../images/tutorial-hubbard.png)
#
# [Interactions](../interactions.md) says what each kind of question costs.
