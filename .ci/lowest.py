"""Print constraints for pip that hold each dependency at the lowest version that we allow.

What those depend on in turn keeps its version of constraints.txt.
"""

import re
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]

project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
requirements = [line for line in project["dependencies"] if "<=" not in line]  # a cap is no floor
for extra, its_requirements in project["optional-dependencies"].items():
    if extra != "dev":
        requirements += its_requirements

lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
versions = dict(line.lower().split("==") for line in lines if not line.startswith("#"))
del versions["dask"]  # each release of distributed names the one that it needs
for requirement in requirements:
    floor = re.fullmatch(r"([\w-]+)>=([\d.]+)", requirement)
    if not floor:
        sys.exit(f"pyproject.toml: {requirement!r} is not of the form name>=version")
    versions[floor[1].lower()] = floor[2]

for name, version in versions.items():
    print(f"{name}=={version}")
