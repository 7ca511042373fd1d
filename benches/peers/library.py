"""lindec's C interface, from an array of doubles to the answer with every handle freed."""

import ctypes
from collections.abc import Callable

from families import Array

VERDICTS = ["stable", "marginal", "unbounded"]
Call = Callable[[], object]


class Library:
    def __init__(self, path: str) -> None:
        self.c = ctypes.CDLL(path)
        self.c.lindec_last_error.restype = ctypes.c_char_p

    def check(self, status: int) -> None:
        if status:
            raise RuntimeError(self.c.lindec_last_error().decode())

    def asking(self, a: Array, typed: bool, ask: Callable[[ctypes.c_void_p], object]) -> Call:
        """The call keeps its own copy of the array."""
        entries, order = (ctypes.c_double * a.size).from_buffer_copy(a.tobytes()), ctypes.c_size_t(len(a))
        handle = ctypes.c_void_p()
        out = ctypes.byref(handle)

        def call() -> object:
            self.check(self.c.lindec_matrix_from_f64(entries, order, order, 0, int(not typed), out))
            answer = ask(handle)
            self.c.lindec_matrix_free(handle)
            return answer

        return call

    def verdict(self, a: Array, discrete: bool, typed: bool) -> Call:
        found = ctypes.c_int32()
        out = ctypes.byref(found)

        def ask(matrix: ctypes.c_void_p) -> str:
            self.check(self.c.lindec_bounded(None, matrix, int(discrete), out))
            return VERDICTS[found.value]

        return self.asking(a, typed, ask)

    def fragility(self, a: Array, discrete: bool) -> Call:
        """Decides the verdict too, and gives whether it is fragile."""
        verdict, fragile = ctypes.c_int32(), ctypes.c_bool()
        outs = ctypes.byref(verdict), ctypes.byref(fragile)

        def ask(matrix: ctypes.c_void_p) -> bool:
            self.check(self.c.lindec_bounded_fragile(None, matrix, int(discrete), *outs))
            return fragile.value

        return self.asking(a, False, ask)

    def charpoly(self, a: Array, as_text: bool = False) -> Call:
        def ask(matrix: ctypes.c_void_p) -> str:
            poly, text, copy = ctypes.c_void_p(), ctypes.c_char_p(), ""
            self.check(self.c.lindec_charpoly(None, matrix, ctypes.byref(poly)))
            if as_text:
                self.check(self.c.lindec_poly_to_text(poly, ctypes.byref(text)))
                copy = (text.value or b"").decode()
                self.c.lindec_text_free(text)
            self.c.lindec_poly_free(poly)
            return copy

        return self.asking(a, False, ask)
