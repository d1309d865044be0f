# %% [markdown]
# # Train a model in PyTorch
#
# We train a circuit of 16 qubits to tell two spirals apart. Each point of the plane sets the
# parameters of the gates, and the means of Z give the answer. NFNet supplies exact gradients, so
# the circuit trains like any other layer.
#
# A comment that starts with `# ->` shows what is printed.

# %%
import matplotlib.pyplot as plt
import nfnet
import nfnet.torch
import numpy as np
import torch

torch.manual_seed(1)
torch.set_default_dtype(torch.float64)

# %% [markdown]
# ## The data


# %%
def spirals(count):
    labels = torch.arange(count) % 2
    radius = 0.2 + torch.rand(count)
    angle = 5 * radius + torch.pi * labels
    points = radius[:, None] * torch.stack([angle.cos(), angle.sin()], 1)
    return points + 0.04 * torch.randn(count, 2), labels.double()


points, labels = spirals(128)

# %% [markdown]
# ## The model
#
# The circuit has two layers of general matchgates on a chain, with six parameters each. Only its
# shape matters here, since a tensor will take the place of its parameters.

# %%
n = 16
circuit = nfnet.Circuit.random(n, np.tile(nfnet.layouts.chain(n), (2, 1)), "general", seed=1)
size = len(circuit.parameters)
print(circuit, size)
# -> <Circuit on 16 qubits; steps: 30> 180

# %% [markdown]
# A linear layer turns each point into one row of parameters. `nfnet.torch.expectation` takes all
# rows at once, runs each from the input 1010..., and returns a row of means for each. A second
# linear layer makes one number of those.


# %%
class Classifier(torch.nn.Module):
    def __init__(self):
        super().__init__()
        self.encode = torch.nn.Linear(2, size)
        self.decode = torch.nn.Linear(n, 1)

    def forward(self, points):
        rows = self.encode(points)  # The shape is (points, parameters).
        means = nfnet.torch.expectation(circuit, rows, "10x8", [f"Z{j}" for j in range(n)])
        return self.decode(means)[:, 0]


# %% [markdown]
# ## Training

# %%
model = Classifier()
optimizer = torch.optim.Adam(model.parameters(), lr=0.05)
losses = []
for _ in range(100):
    optimizer.zero_grad()
    loss = torch.nn.functional.binary_cross_entropy_with_logits(model(points), labels)
    loss.backward()
    optimizer.step()
    losses.append(loss.item())

new_points, new_labels = spirals(200)
accuracy = ((model(new_points) > 0) == new_labels).double().mean()
print(f"first loss {losses[0]:.2f}, accuracy on new points {accuracy:.1f}")
# -> first loss 0.69, accuracy on new points 1.0

# %%
side = torch.linspace(-1.3, 1.3, 50)
with torch.no_grad():
    plane = model(torch.cartesian_prod(side, side)).sigmoid().reshape(50, 50)
_, (left, right) = plt.subplots(1, 2, figsize=(9, 4))
left.semilogy(losses)
left.set(xlabel="Step", ylabel="Loss")
right.contourf(side, side, plane.T, cmap="coolwarm", alpha=0.5)
right.scatter(*points.T, c=labels, cmap="coolwarm", s=12)
right.set(title="The learnt classes")
plt.show()

# %% [markdown]
# ![The loss, and the classes that the model has learnt](../images/tutorial-classifier.png)
#
# [PyTorch and machine learning](../pytorch.md) shows how to fit a distribution, and how to train
# the named parameters of a circuit from Qiskit or OpenQASM.
