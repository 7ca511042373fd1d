#!/usr/bin/env python3
"""Decides seeded nilpotent problems with lindec and with QEPCAD, times both in one run, and fails if they disagree.

Usage: benches/qepcad.py [LINDEC [SEED [COUNT]]]. It needs Debian's qepcad. Both times are those of the whole command,
on one thread. QEPCAD is given the flow in closed form, and each program is stopped after two seconds.
"""

import json
import math
import random
import re
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass

MOST_SECONDS = 2
KINDS = ["box, half-space", "ball, half-space", "box, ball", "ball, ball", "box, equation"]
# A polynomial in the states X1, X2, …, written with `*`, and its relation to an integer.
Atom = tuple[str, str, int]


@dataclass
class Problem:
    """x' = Ax + b. `rows` are those of [A b], and A is strictly upper triangular."""

    rows: list[list[int]]
    start: list[Atom]
    target: list[Atom]

    def toml(self) -> str:
        def atoms(conjunction: list[Atom]) -> str:
            return json.dumps([f"{left.lower()} {relation} {right}" for left, relation, right in conjunction])

        a = "; ".join(", ".join(map(str, row[:-1])) for row in self.rows)
        b = json.dumps([str(row[-1]) for row in self.rows])
        return f'A = "[{a}]"\ninput = {b}\ninitial = {atoms(self.start)}\nunsafe = {atoms(self.target)}\n'

    def state(self, index: int) -> str:
        """A state at the time n!·t, which keeps the coefficients of the exponential series integers."""
        n = len(self.rows)
        row, terms = [int(j == index) for j in range(n + 1)], []
        for k in range(n + 1):
            scale = math.factorial(n) ** k // math.factorial(k)
            for j, weight in enumerate(row):
                factors = [f"({weight * scale})"] + [f"t^{k}"] * (k > 0) + [f"x{j + 1}"] * (j < n)
                terms += ["*".join(factors)] * (weight != 0)
            row = [sum(row[i] * self.rows[i][j] for i in range(n)) for j in range(n + 1)]
        return "(" + " + ".join(terms) + ")"

    def sentence(self) -> str:
        names = ["t"] + [f"x{i + 1}" for i in range(len(self.rows))]
        moved = [(re.sub(r"X(\d)", lambda m: self.state(int(m[1]) - 1), p), r, c) for p, r, c in self.target]
        atoms = [f"{p.lower()} - ({c}) {r} 0".replace("*", " ") for p, r, c in [("t", ">=", 0), *self.start, *moved]]
        prefix, matrix = "".join(f"(E {name})" for name in names), " /\\ ".join(atoms)
        return f"[]\n({','.join(names)})\n0\n{prefix}[{matrix}].\nfinish\n"


def draw(rng: random.Random, kind: str) -> Problem:
    """Small integers and closed sets make touching common."""
    n = 2 if kind == "ball, ball" else rng.randint(2, 3)

    def shape(name: str, spread: int) -> list[Atom]:
        centre = [(f"X{i + 1}", rng.randint(-spread, spread)) for i in range(n)]
        below, above = rng.choice([("<", ">"), ("<=", ">=")])
        if name == "box":
            return [atom for x, c in centre for atom in [(x, above, c - 1), (x, below, c + 1)]]
        if name == "ball":
            return [(" + ".join(f"({x} - ({c}))^2" for x, c in centre), below, rng.randint(1, 4))]
        form = " + ".join(f"({c or 1})*{x}" for x, c in centre)
        if name == "equation":
            return [("X1*X2", "=", rng.randint(-6, 6)), (form, above, rng.randint(0, 12))]
        return [(form, above, rng.randint(4, 20))]

    rows = [[rng.choice([-2, -1, 1, 2]) if j > i else 0 for j in range(n + 1)] for i in range(n)]
    start, target = kind.split(", ")
    return Problem(rows, shape(start, 2), shape(target, 3))


def timed(command: list[str], text: str, answers: dict[str, bool]) -> tuple[bool | None, float]:
    """Whether the target is reached, if the output says so in time, and the seconds."""
    start = time.perf_counter()
    try:
        done = subprocess.run(command, input=text, text=True, capture_output=True, timeout=MOST_SECONDS, check=False)
        output = done.stdout
    except subprocess.TimeoutExpired:
        output = ""
    seconds = time.perf_counter() - start
    return next((answer for pattern, answer in answers.items() if re.search(pattern, output)), None), seconds


def qepcad(problem: Problem) -> tuple[bool | None, float]:
    """A larger heap takes longer to set up, so it is given only after a failure, and only the last run counts."""
    for cells in [2_000_000, 50_000_000]:
        result = timed(["qepcad", f"+N{cells}"], problem.sentence(), {r"\nTRUE\n": True, r"\nFALSE\n": False})
        if result[0] is not None or result[1] >= MOST_SECONDS:
            break
    return result


def main() -> int:
    given = sys.argv[1:]
    lindec, seed, count = given + ["target/release/lindec", "1", "20"][len(given) :]
    rng, failures = random.Random(seed), 0
    for kind in KINDS:
        runs = []
        for problem in [draw(rng, kind) for _ in range(int(count))]:
            ours = timed([lindec, "reach", "-", "--threads", "1"], problem.toml(), {"^reachable": True, "^safe": False})
            theirs = qepcad(problem)
            if theirs[0] is not None and ours[0] != theirs[0]:
                print(f"lindec says {ours[0]} and QEPCAD {theirs[0]} of\n{problem.toml()}")
                failures += 1
            runs.append((ours, theirs))
        line = f"{kind:17}{sum(run[0][0] is False for run in runs):3} safe"
        for name, results in zip(["lindec", "QEPCAD"], zip(*runs)):
            answered, times = sum(answer is not None for answer, _ in results), [1e3 * s for _, s in results]
            line += f"   {name} {answered}/{count}, median {statistics.median(times):.1f} ms, most {max(times):.0f} ms"
            failures += answered == 0
        print(line, flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
