"""A Python function as an implementation. `main` is its adapter, for a process of its own."""

import inspect
import os
import pkgutil
import runpy
import sys
from collections.abc import Callable, Iterable, Mapping, Set
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from verify.inputs import rational
from verify.oracle.operations import OPERATIONS, Arguments, converted
from verify.oracle.protocol import Message, Responder, serve, to_line
from verify.passage import Passage
from verify.rationals import format_rational


def _written(result: Any) -> Any:
    """What is no number travels as its text, to be judged like any other wrong answer."""
    if hasattr(result, "tolist"):
        result = result.tolist()
    if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping | Set):
        return [_written(entry) for entry in result]
    try:
        return format_rational(rational(result, "the result"))
    except (TypeError, ValueError):
        return str(result)


def _written_passage(result: Any) -> Any:
    """From a mapping, from anything with these attributes, or from the values in their order."""
    keys = Passage._fields
    if hasattr(result, "exit_up"):
        result = {key: getattr(result, key) for key in keys if hasattr(result, key)}
    if isinstance(result, Mapping):
        return {str(key): _written(value) for key, value in result.items()}
    values = _written(result)
    values = values if isinstance(values, list) else [values]
    return dict(zip(keys, values, strict=False)) if len(values) <= len(keys) else values


def _takes(function: Callable[..., Any], name: str) -> bool:
    try:
        inspect.signature(function).bind_partial(**{name: 0})
    except (TypeError, ValueError):
        return False
    return True


def responder(function: Callable[..., Any], floats: bool) -> Responder:
    """Required fields are passed by position, optional ones by name, if the function has it."""

    def respond(op: str, arguments: Arguments) -> Message:
        named = converted(arguments, float if floats else lambda value: value)
        positional = [named.pop(name) for name in OPERATIONS[op].required]
        if not all(_takes(function, name) for name in named):
            return {"unsupported": True}
        write = _written_passage if op == "first_passage" else _written
        try:
            return {"value": write(function(*positional, **named))}
        except NotImplementedError:
            return {"unsupported": True}
        except (Exception, SystemExit) as error:
            return {"error": f"{type(error).__name__}: {error}"}

    return respond


def _load(target: str) -> Any:
    source, _, name = target.rpartition(":")
    if source.endswith(".py"):
        sys.path.insert(0, str(Path(source).resolve().parent))
        names = runpy.run_path(source, run_name=Path(source).stem)
        if name not in names:
            raise AttributeError(f"{source} defines no {name!r}")
        return names[name]
    # Checked first: verify:escape_time would load, and the oracle would pass in the user's place.
    top = source.partition(".")[0]
    loaded, own = sys.modules.get(top), PathFinder.find_spec(top, [str(Path.cwd())])
    if loaded and own and own.origin:
        other = getattr(loaded, "__file__", None)
        if not (other and Path(other).samefile(own.origin)):
            file = Path(own.origin).relative_to(Path.cwd())
            if source != top:
                file = Path(*source.split(".")).with_suffix(".py")
            raise ImportError(
                f"your {top!r} has the name of a module that pendulum-oracle itself has loaded. "
                f"Name the file instead: {file}:{name}"
            )
    return pkgutil.resolve_name(target)


def main(target: str, numbers: str) -> None:
    """The first line written says whether the function could be loaded."""
    # The protocol moves to descriptors of its own, so that the function may print.
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.path.insert(0, str(Path.cwd()))
    try:
        function = _load(target)
        problem = None if callable(function) else "it is not a function"
    except (Exception, SystemExit) as error:
        problem = f"{type(error).__name__}: {error}"
    sink.write(to_line({"error": problem}))
    sink.flush()
    if problem is None:
        serve(source, sink, responder(function, numbers == "floats"))
