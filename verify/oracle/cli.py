"""`pendulum-oracle`. A command's module is imported only when it runs, to keep the start fast."""

import pkgutil
from typing import NoReturn

import click

from verify import __version__
from verify.support.console import run_command

_COMMANDS = {
    "escape": "verify.oracle.commands.walk:escape",
    "distribution": "verify.oracle.commands.walk:distribution",
    "survival": "verify.oracle.commands.walk:survival",
    "passage": "verify.oracle.commands.passage:passage",
    "arrange": "verify.oracle.commands.orders:arrange",
    "minimum": "verify.oracle.commands.orders:minimum",
    "mean": "verify.oracle.commands.orders:mean",
    "sharpe": "verify.oracle.commands.orders:sharpe",
    "mean-variance": "verify.oracle.commands.orders:mean_variance",
    "budget": "verify.oracle.commands.constraints:budget",
    "polytope": "verify.oracle.commands.constraints:polytope",
    "conform": "verify.oracle.commands.testing:conform",
    "vectors": "verify.oracle.commands.testing:vectors",
    "serve": "verify.oracle.commands.testing:serve",
    "schema": "verify.oracle.commands.testing:schema",
    "experiment": "verify.experiments.cli:experiment",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return pkgutil.resolve_name(_COMMANDS[cmd_name]) if cmd_name in _COMMANDS else None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """click suggests only among commands that are loaded."""
        name = args[0]
        if name not in _COMMANDS and not ctx.resilient_parsing:
            from difflib import get_close_matches

            if near := get_close_matches(name.lower(), _COMMANDS, n=1):
                ctx.fail(f"No such command {name!r}. Did you mean {near[0]!r}?")
        return super().resolve_command(ctx, args)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def oracle() -> None:
    """Exact escape times of a random walk on a line, and tests for other implementations.

    From position i the walk steps back with probability p_i, and otherwise forward. Position 0
    reflects, and the walk escapes at d + 1. For other walks on a line, there is passage.

    \b
    pendulum-oracle escape 0.17 0.64 0.85 0.71
    pendulum-oracle passage --up "0.5 0.5 0.5" --down "0 0.2 0.2"
    pendulum-oracle conform --rtol 1e-9 --python mymodule:escape_time

    Exit codes: 0 done, 1 a test failed, 2 wrong usage or bad input, 3 incomplete.
    """


def main() -> NoReturn:
    run_command(oracle, "pendulum-oracle")
