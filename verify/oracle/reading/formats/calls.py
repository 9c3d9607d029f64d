"""What a call such as np.array(...) or matrix(...) makes of its arguments.

An unknown argument is left out with a note, unless it is known to change the values or their order.
"""

import re
from collections.abc import Sequence
from typing import TypeAlias

from verify.oracle.presentation import counted, listed
from verify.oracle.reading.cells import integers
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.rationals import abridge

Value: TypeAlias = "str | list[Value] | dict[str, Value] | Grid"

# These make a list of their arguments. So does a Julia type, as in Float64[...].
_COLLECTING = r"c|rbind|[lL]ist|dict|data\.frame|tibble"
_JULIA_TYPE = r"(?:Big)?Float\d*|Int\d*|Real|Any|Rational\{\w+\}"
# These hand on their first argument.
_WRAPPING = r"(?:as)?array|[mM]atrix|MatrixForm|tensor|Series|DataFrame|structure"
FUNCTION = rf"(?:(?:{_JULIA_TYPE})(?=\[)|(?:\w++\.)?(?:{_COLLECTING}|{_WRAPPING}))"

# What numpy, PyTorch, pandas and R print beside the values, and that changes nothing.
_HARMLESS = (
    *("device", "dtype", "grad_fn", "index", "name", "requires_grad", "shape", "weak_type"),
    *("class", "names", ".Names", "row.names", "tsp", ".Tsp"),
)
_CHANGING = ("columns", "mask", "levels", ".Label")
_R_MATRIX_ARGUMENTS = ("nrow", "ncol", "byrow", "dimnames")
_R_TRUTH = {"TRUE": True, "T": True, "1": True, "FALSE": False, "F": False, "0": False}


def _cells(value: Value) -> Sequence[str]:
    """All the cells in a value, in the order in which they were written."""
    if isinstance(value, str):
        return [value]
    if isinstance(value, Grid):
        return value.cells
    parts = value.values() if isinstance(value, dict) else value
    return [cell for part in parts for cell in _cells(part)]


def _flattened(value: Value) -> Sequence[str]:
    """R flattens a matrix by columns, which is not the order in which rbind or byrow lists it."""
    is_rows = isinstance(value, list) and sum(len(_cells(part)) > 1 for part in value) > 1
    if is_rows or (isinstance(value, Grid) and min(value.width, value.height) > 1):
        raise ValueError("a matrix inside a list or a call is not flattened: write out the result")
    return _cells(value)


def _not_understood(name: str, value: Value) -> ValueError:
    shown = abridge(f"{name} = {', '.join(_cells(value))}")
    return ValueError(f"the argument {shown!r} is not understood: write out its result")


def _size(name: str, value: Value) -> int:
    size = integers(_cells(value))
    if len(size) != 1 or size[0] < 1:
        raise _not_understood(name, value)
    return size[0]


def _r_matrix(cells: Sequence[str], arguments: dict[str, Value]) -> Grid:
    """Takes the arguments that it uses out of the dict. R lists a matrix column by column."""
    for name in ("dim", ".Dim"):
        if name in arguments:
            sizes = _cells(arguments.pop(name))
            if len(sizes) > 2:
                raise ValueError(f"the array has {len(sizes)} dimensions")
            arguments.update(zip(("nrow", "ncol"), sizes, strict=False))
    height = _size("nrow", arguments.pop("nrow")) if "nrow" in arguments else 0
    width = _size("ncol", arguments.pop("ncol")) if "ncol" in arguments else 0
    height = height or len(cells) // (width or 1)
    width = width or len(cells) // (height or 1)
    if not cells or height * width != len(cells):
        raise ValueError(
            f"a matrix of {height} by {width} cannot be filled with {counted(len(cells), 'value')}"
        )
    by_row = arguments.pop("byrow", "FALSE")
    if not isinstance(by_row, str) or by_row not in _R_TRUTH:
        raise _not_understood("byrow", by_row)
    if _R_TRUTH[by_row]:
        grid = grid_of((0, cells[k * width : (k + 1) * width]) for k in range(height))
    else:
        grid = grid_of((0, cells[k::height]) for k in range(height))
    names = arguments.pop("dimnames", None) or arguments.pop(".Dimnames", None)
    if isinstance(names, dict):
        names = list(names.values())
    if isinstance(names, list) and len(names) == 2:
        labels, header = map(_cells, names)
        if len(labels) == height and labels != ["NULL"]:
            grid = grid._replace(labels=labels)
        if len(header) == width and header != ["NULL"]:
            grid = grid._replace(header=header)
    return grid._replace(is_array=True)


def _leave_out(function: str, arguments: dict[str, Value], values: Value, reading: Reading) -> None:
    for name, value in arguments.items():
        is_whole_type = name == "dtype" and re.search("(?i)int|bool|long", " ".join(_cells(value)))
        # R lets nrow, ncol and byrow be shortened.
        is_shortened = function == "matrix" and any(a.startswith(name) for a in _R_MATRIX_ARGUMENTS)
        if name in _CHANGING or is_shortened or (is_whole_type and not integers(_cells(values))):
            raise _not_understood(name, value)
    reading.ignore("argument", list(arguments))
    if unknown := [name for name in arguments if name not in _HARMLESS]:
        reading.doubts.append(f"{listed(unknown)} was taken not to change the values")


def _collected(function: str, values: list[Value], named: dict[str, Value]) -> Value:
    """Named values are the columns of a table, but under rbind its rows."""
    if named and values:
        raise _not_understood(*next(iter(named.items())))
    if named and function == "rbind":
        return grid_of((0, [name, *_flattened(row)]) for name, row in named.items())
    if named:
        return named
    if function == "c":
        return [cell for value in values for cell in _flattened(value)]
    if len(values) == 1 and isinstance(values[0], Grid):
        return values[0]
    return [list(_flattened(value)) if isinstance(value, Grid) else value for value in values]


def called(function: str, values: list[Value], named: dict[str, Value], reading: Reading) -> Value:
    """The value of `function(values..., named...)`. Bare brackets have no function."""
    if not re.fullmatch(rf"(?:\w++\.)?(?:{_WRAPPING})", function):
        return _collected(function, values, named)
    if not values and "data" in named:
        values = [named.pop("data")]
    if not values:
        raise ValueError(f"{function}(...) has no values")
    result, *by_place = values
    if function == "matrix" and by_place:
        free_names = [name for name in _R_MATRIX_ARGUMENTS if name not in named]
        named |= dict(zip(free_names, by_place, strict=False))
        by_place = by_place[len(free_names) :]
    if by_place:
        raise _not_understood("argument 2", by_place[0])
    if named.keys() & {*_R_MATRIX_ARGUMENTS, "dim", ".Dim"}:
        result = _r_matrix(_flattened(result), named)
    _leave_out(function, named, result, reading)
    return result
