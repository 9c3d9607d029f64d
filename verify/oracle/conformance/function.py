"""A Python function as an implementation. `main` is its adapter, for a process of its own."""

import inspect
import os
import pkgutil
import runpy
import sys
from collections.abc import Callable, Iterable, Mapping, Set
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path
from typing import SupportsFloat

from verify.inputs import rational
from verify.oracle.operations import OPERATIONS, Arguments, converted
from verify.oracle.protocol import Message, Responder, serve, to_line
from verify.passage.moments import Passage
from verify.rationals import format_rational
from verify.support.json_types import Json

_IN_ANOTHER_ENVIRONMENT = (
    ". --python runs in the Python of pendulum-oracle. To use your own, test a command: "
    "conform -- python adapter.py (see docs/conformance.md)"
)


def _described(error: BaseException, advice_on_imports: str) -> str:
    advice = advice_on_imports if isinstance(error, ModuleNotFoundError) else ""
    return f"{type(error).__name__}: {error}{advice}"


def _written(result: object) -> Json:
    """What is no number travels as its text, to be judged like any other wrong answer."""
    if hasattr(result, "tolist"):
        result = result.tolist()
    if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping | Set):
        return [_written(entry) for entry in result]
    if isinstance(result, str | SupportsFloat):
        with suppress(TypeError, ValueError):
            return format_rational(rational(result, "the result"))
    return str(result)


def _written_passage(result: object) -> Json:
    """From a mapping, from anything with these attributes, or from the values in their order."""
    keys = Passage._fields
    if hasattr(result, "exit_up"):
        result = {key: getattr(result, key) for key in keys if hasattr(result, key)}
    if isinstance(result, Mapping):
        return {str(key): _written(value) for key, value in result.items()}
    written = _written(result)
    values = written if isinstance(written, list) else [written]
    if len(values) > len(keys):
        return values
    return dict(zip(keys, values, strict=False))


def _takes(function: Callable[..., object], name: str) -> bool:
    try:
        inspect.signature(function).bind_partial(**{name: 0})
    except (TypeError, ValueError):
        return False
    return True


def responder(
    function: Callable[..., object], floats: bool, advice_on_imports: str = ""
) -> Responder:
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
            return {"error": _described(error, advice_on_imports)}

    return respond


def _refuse_hidden_module(module: str, function: str) -> None:
    """Refuse a module in the user's folder if one of that name is loaded already.

    Otherwise their verify:escape_time would load ours, and the oracle would pass in their place.
    """
    package = module.partition(".")[0]
    loaded = sys.modules.get(package)
    in_users_folder = PathFinder.find_spec(package, [str(Path.cwd())])
    if loaded is None or in_users_folder is None or in_users_folder.origin is None:
        return
    users_file = Path(in_users_folder.origin)
    loaded_file = getattr(loaded, "__file__", None)
    if loaded_file and users_file.samefile(loaded_file):
        return
    if module == package:
        file = users_file.relative_to(Path.cwd())
    else:
        file = Path(*module.split(".")).with_suffix(".py")
    raise ImportError(
        f"your {package!r} has the name of a module that pendulum-oracle itself has loaded. "
        f"Name the file instead: {file}:{function}"
    )


def _load(target: str) -> Callable[..., object] | None:
    """None if what the target names is not a function."""
    source, _, name = target.rpartition(":")
    if source.endswith(".py"):
        sys.path.insert(0, str(Path(source).resolve().parent))
        names = runpy.run_path(source, run_name=Path(source).stem)
        if name not in names:
            raise AttributeError(f"{source} defines no {name!r}")
        found = names[name]
    else:
        _refuse_hidden_module(source, name)
        found = pkgutil.resolve_name(target)
    return found if callable(found) else None


def main(target: str, numbers: str) -> None:
    """The first line written says whether the function could be loaded."""
    # The protocol moves to descriptors of its own, so that the function may print.
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.path.insert(0, str(Path.cwd()))
    function = None
    try:
        function = _load(target)
        problem = "it is not a function" if function is None else None
    except (Exception, SystemExit) as error:
        problem = _described(error, _IN_ANOTHER_ENVIRONMENT)
    sink.write(to_line({"error": problem}))
    sink.flush()
    if function is not None:
        serve(source, sink, responder(function, numbers == "floats", _IN_ANOTHER_ENVIRONMENT))
