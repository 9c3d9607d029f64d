"""The audit on Rocq 9, with a stand-in that prints what Rocq 9.2 does; and `make coq`."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_check.kernel import ties
from proofs_check.kernel.audit import SOURCES, Verdict, audit
from proofs_check.kernel.installation import require_coq
from verify.support.console import Incomplete

pytestmark = [
    pytest.mark.end_to_end,
    pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a script"),
]

ROOT = Path(__file__).parents[2]
STAND_IN = r"""
import os, re, sys
from pathlib import Path

program, *words = sys.argv
OLD_NAMES = {"coqc": "compile", "coqdep": "dep", "coqchk": "check"}
job = OLD_NAMES.get(Path(program).name) or words.pop(0)
module = words[-1].removesuffix(".v")
if words == ["--version"]:
    print(os.environ["VERSION"], "compiled with OCaml 5.4.1", sep="\n")
elif job == "dep":
    imports = "" if module == "Statements" else "./Statements.vo "
    targets = f"{module}.vo {module}.glob {module}.v.beautified {module}.required_vo"
    print(f"{targets}: {module}.v {imports}/usr/lib/ocaml/rocq-runtime/rocqworker")
elif job == "check":
    for name in words[4::2]:
        print(f"Checking library: {name}")
elif job == "compile":
    print(f'File "./{module}.v", line 1, characters 5-8:', file=sys.stderr)
    print('Warning: "From Coq" has been replaced by "From Stdlib".', file=sys.stderr)
    requests = re.findall(r'Redirect "(\S+)" (.*) (\S+)\.', Path(words[-1]).read_text())
    for file, request, name in requests:
        if request == "Print Assumptions":
            text = f"Axioms:\n{os.environ['ASSUMED']} : forall P : Prop, P \\/ ~ P\n"
        elif name.startswith("Stdlib."):
            short = name.split(".", 2)[2]
            text = f"Constant {name}\n"
            text += f"  (shorter name to refer to it in current context is {short})\n"
        else:
            text = f"No object of suffix {name}\n"
        Path(f"{file}.out").write_text(text)
else:
    sys.exit(f"Unknown subcommand {job}")
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put the stand-in on the PATH under these names, and nothing else."""

    def programs(*names, version="The Rocq Prover, version 9.2"):
        for name in names:
            (tmp_path / name).write_text(f"#!{sys.executable} -S\n{STAND_IN}")
            (tmp_path / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setenv("VERSION", version)

    return programs


@pytest.fixture
def verdict(tmp_path, monkeypatch):
    """On a proof that assumes an axiom of this printed name."""
    (tmp_path / "Statements.v").touch()
    (tmp_path / "Proof.v").write_text("Theorem sound_holds : sound.")
    monkeypatch.setattr(ties, "TIES", {})

    def on(assumed):
        monkeypatch.setenv("ASSUMED", assumed)
        return audit(["sound"], 1, tmp_path).verdicts["sound"]

    return on


@pytest.mark.parametrize("names", [["rocq"], ["coqc", "coqdep", "coqchk"], ["rocq", "coqc"]])
def test_an_axiom_of_stdlib_is_allowed_under_its_old_name(install, verdict, capsys, names):
    install(*names)
    assert verdict("Classical_Prop.classic") == Verdict(
        axioms=("Coq.Logic.Classical_Prop.classic",)
    )
    assert capsys.readouterr().err == "Checking the proofs with Rocq 9.2.\n"


def test_another_axiom_is_not(install, verdict):
    install("rocq")
    assert "assumes Proof.classic, which is admitted" in verdict("Proof.classic").problem


@pytest.mark.parametrize(
    ("version", "name", "library"),
    [
        ("The Coq Proof Assistant, version 8.20.1", "Coq 8.20.1", "Coq"),
        ("The Rocq Prover, version 9.0+rc1", "Rocq 9.0+rc1", "Stdlib"),
        ("The Rocq Prover, version 10.0.0", "Rocq 10.0.0", "Stdlib"),
    ],
)
def test_the_version_decides_the_name_of_the_library(install, version, name, library):
    install("coqc", "coqdep", "coqchk", version=version)
    coq = require_coq()
    assert (coq.name, coq.standard_library) == (name, library)


def test_a_program_without_a_version_is_refused(install):
    install("rocq", version="Hello")
    with pytest.raises(Incomplete, match="rocq compile does not give its version"):
        require_coq()


@pytest.mark.skipif(
    not (shutil.which("make") and (shutil.which("coq_makefile") or shutil.which("rocq"))),
    reason="it needs make and Coq",
)
def test_make_coq_finds_a_new_file_and_compiles_only_what_changed(tmp_path):
    for name in ("Makefile", "_CoqProject"):
        shutil.copy(ROOT / name, tmp_path)
    folder = tmp_path / SOURCES.relative_to(ROOT)
    folder.mkdir(parents=True)

    def compiled_at(module):
        subprocess.run(["make", "coq"], cwd=tmp_path, check=True)
        return (folder / f"{module}.vo").stat().st_mtime_ns

    (folder / "Old.v").write_text("Definition one := 1.\n")
    first = compiled_at("Old")
    (folder / "New.v").write_text("From Pendulum Require Import Old.\nDefinition two := S one.\n")
    assert compiled_at("New") > first == (folder / "Old.vo").stat().st_mtime_ns
