"""The base of every value that stands in for plain numbers or truths, and of formulas.

Python answers ==, hash and bool for any object, and numpy answers nearly everything. A clause that
used such an answer would be checked for something that it does not say. So here every operation
raises, and a type allows one by defining it to mean what it means on Fractions and bools.
"""

from typing import ClassVar, NoReturn

# Python's special methods, without their underscores, and what a message calls them.
_ARITHMETIC = {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "pow": "**", "matmul": "@"}
_ON_INTEGERS = {"floordiv": "//", "mod": "%", "divmod": "divmod", "lshift": "<<", "rshift": ">>"}
_LOGIC = {"and": "&", "or": "|", "xor": "^"}
_COMPARISONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_SIGNS = {"neg": "-", "pos": "+", "invert": "~, which does not negate a bool: ~True is -2"}
_FUNCTIONS = ["abs", "round", "trunc", "floor", "ceil", "float", "str", "format", "array"]


class Refusing:
    __slots__ = ()

    called: ClassVar[str]  # what a message calls a value of this type

    # Without this, numpy would compute with one of these as a single object in an array.
    __array_ufunc__ = None

    def __init_subclass__(cls) -> None:
        """Python takes the hash away from a class that defines ==. Put our refusal back."""
        cls.__hash__ = Refusing.__hash__  # type: ignore[method-assign]

    def refusal(self, operation: str) -> TypeError:
        return TypeError(f"{self.called} does not allow {operation}")

    def __bool__(self) -> NoReturn:
        raise self.refusal("a branch: in place of if, and, or and not, use choose or formulas")

    def __index__(self) -> NoReturn:
        raise self.refusal("its use as an int: in place of a loop, use for_all or sum_over")

    def __hash__(self) -> int:
        raise self.refusal("a hash, as in a set")


def _refuse(method: str, operation: str) -> None:
    def refuse(value: Refusing, *_: object, **__: object) -> NoReturn:
        raise value.refusal(operation)

    setattr(Refusing, f"__{method}__", refuse)


for _method, _sign in (_ARITHMETIC | _ON_INTEGERS | _LOGIC).items():
    _refuse(_method, _sign)
    _refuse(f"r{_method}", _sign)
for _method, _sign in (_COMPARISONS | _SIGNS).items():
    _refuse(_method, _sign)
for _method in _FUNCTIONS:
    _refuse(_method, _method)
