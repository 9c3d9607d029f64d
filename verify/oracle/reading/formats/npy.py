"""numpy's .npy. numpy is imported late, so that typed numbers are answered at once."""

import io

from verify.oracle import limits
from verify.oracle.reading.grid import Grid, grid_of
from verify.oracle.reading.sources import opening


def npy_grid(data: bytes) -> Grid:
    import numpy as np

    if b"|O" in data.partition(b"\n")[0]:
        raise ValueError(
            "this .npy file holds a pickle, which is never loaded: save floats or text"
        )
    with opening("a .npy file"):
        array = np.load(io.BytesIO(data), allow_pickle=False)
    names = array.dtype.names or ()
    if array.ndim > (1 if names else 2):
        raise ValueError(f"the array has {array.ndim} dimensions")
    limits.require_room(max(array.shape, default=0), 0)
    limits.require_cells(array.size)
    # A float becomes the shortest decimal that gives it back, as in the Python functions.
    with opening("a .npy file"):
        table = np.column_stack([array[name].astype(str) for name in names]) if names else array
        rows = [list(map(str, row)) for row in np.atleast_2d(table)]
    return grid_of(((0, row) for row in rows), names)._replace(is_array=not names)
