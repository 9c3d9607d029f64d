"""What a release shows to programs. Each folder beside this file was made by its release.

To record a release, run this file in an unpacked copy of it: PYTHONPATH=. python record.py FOLDER
"""

import gzip
import inspect
import json
import pkgutil
import shutil
import subprocess
import sys
from pathlib import Path

import click

import verify

P = ["0.17", "0.64", "0.85", "0.71"]
# With --format json. Their keys and values are promised.
ANSWERS = {
    "escape": ["escape", *P, "--variance", "--start=1"],
    "distribution": ["distribution", *P, "--steps=7"],
    "survival": ["survival", *P, "--steps=7", "--start=1"],
    "passage": ["passage", "--up=0.5 0.5 0.5", "--down=0.1 0.2 0.2", "--variance"],
    "passage with rates": ["passage", "--up=2 0 3", "--down=0 1 1", "--rates", "--start=all"],
    "arrange": ["arrange", *P],
    "minimum": ["minimum", *P],
    "mean": ["mean", *P],
    "sharpe": ["sharpe", *P],
    "mean-variance": ["mean-variance", *P, "--risk-aversion=1/1000"],
    "budget": ["budget", "--d=4", "--cap=3/4", "--budget=2"],
    "polytope": ["polytope", "--file=-"],
}
VERTICES = "[[0.5, 0.75], [0.75, 0.5], [0.6, 0.6]]"
VECTORS = {
    "vectors.json.gz": ["vectors"],
    "vectors-on-request.json.gz": ["vectors", "--ops=survival,first_passage"],
}
# These two may say more, or say it in other words, but keep their keys.
CONFORM = ["conform", "--ops=escape_time", "--cases=20", f"--python={__file__}:wrong_at_zero"]
PROOFS = ["--only=remark-11", "--only=lemma-18", "--only=lemma-20", "--max-d=4"]
CHECKPOINTED = ["--only=lemma-20", "--vector", "0.1 0.2 0.3 0.4"]


def wrong_at_zero(p, start=0):
    return verify.escape_time(p, start) + (0 in p)


def parameters(name):
    """Each as its name, its kind and its default."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(pkgutil.resolve_name(name)).parameters.values()
    ]


def flags(command, path):
    """For a command and those under it: each flag, whether it takes a value, and its choices."""
    context = click.Context(command, **command.context_settings)
    found = {
        path: {
            flag: {
                "switch": option.is_flag,
                "required": option.required,
                "choices": list(getattr(option.type, "choices", [])),
            }
            for option in command.get_params(context)
            if isinstance(option, click.Option)
            for flag in option.opts
        }
    }
    for name in command.list_commands(context) if isinstance(command, click.Group) else []:
        found |= flags(command.get_command(context, name), f"{path} {name}")
    return found


def all_flags():
    oracle = pkgutil.resolve_name("verify.oracle.cli:oracle")
    proofs = pkgutil.resolve_name("proofs_check.cli:command")
    return flags(oracle, "pendulum-oracle") | flags(proofs, "pendulum-proofs")


def keys(value, path=""):
    """Every path into a JSON value that does not end in null, with the type found there."""
    found = set() if value is None else {f"{path}: {type(value).__name__}"}
    if isinstance(value, dict):
        return found.union(*(keys(entry, f"{path}.{key}") for key, entry in value.items()))
    if isinstance(value, list):
        return found.union(*(keys(entry, f"{path}[]") for entry in value))
    return found


def _output(package, *arguments):
    command = [sys.executable, "-m", package, *arguments]
    return subprocess.run(command, input=VERTICES.encode(), stdout=subprocess.PIPE).stdout


def _json(package, arguments):
    return json.loads(_output(package, *arguments, "--format=json"))


def record(folder):
    folder.mkdir()
    names = [f"verify:{name}" for name in verify.__all__]
    names += ["verify.oracle:assert_conforms", "verify.experiments:plot_arrangement"]
    conformance = _json("verify", CONFORM)
    interface = {
        "functions": {name: parameters(name) for name in names},
        "flags": all_flags(),
        "answers": {name: _json("verify", words) for name, words in ANSWERS.items()},
        "conform": sorted(keys(conformance)),
        "proofs": sorted(keys(_json("proofs_check", PROOFS))),
    }
    wrong = [case["id"] for case in conformance["cases"] if case["status"] == "wrong"]
    (folder / "interface.json").write_text(json.dumps(interface, indent=1) + "\n")
    (folder / "known-failures.txt").write_text("\n".join(["version 1", *wrong, ""]))
    for name, words in VECTORS.items():
        (folder / name).write_bytes(gzip.compress(_output("verify", *words), mtime=0))
    _output("proofs_check", *CHECKPOINTED, "--checkpoint", folder / "checkpoint")
    shutil.copyfile("baseline.json", folder / "baseline.json")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
