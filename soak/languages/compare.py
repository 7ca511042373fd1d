"""compare.py LIBRARY EXTENSION HOST SEED COUNT

Lets a language and lindec read the same seeded scripts. Each must be refused, or give the language's matrix: to the
last bit under the binary reading, and up to rounding under the typed one, with or without the name of its file.
"""

import ctypes
import math
import re
import sys
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

from generators import GENERATORS
from hosts import evaluate

Rows = list[list[complex]]
BATCH = 1000
# A reader that refused everything would misread nothing.
LEAST_SHARE = {"binary": 0.3, "typed": 0.3, "unnamed": 0.12}


def number(text: str) -> complex:
    """The value of `-3/4`, `i` or `3/5+4/5*i`, with each part rounded to a double."""
    value = 0j
    for term in re.findall(r"[+-]?[^+-]+", text):
        exact = Fraction(term.replace("*i", "").replace("i", "1"))
        size = float(exact) if abs(exact) <= sys.float_info.max else math.inf
        value += complex(0, size) if term.endswith("i") else size
    return value


def read(library: ctypes.CDLL, path: Path, reading: str) -> Rows | None:
    options = (ctypes.c_char_p * 3)(b"floats", b"binary" if reading == "binary" else b"typed", None)
    matrix, text = ctypes.c_void_p(), ctypes.c_char_p()
    if reading == "unnamed":
        content = path.read_bytes()
        size = ctypes.c_size_t(len(content))
        status = library.lindec_matrix_from_bytes(None, content, size, options, None, ctypes.byref(matrix))
    else:
        status = library.lindec_matrix_read(None, bytes(path), options, None, ctypes.byref(matrix))
    if status != 0:
        return None
    library.lindec_matrix_to_text(matrix, ctypes.byref(text))
    literal = (text.value or b"").decode()
    library.lindec_text_free(text)
    library.lindec_matrix_free(matrix)
    return [[number(entry) for entry in row.split(", ")] for row in literal[1:-1].split("; ")]


def expected(line: str) -> Rows | None:
    """`None` if the language has no finite matrix."""
    if line == "error":
        return None
    rows, cols, *parts = (float(word) for word in line.split())
    entries = [complex(*parts[at : at + 2]) for at in range(0, len(parts), 2)]
    finite = all(math.isfinite(part) for part in parts)
    return [entries[int(i * cols) : int((i + 1) * cols)] for i in range(int(rows))] if finite else None


def agree(got: Rows, want: Rows, tolerance: float) -> bool:
    pairs = (pair for rows in zip(got, want) for pair in zip(*rows))
    same_shape = [len(row) for row in got] == [len(row) for row in want]
    return same_shape and all(abs(x - y) <= tolerance * (1 + abs(y)) for x, y in pairs)


def main() -> None:
    library_path, extension, host, seed, count = sys.argv[1:]
    sys.set_int_max_str_digits(0)
    library, rng = ctypes.CDLL(library_path), Random(f"{extension} {seed}")
    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for start in range(0, int(count), BATCH):
            paths = [Path(folder, f"case{n}.{extension}") for n in range(min(BATCH, int(count) - start))]
            for path in paths:
                path.write_text(GENERATORS[extension](rng))
            for path, line in zip(paths, evaluate(extension, host, paths, Path(folder)), strict=True):
                # Without a name `10^19` is lindec's own notation, in which integers do not wrap around.
                may_wrap = re.search(r"10\^19|2\^62", path.read_text())
                for reading in ["binary", "typed"] if may_wrap else LEAST_SHARE:
                    got, want = read(library, path, reading), expected(line.removeprefix("vector "))
                    if got and line.startswith("vector ") and len(got[0]) == 1:
                        got = [[row[0] for row in got]]
                    if got is None:
                        outcome = "refused"
                    elif want is None:
                        # The statement that fails may be one that lindec skips.
                        outcome = "read though the language fails"
                    else:
                        outcome = "read" if agree(got, want, 0 if reading == "binary" else 1e-5) else "misread"
                    counts[reading, outcome] += 1
                    if outcome == "misread":
                        print(f"{path.read_text()}{reading}: {got}, where {host} has {want}\n")
    for reading in LEAST_SHARE:
        outcomes = ("read", "refused", "read though the language fails", "misread")
        print(f".{extension}, {reading}:", ", ".join(f"{counts[reading, outcome]} {outcome}" for outcome in outcomes))
    for reading, share in LEAST_SHARE.items():
        if counts[reading, "misread"] > 0 or counts[reading, "read"] < share * int(count):
            raise SystemExit(f"under the reading `{reading}`, a script was misread or too few were read")


if __name__ == "__main__":
    main()
