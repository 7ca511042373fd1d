"""Prints the tables of docs/performance.md, and draws its picture. `make bench` runs it."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import families
import flint  # type: ignore[import-untyped,import-not-found,unused-ignore]
import numpy as np
from families import Array, Random
from library import Call, Library
from matplotlib.figure import Figure
from scipy.io import loadmat  # type: ignore[import-untyped,unused-ignore]

KINDS = [("stable", -0.02, False), ("stable", -0.02, True), ("unbounded", 0.02, False)]
Times = tuple[float, float]


def seconds(call: Call) -> float:
    """The least time of the runs that fit in a quarter of a second. Threads of the last call get time to fall asleep."""
    time.sleep(0.12)
    least, spent, runs = float("inf"), 0.0, 0
    while spent < 0.25 or (runs < 2 and spent < 1):
        start = time.perf_counter()
        call()
        took = time.perf_counter() - start
        least, spent, runs = min(least, took), spent + took, runs + 1
    return least


def shown(duration: float) -> str:
    return f"{duration:.2g} s" if duration >= 0.9995 else f"{float(f'{duration * 1e3:.3g}'):g} ms"


def ratio(times: Times) -> str:
    return f"{float(f'{times[0] / times[1]:.2g}'):g}×"


def cells(times: Times) -> list[str]:
    return [shown(times[0]), shown(times[1]), ratio(times)]


def table(head: list[str], rows: Iterator[list[str]]) -> None:
    print(f"\n| {' | '.join(head)} |\n|{'---|' * len(head)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def exact(a: Array) -> flint.fmpz_mat:
    return flint.fmpz_mat([[int(x) for x in row] for row in a])


class Bench:
    def __init__(self, prefix: Path, rng: Random) -> None:
        self.library, self.command, self.rng = Library(str(prefix / "lib/liblindec.so")), prefix / "bin/lindec", rng
        self.by_order: dict[float, Times] = {}
        self.polynomials: dict[tuple[int, int], Times] = {}

    def verdict(
        self, a: Array, wanted: str, peer: Call | None = None, discrete: bool = False, typed: bool = False
    ) -> Times:
        call = self.library.verdict(a, discrete, typed)

        def checked() -> None:
            if (found := call()) != wanted:
                sys.exit(f"a matrix of order {len(a)} is {wanted}, but lindec finds it {found}")

        return seconds(peer or partial(np.linalg.eigvals, a)), seconds(checked)

    def charpoly(self, n: int, bits: int) -> Times:
        if (n, bits) not in self.polynomials:
            a = families.integers(self.rng, n, bits)
            peer = exact(a).charpoly
            if str(self.library.charpoly(a, as_text=True)()).replace(" ", "") != flattened(peer()):
                sys.exit(f"the polynomials of order {n} with {bits} bits differ")
            self.polynomials[n, bits] = seconds(peer), seconds(self.library.charpoly(a))
        return self.polynomials[n, bits]

    def dense(self) -> Iterator[list[str]]:
        for n in (4, 16, 100, 300, 1000):
            made = [
                (families.gaussian(self.rng, n, margin, discrete), wanted, discrete)
                for wanted, margin, discrete in KINDS
            ]
            times = [self.verdict(a, wanted, discrete=discrete) for a, wanted, discrete in made]
            self.by_order[n] = times[0]
            yield [str(n), *(f"{shown(pair[1])}, {ratio(pair)}" for pair in times)]

    def robustness(self) -> Iterator[list[str]]:
        """The two calls take turns, so that a change of the machine's speed meets both."""
        for n in (4, 16, 100, 300, 1000):
            row = [str(n)]
            for _, margin, discrete in KINDS:
                a = families.gaussian(self.rng, n, margin, discrete)
                calls = self.library.verdict(a, discrete, False), self.library.fragility(a, discrete)
                if calls[1]():
                    sys.exit(f"a matrix of order {n} is far from the boundary, but lindec finds it fragile")
                alone, checked = map(min, zip(*([seconds(call) for call in calls] for _ in range(3))))
                row.append(f"{checked / alone - 1:+.0%}")
            yield row

    def plants(self, folder: Path) -> Iterator[list[str]]:
        for path in sorted(folder.glob("*.mat")):
            a = loadmat(path)["A"].toarray().astype(float)
            yield [f"`{path.stem}`, {len(a)} states", *cells(self.verdict(a, "stable"))]

    def algebra(self) -> Iterator[list[str]]:
        for n in (50, 150):
            for name, a, wanted in [
                ("five eigenvalues on the axis", families.five_on_the_axis(self.rng, n, False), "marginal"),
                ("the same in resonance", families.five_on_the_axis(self.rng, n, True), "unbounded"),
                ("every eigenvalue on the axis", families.all_on_the_axis(self.rng, n), "marginal"),
            ]:
                yield [f"verdict: {name}", str(n), *cells(self.verdict(a, wanted, exact(a).minpoly))]
            for bits in (8, 53):
                yield [f"characteristic polynomial, {bits}-bit entries", str(n), *cells(self.charpoly(n, bits))]

    def hard(self) -> Iterator[list[str]]:
        rng = self.rng
        for name, a, wanted in [
            ("a consensus network", families.network(rng, 1000), "marginal"),
            ("an undamped chain of masses", families.chain(rng, 500), "marginal"),
            ("a pipe with strong convection", families.convection(1000), "stable"),
            ("dense doubles with one exact integrator", families.integrator(rng, 300), "marginal"),
            ("dense, with time constants over twelve decades", families.stiff(rng, 300), "stable"),
            ("dense, with transient growth by 10⁹", families.skewed(rng, 300), "stable"),
            ("dense, with a spectrum that straddles the axis", families.gaussian(rng, 1000, 0.7), "unbounded"),
        ]:
            yield [name, str(len(a)), *cells(self.verdict(a, wanted))]
        times = self.verdict(families.markov(rng, 1000), "marginal", discrete=True, typed=True)
        yield ["a dense Markov chain in six decimals", "1000", *cells(times)]

    def memory(self) -> Iterator[list[str]]:
        """GNU time starts the command, since a child of this process would count its memory too."""
        for name, a, question in [
            ("verdict, stable", families.gaussian(self.rng, 1000, -0.02), ["bounded", "--continuous"]),
            ("verdict, unbounded", families.gaussian(self.rng, 1000, 0.02), ["bounded", "--continuous"]),
            ("characteristic polynomial, 53-bit entries", families.integers(self.rng, 150, 53), ["charpoly"]),
        ]:
            with tempfile.NamedTemporaryFile(suffix=".npy") as file:
                np.save(file.name, a)
                command = ["time", "-f", "%M", str(self.command), *question, file.name, "--floats", "binary"]
                kilobytes = subprocess.run(command, capture_output=True, check=True).stderr.split()[-1]
            yield [name, str(len(a)), f"{int(kilobytes) * 1.024e-3:.0f} MB"]

    def draw(self, path: Path) -> None:
        panels: list[tuple[str, str, str, dict[float, Times]]] = [
            ("Verdict, stable", "order", "LAPACK", self.by_order),
            ("Polynomial, 8 bits", "order", "FLINT", {n: self.charpoly(n, 8) for n in (10, 25, 50, 150, 300)}),
            (
                "Polynomial, order 50",
                "bits of an entry",
                "FLINT",
                {b: self.charpoly(50, b) for b in (2, 8, 16, 32, 53)},
            ),
        ]
        figure = Figure(figsize=(10, 3.2), layout="constrained")
        for place, (title, across, peer, times) in enumerate(panels):
            axes = figure.add_subplot(1, 3, place + 1, title=title, xlabel=across, ylabel="seconds")
            axes.loglog(list(times), [pair[0] for pair in times.values()], "s--", color="#d55e00", label=peer)
            axes.loglog(list(times), [pair[1] for pair in times.values()], "o-", color="#0072b2", label="lindec")
            axes.set_xticks(list(times), [str(x) for x in times])
            axes.set_xticks([], minor=True)
            axes.legend()
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def flattened(p: flint.fmpz_poly) -> str:
    """A monic polynomial as lindec prints it, without spaces."""

    def term(power: int, c: int) -> str:
        factors = [str(abs(c))] * (abs(c) != 1 or power == 0) + [f"x^{power}" if power > 1 else "x"] * (power > 0)
        return "+-"[c < 0] + "*".join(factors)

    return "".join(term(power, int(c)) for power, c in reversed(list(enumerate(p.coeffs()))) if c)[1:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="an install of lindec")
    parser.add_argument("picture", type=Path, help="the SVG file to write")
    parser.add_argument("--models", type=Path, help="a folder of MAT files, each with a stable, sparse A")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    flint.ctx.threads = os.cpu_count() or 1
    bench = Bench(options.prefix, np.random.default_rng(options.seed))
    table(["order", "stable, continuous", "stable, discrete", "unbounded"], bench.dense())
    table(["order", "stable, continuous", "stable, discrete", "unbounded"], bench.robustness())
    if options.models:
        table(["plant", "`eigvals`", "lindec", "ratio"], bench.plants(options.models))
    table(["question", "order", "FLINT", "lindec", "ratio"], bench.algebra())
    table(["matrix", "order", "`eigvals`", "lindec", "ratio"], bench.hard())
    table(["question", "order", "peak of the command"], bench.memory())
    bench.draw(options.picture)


if __name__ == "__main__":
    main()
