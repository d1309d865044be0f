"""How a question would be answered."""

import dataclasses
from typing import Any


@dataclasses.dataclass(frozen=True, repr=False)
class Explanation:
    """The plan for a question. `State.explain` gives it, and it prints a line for each route.

    Attributes:
        route: The name of the route that would run.
        exact: Whether the answer has no error beyond rounding.
        seconds: A rough forecast of its time on the CPU.
        others: For each other route that has something to say, its seconds or its reason.
    """

    route: str
    exact: bool
    seconds: float
    others: dict[str, float | str]
    _text: str

    def __repr__(self) -> str:
        return self._text


def explanation(found: Any) -> Explanation:
    others: dict[str, float | str] = {
        str(other.route()): str(other.reason()) or float(other.seconds().getAsDouble())
        for other in found.others()
    }
    plan = str(found.route()), bool(found.exact()), float(found.seconds())
    return Explanation(*plan, others, str(found))
