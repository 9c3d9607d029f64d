"""Record how a release answers the inputs: in its folder, run `python <this file>`.

Each input gets one letter in `answers.json`: R for a right answer, W for a wrong one, and a dot
for a refusal. An answer is right if the release gives the same one for the plain values.
"""

import hashlib
import json
import sys
import textwrap
from pathlib import Path

ANSWERS = Path(__file__).with_name("answers.json")


def digest(cases):
    """Of everything but the bytes of binary files, which hold dates and versions."""
    texts = [case._replace(data="") if isinstance(case.data, bytes) else case for case in cases]
    return hashlib.sha256(ascii(texts).encode()).hexdigest()


def plain_input(case):
    if case.command == "passage":
        up, down = case.value
        matrix = [["0"] * (len(up) + 2) for _ in up]
        for k, row in enumerate(matrix):
            row[k : k + 3] = map(str, (down[k], 1 - down[k] - up[k], up[k]))
        return json.dumps([row[1:-1] for row in matrix])
    return json.dumps(case.value, default=str)


def letter(case):
    from click.testing import CliRunner

    from verify.oracle.cli import oracle

    def answer(*arguments, data=None):
        # From position 0, a vector and its mirror image would have the same escape time.
        start = ["--start", "2"] if case.command == "escape" else []
        command = [case.command, "--format=json", *start, *arguments]
        result = CliRunner().invoke(oracle, command, data)
        if result.exit_code:
            return None
        return {key: value for key, value in json.loads(result.stdout).items() if key != "start"}

    if case.typed:
        given = answer(case.data)
    else:
        given = answer(*(["--column", case.column] if case.column else []), data=case.data)
    if given is None:
        return "."
    return "R" if given == answer(data=plain_input(case)) else "W"


def main():
    from inputs import cases

    sys.path.insert(0, str(Path.cwd()))
    import verify

    inputs = cases()
    record = json.loads(ANSWERS.read_text()) if ANSWERS.exists() else {}
    letters = "".join(map(letter, inputs))
    record[verify.__version__] = {"inputs": digest(inputs), "answers": textwrap.wrap(letters, 90)}
    ANSWERS.write_text(json.dumps(record, indent=1) + "\n")
    print(verify.__version__, {sign: letters.count(sign) for sign in "RW."})


if __name__ == "__main__":
    main()
