"""JSON in each of pandas' layouts. The named lists of Python and R are rewritten as JSON."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from verify.oracle import limits
from verify.oracle.exact_json import load_json, quoted
from verify.oracle.reading.cells import Unreadable, listed
from verify.oracle.reading.grid import Grid, Reading, grid_of, labelled, places_named, under_a_name
from verify.oracle.reading.lists import uncommented
from verify.oracle.reading.printouts import respelled

_R_LIST = (
    r"\s*+(?:\w++ *+(?:<-|=) *+)?(?:structure\()?(?:list|data\.frame)"
    r"\(((?:[^()]|\([^()]*+\))*+)\)(?:,\s*+(?:class|row\.names) =(?:[^()]|\([^()]*+\))*+\))?"
)


def _cell(value: Any) -> str:
    if not isinstance(value, str):
        return quoted(value)
    return str(value.strip() if value.isascii() and " " not in value else respelled(value.strip()))


def _cells(values: Any) -> list[str]:
    return [_cell(value) for value in (values if isinstance(values, list) else [values])]


def _keys(objects: Iterable[dict[str, Any]], count: int) -> list[str]:
    keys = list(dict.fromkeys(key for entry in objects for key in entry))
    limits.require_within(len(keys) * count, limits.MAX_CELLS, "the number of cells")
    return keys


def _array(values: list[Any]) -> Grid:
    if values and all(isinstance(value, dict) for value in values):
        keys = _keys(values, len(values))
        rows = ((0, [_cell(record.get(key, "")) for key in keys]) for record in values)
        return grid_of(rows, [key.strip() for key in keys])
    if values and all(isinstance(value, list) for value in values):
        return grid_of((0, _cells(row)) for row in values)
    return grid_of([(0, _cells(values))])


def _columns(names: list[str], columns: Sequence[Sequence[Any]], labels: list[str]) -> Grid:
    rows = zip(*[labels] * bool(labels), *columns, strict=True)
    header = [""] * bool(labels) + [name.strip() for name in names]
    return grid_of(((0, _cells(list(row))) for row in rows), header)


def _split(document: dict[str, Any]) -> Grid:
    """pandas' layouts that keep the values apart from their names, under "data"."""
    grid = _array(document["data"])
    if "columns" not in document and not grid.header:
        grid = grid.transposed()._replace(turned=False) if grid.height == 1 else grid
    header = grid.header or _cells(document.get("columns", document.get("name") or "data"))
    labels = _cells(document.get("index", []))
    if len(header) != grid.width or len(labels) not in (0, grid.height):
        raise ValueError("'columns' and 'index' do not fit 'data'")
    return _columns(list(header), [grid.column(k) for k in range(grid.width)], labels)


def _object(document: dict[str, Any], reading: Reading) -> Grid:
    keys = list(document)
    names = [key.strip() for key in keys]
    wanted = [keys[k] for name in reading.names for k in places_named(names, [name])]
    framed = {"columns", "index", "schema"} & set(document)
    if framed and not wanted and isinstance(document.get("data"), list):
        return _split(document)
    if scalars := [key for key in wanted if not isinstance(document[key], list | dict)]:
        raise ValueError(
            f"expected an array under {scalars[0]!r}, not {quoted(document[scalars[0]])}"
        )
    nested = wanted or [key for key, value in document.items() if isinstance(value, list | dict)]
    if not nested:
        return _columns(["values"], [list(document.values())], list(document))
    tables = [key for key in nested if _is_rows(document[key])]
    lead = document[(tables or nested)[0]]
    # The members that are laid out like the wanted one are the other columns of its table.
    keys = tables or [
        k for k, v in document.items() if type(v) is type(lead) and len(v) == len(lead)
    ]
    if len(tables) > 1 or not (tables or set(nested) <= set(keys)):
        raise ValueError(f"the members {listed(nested)} are not columns of one length")
    reading.ignore("key", sorted(set(document) - set(keys)))
    if tables:
        grid = _array(lead)
        return (under_a_name(grid, tables[0]) if wanted else None) or grid
    if isinstance(lead, list):
        return _columns(keys, [document[key] for key in keys], [])
    labels = _keys((document[key] for key in keys), len(keys))
    return _columns(keys, [[document[k].get(label, "") for label in labels] for k in keys], labels)


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, list | dict) for row in value)


def _as_json(text: str) -> str:
    text = respelled(uncommented(text)).rstrip()
    if re.match(r"\s*+\{.*\} *+\n\s*+\{", text):
        text = "[" + re.sub(r"\} *+\n", "},\n", text) + "]"
    if members := re.fullmatch(_R_LIST, text):
        arrays = re.sub(r"\bc\(([^()]*+)\)", r"[\1]", members[1])
        text = "{" + re.sub(r"(?<!\d)\d++:\d++", r"'\g<0>'", arrays).replace("=", ":") + "}"
    elif not re.match(r"\s*+\[?\s*+\{\s*+(?:'|\d++:)", text):
        return text
    token = r"""'([^']*+)'|"([^"]*+)"|([^\s,:\[\]{}'"]++)"""
    return re.sub(token, lambda match: json.dumps("".join(match.groups(""))), text)


def document_grid(text: str, reading: Reading) -> Grid | None:
    """The grid of a JSON document, or None if the text is something else."""
    opening = re.match(
        r"(?:\s++|#.*+)*+(?:(\[?\s*+\{\s*+(?:[\"']|\d++:))|\[|.*\b(?:list|frame)\()", text
    )
    if not opening:
        return None
    try:
        try:
            document = load_json(text)
        except json.JSONDecodeError:
            document = load_json(_as_json(text))
    except json.JSONDecodeError as error:
        if opening[1]:
            raise Unreadable(error.lineno, f"not valid JSON: {error.msg}") from None
        return None
    if isinstance(document, dict):
        return labelled(_object(document, reading), reading)
    grid = _array(document) if isinstance(document, list) else None
    return labelled(grid, reading) if grid and grid.header else grid
