"""Pickles and copies of objects that live in the JVM."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

Recipe: TypeAlias = tuple[Callable[..., Any], tuple[Any, ...]]
T = TypeVar("T")


class Rebuilt:
    """An immutable object that pickles as a recipe: a function and its arguments.

    It is rebuilt at its first use, not while it is unpickled. A pool's worker that fails while
    unpickling dies, and its caller would wait for ever; a failure inside the task is sent back.
    """

    def _own_recipe(self) -> Recipe:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        return later, (type(self), *(self.__dict__.get("_waiting") or self._own_recipe()))

    def __copy__(self: T) -> T:
        return self

    def __deepcopy__(self: T, memo: object) -> T:
        return self

    def _rebuilt(self, name: str) -> Any:
        recipe = self.__dict__.get("_waiting")
        if recipe is not None and not name.startswith("__"):
            self.__dict__.update(recipe[0](*recipe[1]).__dict__, _waiting=None)
        return object.__getattribute__(self, name)


# Set here, since a type checker would take any name for an attribute of a class that defines it.
Rebuilt.__getattr__ = Rebuilt._rebuilt  # type: ignore[attr-defined]


def later(kind: type[T], function: Callable[..., T], arguments: tuple[Any, ...]) -> T:
    """Stored pickles name this function, so it has to stay."""
    waiting = object.__new__(kind)
    waiting.__dict__["_waiting"] = (function, arguments)
    return waiting
