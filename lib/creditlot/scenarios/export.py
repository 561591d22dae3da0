"""A job's results as a file or a frame. Polars writes CSV as `writing.write_csv` would, faster."""

import io
from collections.abc import Iterable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np
import polars as pl
from numpy.typing import NDArray

from creditlot.files import writing
from creditlot.scenarios.table import Cells

if TYPE_CHECKING:
    import pandas as pd


def write(blocks: Iterable[Mapping[str, Cells]], form: str, out: Path | None) -> None:
    """Write to a file, which appears only once it is whole, or else to standard output."""
    if form not in writing.DELIMITERS:
        writing.write(map(as_lists, blocks), form, out)
        return
    delimiter = writing.DELIMITERS[form]
    # One block is written while the next is solved.
    with writing.opened(out) as stream, ThreadPoolExecutor(1) as writer:
        pending: Future[None] | None = None
        for block in blocks:
            if pending:
                pending.result()
            else:
                writing.write_csv([dict.fromkeys(block, ())], stream, delimiter)
                stream.flush()
            pending = writer.submit(_write_rows, block, stream.buffer, delimiter)
        if pending:
            pending.result()


def _write_rows(block: Mapping[str, Cells], stream: BinaryIO, delimiter: str) -> None:
    frame = pl.DataFrame({str(i): _for_csv(cells) for i, cells in enumerate(block.values())})
    data = io.BytesIO()  # given the stream itself, polars would hide the cause of a failed write
    frame.write_csv(data, include_header=False, separator=delimiter, line_terminator="\r\n")
    stream.write(data.getbuffer())


def to_pandas(blocks: Iterable[Mapping[str, Cells]]) -> "pd.DataFrame":
    import pandas as pd

    def array(cells: Cells) -> NDArray[Any]:
        return cells.to_numpy() if isinstance(cells, pl.Series) else np.array(cells, dtype=object)

    frames = (pd.DataFrame({name: array(cells) for name, cells in b.items()}) for b in blocks)
    return pd.concat(frames, ignore_index=True).infer_objects()


def as_series(array: NDArray[Any]) -> pl.Series:
    """A column of results, which are numbers or else text."""
    if array.dtype == object:
        return pl.Series(array.tolist(), dtype=pl.String)
    return pl.Series(array, nan_to_null=True)


def as_lists(block: Mapping[str, Cells]) -> writing.Block:
    return {name: c.to_list() if isinstance(c, pl.Series) else c for name, c in block.items()}


def _for_csv(cells: Cells) -> pl.Series:
    if not isinstance(cells, pl.Series):
        values = map(writing.csv_value, cells)
        return pl.Series([None if x in (None, "") else str(x) for x in values], dtype=pl.String)
    if cells.dtype == pl.String:
        if not cells.str.contains(f"^(?:{writing.FORMULA_START}|$)").any():
            return cells
        return cells.str.replace(f"^{writing.FORMULA_START}", "'$0").replace("", None)
    numbers = cells.to_numpy()
    # Python and polars choose the exponent differently below this size.
    (tiny,) = ((abs(numbers) < 1e-4) & (numbers != 0)).nonzero()
    if tiny.size:
        return cells.cast(pl.String).scatter(tiny, list(map(repr, numbers[tiny].tolist())))
    return cells
