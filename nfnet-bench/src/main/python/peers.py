"""Times each peer beside NFNet on the same work, checks that they agree, and prints a table."""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from comparisons import COMPARISONS

WARM_SECONDS = 3
TIMED_SECONDS = 3


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    """The answer and the median milliseconds after a warm-up. Work that outlasts it runs once."""
    times: list[float] = []
    for seconds in (WARM_SECONDS, TIMED_SECONDS):
        times, end = [], time.perf_counter() + seconds
        while time.perf_counter() < end:
            start = time.perf_counter()
            answer = work()
            times.append(time.perf_counter() - start)
        if times[0] > 3 * WARM_SECONDS:
            break
    return answer, 1000 * statistics.median(times)


def main() -> None:
    print("| Peer | Work | Peer (ms) | NFNet (ms) | Ratio | Answers |\n|---|---|--:|--:|--:|---|")
    failed = False
    for prepare in COMPARISONS:
        if sys.argv[1:] and prepare.__name__ not in sys.argv[1:]:
            continue
        one = prepare()
        (ours, our_time), (theirs, their_time) = timed(one.ours), timed(one.theirs)
        agree = one.agree(ours, theirs)
        failed |= not agree
        figures = " | ".join(
            f"{float(f'{x:.3g}'):g}" for x in (their_time, our_time, their_time / our_time)
        )
        print(
            f"| {one.peer} | {one.work} | {figures} | {'agree' if agree else '**differ**'} |",
            flush=True,
        )
    sys.exit(failed)


if __name__ == "__main__":
    main()
