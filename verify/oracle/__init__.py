"""The oracle behind `pendulum-oracle`. Only `assert_conforms` is public."""

from collections.abc import Callable, Sequence
from os import PathLike

__all__ = ["assert_conforms"]


def assert_conforms(
    implementation: Callable[..., object] | str | Sequence[str | PathLike[str]],
    *,
    ops: Sequence[str] | None = None,
    rtol: float | str | None = None,
    seed: int = 0,
    cases: int = 50,
    timeout: float = 10,
    known_failures: str | PathLike[str] | None = None,
) -> None:
    """Do what `pendulum-oracle conform` does, and raise AssertionError with its report on failure.

    `implementation` is a function, a `"module:function"`, or a command as a list of words. A
    function runs in this process, without a time limit; the other two run in a process of their
    own. The other arguments are the command's options, and a bad one raises ValueError.
    `survival` and `first_passage` are tested only if `ops` names them, or is `["all"]`.

    >>> from verify import escape_time
    >>> assert_conforms(escape_time, cases=5)
    """
    __tracebackhide__ = True
    # Imported here, because every start of the command passes through this module.
    from verify.oracle.conformance.report import as_table
    from verify.oracle.conformance.run import conform

    run = conform(implementation, ops, rtol, seed, cases, timeout, known_failures)
    if run.exit_code:
        raise AssertionError(as_table(run))
