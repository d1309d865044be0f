"""The results of a tape: exact, or from shots."""

import itertools
from typing import Any

import numpy as np
import pennylane as qml

from nfnet._simulator import Simulator
from nfnet.pennylane._translate import Translation, pauli_sum

_MOST_EXACT_BITS = 16


def moments(translation: Translation, measurement: Any) -> list[str]:
    """The observable, and for a variance its square too."""
    terms = pauli_sum(measurement.obs)
    is_variance = isinstance(measurement, qml.measurements.VarianceMP)
    return [translation.text(one) for one in ([terms, terms @ terms] if is_variance else [terms])]


def exact(simulator: Simulator, translation: Translation) -> list[Any]:
    """One result for each measurement."""
    measurements = translation.tape.measurements
    if translation.measurements:
        return [_over_records(simulator, translation, one) for one in measurements]
    state = simulator.run(translation.circuit())
    texts = [
        [] if isinstance(one, qml.measurements.ProbabilityMP) else moments(translation, one)
        for one in measurements
    ]
    means = iter(state.expectation([text for own in texts for text in own]))
    results = []
    for one, own in zip(measurements, texts, strict=True):
        if own:
            mean = next(means)
            results.append(mean if len(own) == 1 else next(means) - mean**2)
        else:
            turned = state if one.obs is None else simulator.run(translation.circuit([one]))
            results.append(turned.distribution(translation.qubits(one.wires) or None))
    return results


def _over_records(simulator: Simulator, translation: Translation, measurement: Any) -> Any:
    """Sums over every record, and every outcome of the measurement's wires."""
    wires = [] if measurement.mv is not None else measurement.wires or translation.wires
    count = len(translation.measurements)
    if count + len(wires) > _MOST_EXACT_BITS:
        raise ValueError(
            f"More than {_MOST_EXACT_BITS} measurements and wires are not supported without shots."
        )
    runs = simulator.trajectories(translation.circuit([measurement]))
    outcomes = np.full((1 << len(wires), len(translation.wires)), -1)
    outcomes[:, translation.qubits(wires)] = list(itertools.product((0, 1), repeat=len(wires)))
    records = np.array(list(itertools.product((0, 1), repeat=count)))
    records = records[_selected(translation, records)]
    joint = np.exp([runs.log_probability(record, outcomes) for record in records])
    if not joint.any():
        raise ValueError("The post-selected results are impossible.")
    joint /= joint.sum()
    if measurement.mv is None:
        table, values = joint.sum(0), measurement.eigvals()
    else:
        table, values = joint.sum(1), _recorded(translation, measurement, records)
    if isinstance(measurement, qml.measurements.ProbabilityMP):
        if measurement.mv is None:
            return table
        bits = values.reshape(len(table), -1)
        return np.bincount(bits @ (1 << np.arange(bits.shape[1]))[::-1], table, 1 << bits.shape[1])
    mean = table @ values
    return (
        table @ values**2 - mean**2
        if isinstance(measurement, qml.measurements.VarianceMP)
        else mean
    )


def _selected(translation: Translation, records: Any) -> Any:
    kept = np.ones(len(records), dtype=bool)
    for bit, one in enumerate(translation.measurements):
        kept &= one.postselect is None or records[:, bit] == one.postselect
    return kept


def _recorded(translation: Translation, measurement: Any, records: Any) -> Any:
    """For each record, the value of what is measured; a list of them gives a row."""
    columns = dict(zip(translation.measurements, records.T.astype(int), strict=True))
    if isinstance(measurement.mv, list | tuple):
        return np.transpose([one.concretize(columns) for one in measurement.mv])
    return np.asarray(measurement.mv.concretize(columns)) * 1


def _of_records(translation: Translation, measurement: Any, records: Any) -> Any:
    values = _recorded(translation, measurement, records)
    if values.ndim == 2 or isinstance(measurement, qml.measurements.ProbabilityMP):
        bits = values.reshape(len(values), -1)
        wires = qml.wires.Wires(range(bits.shape[1]))
        return type(measurement)(wires=wires).process_samples(bits, wires)
    if isinstance(measurement, qml.measurements.CountsMP):
        return dict(zip(*np.unique(values, return_counts=True), strict=True))
    if isinstance(measurement, qml.measurements.SampleMP):
        return values
    return values.var() if isinstance(measurement, qml.measurements.VarianceMP) else values.mean()


def sampled(
    simulator: Simulator, translation: Translation, shots: int, random: np.random.Generator
) -> list[Any]:
    """One result for each measurement; they commute qubit by qubit.

    The mean of a Pauli string is drawn from its exact value, since a rotation to its basis need not
    be free-fermion.
    """
    measurements = translation.tape.measurements
    selects = any(one.postselect is not None for one in translation.measurements)
    is_drawn = [
        isinstance(one, qml.measurements.ExpectationMP) and one.mv is None and not selects
        for one in measurements
    ]
    from_bits = [one for one, drawn in zip(measurements, is_drawn, strict=True) if not drawn]
    if from_bits:
        wires = qml.wires.Wires.all_wires([one.wires or translation.wires for one in from_bits])
        runs = simulator.trajectories(translation.circuit(from_bits))
        samples = runs.sample(shots, translation.qubits(wires) or None, random)
        records, outcomes = (
            bits[_selected(translation, samples.records)].astype(int) for bits in samples
        )
    if any(is_drawn):
        plain = simulator.trajectories(translation.circuit())
    results = []
    for one, drawn in zip(measurements, is_drawn, strict=True):
        if drawn:
            terms = pauli_sum(one.obs)
            means = plain.expectation(
                [translation.text({word: 1}) for word in terms], shots, random
            ).value
            ones = random.binomial(shots, np.clip((1 + means) / 2, 0, 1))
            results.append(np.real(list(terms.values())) @ (2 * ones / shots - 1))
        elif one.mv is not None:
            results.append(_of_records(translation, one, records))
        else:
            order = one.wires or translation.wires
            results.append(one.process_samples(outcomes[:, wires.indices(order)], order))
    return results
