# %% [markdown]
# # Score and sample a 1000-qubit circuit
#
# To benchmark a quantum device, you run a random circuit on it and ask a simulator how likely the
# bit strings were that came out. A good device gives strings that the ideal circuit finds likely.
# With matchgates this works at 1000 qubits. Here a noisy simulation plays the device.
#
# A comment that starts with `# ->` shows what is printed.

# %%
import matplotlib.pyplot as plt
import nfnet
import numpy as np

# %% [markdown]
# ## The circuit
#
# `layouts.chain` lists the pairs of neighbours, and we repeat it four times. Each pair gets a
# random matchgate; "general" means one with all six parameters. The input `"10x500"` repeats `10`
# five hundred times, with qubit 0 on the left.

# %%
n = 1000
pairs = np.tile(nfnet.layouts.chain(n), (4, 1))
circuit = nfnet.Circuit.random(n, pairs, "general", seed=1)
ideal = nfnet.run(circuit, "10x500")
print(circuit)
# -> <Circuit on 1000 qubits; steps: 3996>

# %% [markdown]
# ## Sample and score
#
# `sample` draws exact shots, one to a row. `log_probability` scores any such rows, so bits from a
# real device can take their place. The probabilities are tiny, which is why we use logarithms.

# %%
shots = ideal.sample(100, seed=2)
print(shots.shape, f"mean ln p = {ideal.log_probability(shots).mean():.1f}")
# -> (100, 1000) mean ln p = -622.8

# %% [markdown]
# Matchgates keep the parity of the number of ones. So a single flipped bit makes a string
# impossible, and its score is minus infinity.

# %%
spoiled = shots[0].copy()
spoiled[0] ^= 1
print(ideal.log_probability(spoiled))
# -> -inf

# %% [markdown]
# A noisy device flips some bit in nearly every shot, so half of its strings would be impossible.
# We therefore leave the last qubit out of the score, by marking it with -1. The ideal
# probability is then summed over both of its values.


# %%
def scores(bits):
    partial = bits.copy()
    partial[:, -1] = -1
    return ideal.log_probability(partial)


# %% [markdown]
# ## A noisy device
#
# `with_noise` puts an error on both qubits after each gate, with the given probability. The score
# falls as the noise grows. Random bits show where it would end.

# %%
found = {"ideal": scores(shots)}
for rate in (0.003, 0.01, 0.03):
    device = nfnet.run(circuit.with_noise({"depolarize": rate}), "10x500")
    found[f"noise {rate}"] = scores(device.sample(100, seed=3))
found["random bits"] = scores(np.random.default_rng(4).integers(0, 2, (100, n)))
for name, logs in found.items():
    print(f"{name}: {logs.mean():.0f} +- {logs.std() / np.sqrt(len(logs)):.0f}")
# -> ideal: -623 +- 1
# -> noise 0.003: -691 +- 2
# -> noise 0.01: -713 +- 1
# -> noise 0.03: -740 +- 1
# -> random bits: -770 +- 1

# %%
for name, logs in found.items():
    plt.hist(logs, bins=15, alpha=0.6, label=name)
plt.xlabel("ln p of a shot, in the ideal circuit")
plt.ylabel("Shots")
plt.legend()
plt.show()

# %% [markdown]
# ![The scores of ideal, noisy and random shots](../images/tutorial-benchmark.png)
#
# To score your own device, load its circuit with `nfnet.load("circuit.qasm")`. Qiskit prints qubit
# 0 on the right, so reverse each of its strings first. [Measurements and noise](../noise.md) has
# the other kinds of noise.
