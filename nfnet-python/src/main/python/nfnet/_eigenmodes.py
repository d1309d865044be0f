"""Diagonalised Hamiltonians."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from nfnet import _convert as convert
from nfnet import _input
from nfnet._calls import engine, warn
from nfnet._convert import Complexes, Floats
from nfnet._pickling import Rebuilt, Recipe


class Filling(NamedTuple):
    """The lowest state with a given number of particles.

    Attributes:
        state: That state, or one of them if there are several.
        energy: Its energy.
        gap: The step to the next state with as many particles. It is infinite if there is none.
        is_degenerate: Whether the last filled orbital and the first empty one have one energy.
    """

    state: _input.Input
    energy: float
    gap: float
    is_degenerate: bool


def by_time(values: Any, batched: bool) -> Floats:
    """The engine's means of a quench, with the times along the first axis."""
    table = convert.floats(values).T
    return table if batched else table[:, 0]


def block(qubits: Iterable[int]) -> Any:
    listed = convert.qubits(qubits)
    convert.warn_unless_block(not listed or max(listed) - min(listed) < len(listed))
    return listed


class Eigenmodes(Rebuilt):
    """A diagonalised Hamiltonian, H = E₀ + Σ ε_k b_k† b_k. `nfnet.diagonalize` gives it.

    Attributes:
        mode_energies: The ε_k, which are 0 or more and rise. The shape is (n,).
        ground_energy: E₀.
        gap: The step from the ground state to the next state.
        is_degenerate: Whether that step is 0, as far as rounding lets one tell.

    Examples:
        >>> modes = nfnet.diagonalize([[0, 1], [1, 0]])
        >>> modes.orbital_energies
        array([-1.,  1.])
        >>> nfnet.state(modes.ground_state()).densities()
        array([0.5, 0.5])
    """

    def __init__(self, modes: Any, recipe: Recipe | None = None) -> None:
        self._recipe = recipe
        self._modes = modes
        self.mode_energies: Floats = convert.floats(modes.modeEnergies())
        self.ground_energy = float(modes.groundEnergy())
        self.gap = float(modes.gap())
        self.is_degenerate = bool(modes.isDegenerate())

    def _own_recipe(self) -> Recipe:
        return self._recipe or super()._own_recipe()

    def __repr__(self) -> str:
        return (
            f"<Eigenmodes of {len(self.mode_energies)} modes: ground energy "
            f"{self.ground_energy:.6g}, gap {self.gap:.6g}>"
        )

    @property
    @engine
    def bogoliubov(self) -> tuple[Complexes, Complexes]:
        """The wavefunctions (u, v), with b_k = Σ_j u[k, j] a_j + v[k, j] a_j†.

        Both have the shape (n, n), with the rows in the order of `mode_energies`. In a chain of
        ZZ and X, the a_j are the fermions with X and Z exchanged.
        """
        found = self._modes.bogoliubov()
        return convert.complexes(found.u()), convert.complexes(found.v())

    @property
    @engine
    def orbital_energies(self) -> Floats:
        """The signed eigenvalues of the hopping matrix, rising. H must keep the particle number."""
        return convert.floats(self._modes.orbitalEnergies())

    @property
    @engine
    def orbitals(self) -> Complexes:
        """The eigenvectors for `orbital_energies`, one to a row, as `Input.of_orbitals` takes."""
        return convert.complexes(self._modes.orbitals())

    @engine
    def ground_state(self, particles: int | None = None) -> _input.Input:
        """The lowest state, to start a circuit or a quench with, or for `nfnet.state`.

        Args:
            particles: If given, the lowest state with so many particles. H must then keep their
                number, and a degeneracy at the Fermi level gives a warning.

        Returns:
            The state. Of several with no given number, it is the one that a weak field -ΣZ picks.
        """
        if particles is None:
            return _input.gaussian(self._modes.groundState())
        found = self.filling(particles)
        if found.is_degenerate:
            warn(
                UserWarning(
                    f"The ground state of {particles} particles is degenerate: the last filled "
                    "orbital and the first empty one have one energy. This is one of those states; "
                    "Input.of_orbitals lets you choose."
                )
            )
        return found.state

    @engine
    def filling(self, particles: int) -> Filling:
        """The lowest state with a number of particles, together with its energy and its gap.

        Args:
            particles: That number, from 0 to n. H must keep it.

        Returns:
            The state and what is known of it.
        """
        found = self._modes.groundState(convert.ints([particles])[0])
        energy, gap = float(found.energy()), float(found.gap())
        return Filling(_input.gaussian(found.state()), energy, gap, bool(found.isDegenerate()))

    @engine
    def excited_state(self, ks: Iterable[int]) -> _input.Input:
        """The ground state with some modes excited, `Π b_k† |ground⟩`.

        Args:
            ks: Places in `mode_energies`. A ring of spins takes an even number of them.

        Returns:
            The state, whose energy lies above the ground energy by the sum of those ε_k. If a
            ring's parity has made its ground state fill mode 0, exciting that mode empties it.
        """
        return _input.gaussian(self._modes.excitedState(convert.ints(ks)))

    @engine
    def thermal_state(self, beta: float) -> _input.Input:
        """The mixed state exp(-βH) / Z. A ring of spins has none that is Gaussian.

        It is grand canonical, with the chemical potential 0. For another, diagonalise h - μ.


        Args:
            beta: The inverse temperature, from 0 to infinity.

        Returns:
            The state.
        """
        return _input.gaussian(self._modes.thermalState(float(beta)))

    @engine
    def thermal_energy(self, beta: float) -> float:
        """⟨H⟩ in `thermal_state`.

        Args:
            beta: The inverse temperature.

        Returns:
            The energy.
        """
        return float(self._modes.thermalEnergy(float(beta)))

    @engine
    def quench(
        self, start: _input.Start, times: ArrayLike, observables: convert.Observables
    ) -> Floats:
        """The means in exp(-iHt)|start⟩. `nfnet.quench` gives the same with no diagonalisation.

        Args:
            start: The state at the time 0, as `nfnet.run` takes its input.
            times: T times, in any order.
            observables: One observable, or a list of M.

        Returns:
            An array of shape (T,) or (T, M).
        """
        first = _input.single(start, len(self.mode_energies))
        sums, batched = convert.observables(observables)
        return by_time(self._modes.quench(first, convert.doubles(times), sums), batched)

    @engine
    def quench_entropy(
        self, start: _input.Start, times: ArrayLike, qubits: Iterable[int], order: float = 1
    ) -> Floats:
        """`State.entropy` of exp(-iHt)|start⟩.

        Args:
            start: The state at the time 0.
            times: T times.
            qubits: The block whose entropy is wanted.
            order: The Rényi order; 1 is von Neumann's entropy.

        Returns:
            The entropies in nats, of shape (T,).
        """
        first = _input.single(start, len(self.mode_energies))
        return convert.floats(
            self._modes.quenchEntropy(first, convert.doubles(times), float(order), block(qubits))
        )
