"""Qiskit's formulas of parameters, as the engine's.

Qiskit's printed text drops brackets, so a formula is rebuilt from its operations. Each is then held
to Qiskit's own `bind`.
"""

import cmath
import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

_BINARY: dict[str, tuple[str, Callable[[complex, complex], complex]]] = {
    "ADD": ("+", lambda a, b: a + b),
    "SUB": ("-", lambda a, b: a - b),
    "MUL": ("*", lambda a, b: a * b),
    "DIV": ("/", lambda a, b: a / b),
    "POW": ("**", lambda a, b: a**b),
}
_FROM_CMATH = ["sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"]
_UNARY: dict[str, Callable[[complex], complex]] = {
    **{name: getattr(cmath, name) for name in _FROM_CMATH},
    "abs": abs,
    "sign": lambda x: math.copysign(1, x.real) if x else 0,
}


class _Formula(NamedTuple):
    text: str
    # Its value where the parameters have their trial values.
    value: complex


def formula(expression: Any, places: Mapping[Any, int], values: Mapping[Any, float]) -> str:
    """The text of an expression, where each parameter is the input at its place."""

    def operand(given: Any) -> _Formula:
        if given is None:
            return stack.pop()
        if getattr(given, "parameters", None):
            return _Formula(f"inputs[{places[given]}]", values[given])
        if (number := complex(given)).imag:
            raise ValueError(f"The angle {expression} holds a complex number. Use real ones.")
        return _Formula(f"({number.real!r})", number.real)

    stack: list[_Formula] = []
    if expression.is_symbol():
        return operand(expression).text
    for step in expression._qpy_replay:
        name = str(step.op).removeprefix("OpCode.")
        if name in _BINARY or name[1:] in _BINARY:
            right, left = operand(step.rhs), operand(step.lhs)
            stack.append(
                _joined(name, left, right) if name in _BINARY else _joined(name[1:], right, left)
            )
        elif name.lower() in _UNARY:
            inner = operand(step.lhs)
            stack.append(
                _Formula(f"{name.lower()}({inner.text})", _UNARY[name.lower()](inner.value))
            )
        elif name == "CONJ":
            stack.append(operand(step.lhs))
        else:
            raise ValueError(f"The angle {expression} has the operation {name}. Bind it first.")
    bound = complex(expression.bind({one: values[one] for one in expression.parameters}))
    if len(stack) != 1 or not cmath.isclose(stack[0].value, bound, rel_tol=1e-9, abs_tol=1e-12):
        raise ValueError(
            f"The angle {expression} could not be read as Qiskit reads it. Bind it first."
        )
    return stack[0].text


def _joined(name: str, left: _Formula, right: _Formula) -> _Formula:
    symbol, function = _BINARY[name]
    try:
        return _Formula(f"({left.text} {symbol} {right.text})", function(left.value, right.value))
    except ArithmeticError:
        raise ValueError(f"An angle has no value at {symbol}. Bind its parameters first.") from None
