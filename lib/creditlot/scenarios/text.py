"""A table out of a CSV or TSV file, however it was saved."""

import csv
import io
import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path

import numpy as np
import polars as pl

from creditlot.files.reading import Note, delimiter_of, encoding_of, is_decoration
from creditlot.model.parameters import ParameterError
from creditlot.scenarios import table as tables
from creditlot.scenarios.headings import Headings
from creditlot.scenarios.table import Block, Row, Table, filled, find_header, is_number

_CHUNK = 2**22
_WIDEST = 1000  # columns in the pattern of a row, whose size polars limits
_IS_EMPTY = pl.all_horizontal(pl.all().str.contains(r"^[-=_+:\s─-╿]*$"))  # or may be a rule


class TextTable(Table):
    """Holds only the first rows, and reads the others as they are asked for.

    Polars reads each stretch of well-formed rows, and Python's slower `csv` all others, because
    polars cannot tell a short row from blank cells, and stops at an inch mark in a label.
    """

    def __init__(self, path: Path, reader: Headings, encoding: str | None, note: Note) -> None:
        self._path, self._encoding = path, encoding_of(path, encoding, note)
        with path.open(encoding=self._encoding) as stream:
            sample = "".join(islice(filter(str.strip, stream), tables.HEADER_SEARCH))[: 2**16]

        # With one column nothing tells the delimiters apart, and the first leaves 0,5 in one piece.
        self.delimiter = delimiter_of(sample, lambda top: find_header(reader, top)[0], ";,\t|")
        rows = list(csv.reader(io.StringIO(sample), delimiter=self.delimiter))
        names = rows[find_header(reader, rows)[1]] if rows else []
        self._width, self._padded = len(names), any(name.startswith(" ") for name in names[1:])
        self._row = self._line = 0
        with path.open(encoding=self._encoding, newline="") as stream:
            top = list(islice(filled(self._parse(stream)), tables.TOP_ROWS))
        self._top_end = self._row, self._line
        super().__init__(reader, top, note)

    def _parse(self, lines: Iterable[str], until: float = math.inf) -> Iterator[Row]:
        """The next rows, up to the one that holds the line of the file with this number."""
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=self._padded)
        start = self._line
        try:
            while self._line < until and (cells := next(reader, None)) is not None:
                if start + reader.line_num > self._line + 1 and self._swallows(cells):
                    raise csv.Error("a quotation mark is not closed")
                self._row, self._line = self._row + 1, start + reader.line_num
                if not is_decoration(cells):
                    yield self._row, cells
        except csv.Error as error:
            raise ParameterError(f"{self._path}, line {self._line + 1}: {error}.") from None

    def _swallows(self, cells: Sequence[str]) -> bool:
        """Whether a cell that spans lines holds the rest of its own row, and took in the next."""
        return any(
            "\n" in cell.replace("\r", "\n")
            and cell.splitlines()[0].count(self.delimiter) >= self._width - 1 - i
            and cell.count(self.delimiter) >= self._width - 1
            and any(map(is_number, re.split(f"[{re.escape(self.delimiter)}\r\n]", cell)))
            for i, cell in enumerate(cells)
        )

    def block(self, rows: Sequence[Row]) -> Block:
        numbers, columns, misfits = super().block(rows)
        return Block(numbers, [pl.Series(cells, dtype=pl.String) for cells in columns], misfits)

    def blocks(self, numeric: Collection[int]) -> Iterator[Block]:
        yield (top := self.block(self.rows))
        casts = {i: pl.Series(top.columns[i]).cast(float, strict=False) for i in numeric}
        plain = [i for i, numbers in casts.items() if not numbers.has_nulls()]
        self._row, self._line = self._top_end
        with self._path.open(encoding=self._encoding, newline="") as stream:
            for _ in range(self._line):
                stream.readline()
            while text := stream.read(_CHUNK) + stream.readline():
                if (frame := self._regular(text, plain)) is not None:
                    numbers = range(self._row + 1, self._row + 1 + len(frame))
                    self._row, self._line = numbers[-1], self._line + len(frame)
                    yield Block(numbers, frame.get_columns()[: len(self.headings)])
                    continue
                lines = io.StringIO(text, newline="").readlines()
                # A label may run on past the end of these lines.
                if rows := list(filled(self._parse(chain(lines, stream), self._line + len(lines)))):
                    yield self.block(rows)

    def _regular(self, text: str, plain: Collection[int]) -> pl.DataFrame | None:
        """The rows of a text, if each line is a full one that every parser would read alike."""
        # A header of our own keeps polars from taking the first label for a compressed file's mark.
        header = self.delimiter.join(map(str, range(self.usual)))
        data = "\n".join([header, text if text.endswith("\n") else f"{text}\n"]).encode()
        if self._padded or not self.delimiter.isascii() or not self._is_full(data):
            return None
        read = partial(pl.read_csv, data, infer_schema=False, empty_string_is_null=False)
        for floats in [plain, ()] if plain else [()]:
            with suppress(pl.exceptions.ComputeError):  # a cell is no number, or a row too long
                names = {str(i): pl.Float64 for i in floats}
                frame = read(separator=self.delimiter, schema_overrides=names)
                if names and np.isfinite(frame.select(*names).to_numpy()).all():
                    return frame
                if not names and frame.filter(_IS_EMPTY).is_empty():
                    return frame
        return None

    def _is_full(self, data: bytes) -> bool:
        width, spare = len(self.headings), self.usual - len(self.headings)
        if not spare and b'"' not in data and not (b"\r" in data and re.search(b"\r[^\n]", data)):
            # Polars refuses a long row, so the right total shows that none is short.
            codes = np.frombuffer(data, dtype=np.uint8)
            gaps, lines = (np.count_nonzero(codes == ord(c)) for c in (self.delimiter, "\n"))
            return bool(gaps == (width - 1) * lines)
        gap = rf"\x{ord(self.delimiter):02x}"
        cell = rf'(?:[^"\r\n{gap}]*|"(?:[^"\r\n]|"")*")'
        row = rf"{cell}(?:{gap}{cell}){{{width - 1}}}{gap}{{{spare}}}\r?\n"
        whole = rf"\A.*\n(?:{row})+\z"
        return self.usual <= _WIDEST and pl.Series([data.decode()]).str.contains(whole).item()
