"""JSON, and the table that nested lists and objects stand for, in each of pandas' layouts.

A document is what `json` or the parser of `code` gives: strings, lists and dicts.
"""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeGuard

from verify.oracle import limits
from verify.oracle.exact_json import Numeral, load_json, quoted
from verify.oracle.presentation import listed
from verify.oracle.reading.cells import is_number, stored_text
from verify.oracle.reading.grid import Grid, Reading, grid_of, places_named
from verify.oracle.reading.lines import filled_lines, without_comments
from verify.oracle.reading.sources import Unreadable

_SPACE_OR_COMMENT = r"(?:\s++|#.*+)*+"
_COMMENT_AFTER_A_RECORD = r'(?<=\}) *+#[^"}]*+$'
# For counting only. It may take two values for one, but never one for two.
_ROUGHLY_A_VALUE = r'"[^"]*+"|[\d.][-+\d.eE]*+(?:,\d++(?![./]))?(?: *+//? *+\d++)?'


def require_short_lists(text: str, reading: Reading) -> None:
    """Refuse a list with too many rows or values before it is parsed."""
    if len(text) <= 2 * limits.MAX_LENGTH:
        return
    if sum(map(text.count, "[{(")) > limits.MAX_LENGTH:
        gaps_between_rows = re.finditer(r"[\]})][\s,]*+[\[{(]", text)
        limits.require_few(gaps_between_rows, spare=-1)  # there is one more row than gaps
    for inside in re.findall(rf"[\[(]([^][(){{}};]{{{2 * limits.MAX_LENGTH},}}+)", text):
        may_be_matrix = reading.weights and "\n" in inside and ",\n" not in inside
        if not may_be_matrix:
            limits.require_few(re.finditer(_ROUGHLY_A_VALUE, inside))


def _cell(value: object) -> str:
    if isinstance(value, Numeral):
        return value
    return stored_text(value) if isinstance(value, str) else quoted(value)


def _cells(values: object) -> list[str]:
    return list(map(_cell, values)) if isinstance(values, list) else [_cell(values)]


def _keys(objects: Sequence[Mapping[str, object]]) -> list[str]:
    """The keys of all the objects, in the order in which they first appear."""
    keys = list(dict.fromkeys(key for entry in objects for key in entry))
    limits.require_cells(len(keys) * len(objects))
    return keys


def _array(values: Sequence[object]) -> Grid:
    """A list of records is a table, a list of lists a matrix, and any other list one row."""
    records = [value for value in values if isinstance(value, dict)]
    if values and len(records) == len(values):
        keys = _keys(records)
        rows = ((0, [_cell(record.get(key, "")) for key in keys]) for record in records)
        return grid_of(rows, [key.strip() for key in keys])
    is_matrix = values and all(isinstance(value, list) for value in values)
    matrix = values if is_matrix else [values]
    return grid_of((0, _cells(row)) for row in matrix)._replace(is_array=True)


def _table(names: Sequence[str], columns: Iterable[Iterable[object]], index: list[str]) -> Grid:
    """The `index`, if there is one, becomes a first column without a name."""
    if index:
        names, columns = ["", *names], [index, *columns]
    rows = zip(*(map(_cell, column) for column in columns), strict=True)
    return grid_of(((0, row) for row in rows), [name.strip() for name in names])


def _split_frame(document: Mapping[str, object], data: Sequence[object]) -> Grid:
    """pandas' layouts "split" and "table", which keep the values under "data"."""
    grid = _array(data)
    if "columns" not in document and not grid.header and grid.height == 1:
        grid = grid.transposed()
    header = list(grid.header or _cells(document.get("columns", document.get("name") or "data")))
    index = _cells(document.get("index", []))
    if len(header) != grid.width or len(index) not in (0, grid.height):
        raise ValueError("'columns' and 'index' do not fit 'data'")
    if "schema" in document and header[:1] == ["index"]:
        header[0] = ""  # this layout's word for an index without a name
    return _table(header, map(grid.column, range(grid.width)), index)


def _is_nested(value: object) -> TypeGuard[list[object] | dict[str, object]]:
    return isinstance(value, list | dict)


def _is_list_of_rows(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_nested, value))


def _is_sparse(document: Mapping[str, object]) -> bool:
    """Whether the members are objects that make no table, and their keys name members."""
    keys = [member.keys() for member in document.values() if isinstance(member, dict)]
    if not 1 < len(keys) == len(document):
        return False
    is_frame = len(keys[0]) > 1 and all(inner == keys[0] for inner in keys)
    return not is_frame and any(key in document for inner in keys for key in inner)


def _entries(document: Mapping[str, Any]) -> Grid:
    """The table from, to, weight. Weights of 0 come first, to list the states in their order."""
    states = [(key, key, "0") for key in document]
    steps = ((key, *step) for key, member in document.items() for step in member.items())
    rows = ((0, list(map(_cell, entry))) for entry in chain(states, steps))
    return grid_of(rows, ["from", "to", "weight"])


def _object(document: Mapping[str, object], reading: Reading) -> Grid:
    if reading.weights and _is_sparse(document):
        return _entries(document)
    keys = list(document)
    names = [key.strip() for key in keys]
    wanted = [keys[k] for name in reading.names for k in places_named(names, [name])]
    data = document.get("data")
    if not wanted and isinstance(data, list) and document.keys() & {"columns", "index", "schema"}:
        naming_key = "columns" if "columns" in document else "name"
        reading.ignore("key", [key for key in keys if key not in ("data", "index", naming_key)])
        return _split_frame(document, data)
    nested = {key: value for key, value in document.items() if _is_nested(value)}
    for key in wanted:
        if key not in nested:
            raise ValueError(f"expected an array under {key!r}, not {quoted(document[key])}")
    if not nested:
        return _table(["values"], [document.values()], keys)
    candidates = wanted or list(nested)
    first = nested[candidates[0]]
    if len(candidates) == 1 and isinstance(first, dict) and any(map(_is_nested, first.values())):
        raise ValueError(
            f"the values lie deeper, inside {listed(candidates)}: keep only what that key holds"
        )
    holders = [key for key in candidates if _is_list_of_rows(nested[key])]
    if len(holders) == 1:
        reading.ignore("key", [key for key in keys if key not in holders])
        return _array(list(nested[holders[0]]))._replace(key=holders[0])
    # The members that are laid out like the first candidate are the columns of its table.
    columns = {k: v for k, v in nested.items() if type(v) is type(first) and len(v) == len(first)}
    if holders or not columns.keys() >= set(candidates):
        raise ValueError(f"the members {listed(candidates)} are not columns of one length")
    reading.ignore("key", [key for key in keys if key not in columns])
    objects = [column for column in columns.values() if isinstance(column, dict)]
    if not objects:
        return _table(list(columns), columns.values(), [])._replace(columns_are_keys=True)
    index = _keys(objects)
    cells = [[column.get(label, "") for label in index] for column in objects]
    return _table(list(columns), cells, index)._replace(
        may_be_transposed=True, columns_are_keys=True
    )


def document_grid(document: Sequence[object] | Mapping[str, object], reading: Reading) -> Grid:
    return _object(document, reading) if isinstance(document, Mapping) else _array(document)


def _json_lines(text: str, reading: Reading) -> list[object]:
    records = []
    for number, line in filled_lines(text, reading):
        try:
            record = without_comments(line, reading, _COMMENT_AFTER_A_RECORD, number)
            records.append(load_json(record))
        except json.JSONDecodeError as error:
            raise Unreadable(number, f"not valid JSON: {error.msg}") from None
    return records


def _names_columns(row: Sequence[str], reading: Reading) -> bool:
    return any(map(reading.wants, row)) and not any(map(is_number, row))


def json_grid(text: str, reading: Reading) -> Grid | None:
    """The grid of a JSON array or object, or of an object in each line; None for other text."""
    if not re.match(rf"{_SPACE_OR_COMMENT}[\[{{]", text):
        return None
    require_short_lists(text, reading)
    if re.match(rf'{_SPACE_OR_COMMENT}\{{ *+".*\}} *+(?:#.*)?\n{_SPACE_OR_COMMENT}\{{', text):
        return _array(_json_lines(text, reading))
    try:
        document = load_json(text)
    except json.JSONDecodeError:
        return None
    grid = document_grid(document, reading)
    # As a spreadsheet exports it, the first row may name the columns.
    if grid.is_array and grid.height > 1 and _names_columns(grid.row(0), reading):
        return grid.with_header()
    return grid
