import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from proofs_check.claims.improving import SUMS_FLIPPED
from proofs_check.methods.sweep import Sweep
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS
from proofs_check.report.table import as_table
from proofs_check.results import Row, Run, Tally
from verify import __version__

pytestmark = pytest.mark.end_to_end

ROOT = Path(__file__).parents[2]
QUICK = ["--only=lemma-19", "--max-d=3"]
FORMATS = ["table", "markdown", "json", "junit"]
NUMBERED = {
    "lemma": [3, 10, 12, *range(14, 24)],
    "theorem": [4, 6, 8],
    "proposition": [5, 13],
    "remark": [11],
}


def test_the_table_has_all_19_statements_in_80_columns(proofs):
    ending = proofs("--max-d=1")
    lines = ending.out.splitlines()
    assert (ending.code, ending.err, lines[-1][:3]) == (0, "", "OK:")
    starts = {line.split()[0] for line in lines if line}
    assert {f"{kind}-{n}" for kind, numbers in NUMBERED.items() for n in numbers} <= starts
    assert sum(map(len, NUMBERED.values())) == 19
    assert max(map(len, lines)) <= 80
    assert ending.out.isascii()
    assert "\x1b" not in ending.out


def test_the_table_shows_the_sweep_in_fractions_and_counts_orders(proofs):
    text = proofs("--only=lemma-10", "--only=lemma-23", "--only=lemma-18", "--max-d=3").out
    rows = {line.split()[0]: line.split()[-1] for line in text.splitlines() if line}
    assert [rows[name] for name in ("statement", "lemma-10", "lemma-18", "lemma-23")] == [
        "Fractions",
        "d<=3",
        "pass",
        "d<=3",
    ]
    assert "In Fractions, 2 rows were each checked on 9 orders of 1 vector up to d = 3." in text
    assert "In integers, lemma-10 was checked on 63 orders of 7 vectors up to d = 3." in text


def test_a_users_vector_is_called_in_fractions_only_if_it_was(proofs):
    options = ["--only=theorem-4", "--vector=0.1 0.5 0.7"]
    assert "Fractions" not in proofs(*options).out
    text = proofs(*options, "--arithmetic=fraction").out
    assert "In Fractions, theorem-4 was checked on 6 orders of your vector." in text


def test_the_committed_baseline_has_the_promised_reach():
    claims = {c["id"]: c for c in json.loads((ROOT / "baseline.json").read_bytes())["claims"]}
    promised = {
        ("all-d", "SMT", None): "3 4 5 6 8 10 12 14 15 16 17 18 19 20 21 22 23",
        ("all-inputs", "pair certificate", 12): "10 16 17 20",
        ("all-inputs", "order types", 9): "12 21",
        ("all-inputs", "0-1 principle", 20): "12",
        ("all-inputs", "derived", 12): "4 6 8 13",
        ("all-inputs", "direct certificate", 7): "6 8",
        ("all-inputs", "symbolic identity", 9): "5 14",
        ("exhaustive", "sweep", 9): "3 4 6 8 10 12 15 16 17 19 20 21 22",
        ("exhaustive", "sweep in Fractions", 9): "3 4 6 8 10 12 16 17 19 20 21 22 23",
        ("exhaustive", "sweep in Fractions", 7): "15",
    }
    name_of = {str(n): f"{kind}-{n}" for kind, numbers in NUMBERED.items() for n in numbers}
    for evidence, numbers in promised.items():
        for claim in (claims[name_of[n]] for n in numbers.split()):
            assert evidence in [(e["kind"], e["method"], e["max_d"]) for e in claim["evidence"]]
    assert list(claims) == list(CLAIMS)


@pytest.mark.parametrize("style", FORMATS)
def test_exit_codes_are_the_same_in_every_format(proofs, monkeypatch, style):
    assert proofs(*QUICK, "--format", style).code == 0
    real = Sweep.run_rows
    monkeypatch.setattr(Sweep, "run_rows", lambda s, _, *rest: real(s, [[SUMS_FLIPPED]], *rest))
    failed = proofs(*QUICK, "--format", style)
    assert (failed.code, "pendulum-proofs --only lemma-19" in failed.out) == (1, True)
    monkeypatch.setattr(Sweep, "run_rows", lambda *_: [Tally(error="out of memory")])
    broken = proofs(*QUICK, "--format", style)
    assert (broken.code, "out of memory" in broken.out) == (3, True)


def test_json_and_junit(proofs, tmp_path):
    assert proofs(*QUICK, "--format=json", "--output", tmp_path / "r.json").out == ""
    result = json.loads((tmp_path / "r.json").read_bytes())
    (claim,) = result["claims"]
    assert (result["version"], claim["id"], claim["status"]) == (1, "lemma-19", "pass")
    sweep = next(e for e in claim["evidence"] if e["method"] == "sweep")
    assert (sweep["max_d"], sweep["cases"]) == (3, 7 * (1 + 2 * 3 + 6 * 7))
    suite = ElementTree.fromstring(proofs(*QUICK, "--format=junit").out)[0]
    assert [case.get("name") for case in suite] == ["lemma-19"]


@pytest.mark.parametrize("vector", ["0.1 0.2 1/3", "[0.1, 0.2, 1/3]", "0.5 0.5 0.5", "0.5"])
def test_a_users_vector_claims_nothing_about_other_inputs(proofs, vector):
    ending = proofs("--vector", vector, "--format=json")
    result = json.loads(ending.out)
    assert ending.code == 0
    assert {e["kind"] for c in result["claims"] for e in c["evidence"]} == {"exhaustive"}
    assert {"lemma-18", "remark-11"} <= set(result["not_run"])
    theorem = next(claim for claim in result["claims"] if claim["id"] == "theorem-4")
    assert theorem["cases"] == (1 if vector == "0.5" else 6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--only", "lema-10"], "Did you mean lemma-10?"),
        (["explain", "lemma-99"], "no claim 'lemma-99'"),
        (["--max-d", "0"], "--max-d"),
        (["--max-d", "15"], "1,307,674,368,000 cases"),
        (["--max-d", "9" * 30], "more than 10^"),
        (["--max-d", "10", "--arithmetic", "fraction"], "its limit is d = 9"),
        (["--vector", "0.1 " * 14], "87,178,291,200 cases"),
        (["--vector", ""], "the input is empty"),
        (["--vector", "0.1 x"], "position 2: 'x'"),
        (["--vector", "0.1,,0.2"], "position 2: the cell is empty"),
        (["--vector", "0.1 1"], "never escapes"),
        (["--vector", "0.1 0"], "position 2 is 0"),
        (["--vector", "1e-9999"], "bits"),
        (["--vector", "0.5", "--only", "lemma-18"], "no check of lemma-18"),
        (["--vector", "0.5", "--max-d", "3"], "exclude each other"),
        (["--vector", "0.5", "--kernel"], "exclude each other"),
        (["explain", "7"], "no claim '7'"),
        (["--jobs", "0"], "--jobs"),
        (["--output", "no/such/folder/out"], "no folder"),
        (["--baseline", "missing.json"], "cannot read the baseline missing.json"),
        (["--check-report", "missing.md"], "cannot read the report missing.md"),
        (["--baseline", "b.json", "--output", "b.json"], "would overwrite"),
        (["--format=json", "explain", "lemma-3"], "takes none of the options"),
    ],
)
def test_wrong_usage_is_refused_with_its_cause(proofs, arguments, message):
    ending = proofs(*arguments)
    assert (ending.code, ending.out) == (2, "")
    assert message in ending.err


@pytest.mark.parametrize("name", CLAIMS)
def test_explain_covers_every_claim(proofs, name):
    ending = proofs("explain", name)
    assert ending.code == 0
    assert all(part in ending.out for part in ("Depends on", "false variants:", "Errata"))


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("proposition-5", ["crossing-recurrence", "t0 = 4 + 2*x3 + 2*x2 + 2*x1 + ", "lemma-14"]),
        ("Lemma 14", ["summation-by-induction"]),
        ("lemma-16", ["overlapping-windows-split", "lemma-18, lemma-19, lemma-20"]),
        ("lemma-17", ["single-window-splits"]),
        ("lemma-19", ["index-sets-are-kept"]),
        ("lemma-12", ["inversions-after-k-rounds", "one round too few"]),
        ("theorem-6", ["is 46 at (3, 2, 1), and only 17 at (1, 3, 2)"]),
        ("10", ["lemma-10:", "J(x;m) ≤ J(σ_l x;m)", "Definition lemma_10 := forall x l,"]),
    ],
)
def test_explain_shows_the_steps_of_the_proofs(proofs, name, parts):
    text = " ".join(proofs("explain", name).out.split())
    assert [part for part in parts if part not in text] == []


def test_version(proofs):
    assert proofs("--version").out == f"pendulum-proofs {__version__}\n"


@pytest.mark.parametrize(("no_color", "painted"), [("", True), ("1", False)])
def test_colour_needs_a_terminal_and_no_objection(proofs, monkeypatch, no_color, painted):
    monkeypatch.setattr("verify.support.console._UnbufferedStream.isatty", lambda _: True)
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[32mpass" in proofs(*QUICK).out) == painted


def test_a_table_of_our_rows_alone_is_still_set_apart():
    assert "Beyond the paper" in as_table(Run(Plan(), [Row("ours", "A title", "beyond")]))


def test_the_readme_shows_rows_of_the_report():
    """The gate keeps the report current, and so, through this test, the README."""
    readme, report = ((ROOT / name).read_text("utf-8") for name in ("README.md", "REPORT.md"))
    without_coq = report.replace("all-d (Coq)", "")  # the terminal's table lacks that column
    plain = re.sub(r"\\|\[|\]\(#[\w-]+\)|\|", "", without_coq)
    rows = [line.split() for line in readme.splitlines() if line.split(" ")[0] in CLAIMS]
    assert len(rows) > 5
    assert [row for row in rows if row not in map(str.split, plain.splitlines())] == []


def test_a_run_leaves_nothing_in_the_users_folder(copy):
    before = set(copy.folder.iterdir())
    assert copy.run(*QUICK, "--jobs=1").code == 0
    assert set(copy.folder.iterdir()) == before
