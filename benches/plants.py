#!/usr/bin/env python3
"""Times `reach` on the SLICOT plants beside a plain SciPy simulation, and fails if a goal or an answer is missed.

Usage: benches/plants.py LINDEC FOLDER, where the folder holds building.mat, iss.mat and the others. It needs GNU time.
lindec's time is that of the whole command, the best of three runs. The simulation follows the same support function on
a fixed grid up to a fixed time, and proves nothing. Its time is that of one run, without the reading of the file.
"""

import json
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import loadmat  # type: ignore[import-untyped,unused-ignore]
from scipy.linalg import expm  # type: ignore[import-untyped,unused-ignore]
from scipy.sparse import csr_array  # type: ignore[import-untyped,unused-ignore]

MOST_MEGABYTES = 500
# The share of a range by which the simulation's grid may miss it.
AGREEMENT = 0.02
Span = tuple[float, float]


@dataclass
class Case:
    model: str
    quantity: str
    # The first and last state of each part of the start, with their bounds.
    start: list[tuple[int, int, Span]]
    inputs: list[Span]
    # The step and the end of the simulation.
    grid: Span
    goal: float
    kind: str = "disturbances"
    # Unsafe is a quantity above this in size, or for a state above it. Without one, the range is asked for.
    level: float | None = None
    horizon: int | None = None


def cases() -> list[Case]:
    """The properties of building and iss are those of the ARCH competition, and the same without a horizon."""
    start = [(1, 10, (2e-4, 2.5e-4)), (11, 24, (0, 0)), (25, 25, (-1e-4, 1e-4)), (26, 48, (0, 0))]
    building = Case("building", "x25", start, [(0.8, 1)], (0.002, 20), 0.2)
    iss = Case("iss", "y3", [(1, 270, (-1e-4, 1e-4))], [(0, 0.1), (0.8, 1), (0.9, 1)], (0.005, 200), 2)

    def gain(model: str, order: int, inputs: int, grid: Span) -> Case:
        return Case(model, "y1", [(1, order, (-1e-4, 1e-4))], [(0, 1)] * inputs, grid, 10)

    return [
        replace(building, kind="constants", level=0.0051),
        replace(building, kind="constants", level=0.004),
        replace(building, level=0.0051),
        replace(iss, kind="constants", level=0.0005),
        replace(iss, kind="constants", level=0.00017),
        replace(iss, level=0.0007, horizon=20, grid=(0.005, 20)),
        replace(iss, level=0.0007),
        replace(iss, grid=(0.01, 2000), goal=10),
        gain("pde", 84, 1, (1e-5, 0.05)),
        gain("cdplayer", 120, 2, (0.002, 200)),
        gain("heat", 200, 1, (0.01, 100)),
        gain("beam", 348, 1, (0.02, 1500)),
    ]


def problem(case: Case, folder: Path) -> str:
    names = [f"u{i + 1}" for i in range(len(case.inputs))]
    keys: dict[str, object] = {
        "model": str(folder / f"{case.model}.mat"),
        "input": names,
        case.kind: [f"{low} <= {name} <= {high}" for name, (low, high) in zip(names, case.inputs, strict=True)],
        "initial": [f"{low} <= x[{first}:{last}] <= {high}" for first, last, (low, high) in case.start],
        "unsafe": case.level
        and [f"{case.quantity if case.quantity[0] == 'x' else f'|{case.quantity}|'} > {case.level}"],
        "horizon": case.horizon,
    }
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items() if value is not None)


def ask(lindec: str, case: Case, folder: Path) -> tuple[float, float, dict[str, Any]]:
    """The seconds, the peak megabytes and the answer."""
    options = [] if case.level else ["--range", case.quantity]
    command, start = ["time", "-f", "%M", lindec, "reach", "-", "--json", *options], time.perf_counter()
    done = subprocess.run(command, input=problem(case, folder), text=True, capture_output=True, check=True)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, json.loads(done.stdout)


def simulate(case: Case, folder: Path) -> tuple[float, Span]:
    """The seconds and the extremes. The normal follows the flow, and meets the start and each input on its own."""
    model = loadmat(folder / f"{case.model}.mat")
    a, b, c = (csr_array(model[key]).toarray().astype(float) for key in "ABC")
    start, (step, end) = time.perf_counter(), case.grid
    box = np.array([span for first, last, span in case.start for _ in range(first, last + 1)])
    inputs = np.array(case.inputs)
    flow = expm(np.block([[a, b], [np.zeros((len(inputs), sum(b.shape)))]]) * step)[: len(a)]
    normal = (c if case.quantity[0] == "y" else np.eye(len(a)))[int(case.quantity[1:]) - 1]
    centre, radius = box.mean(axis=1), np.ptp(box, axis=1) / 2
    free, pushes = [], [np.zeros(len(inputs))]
    for _ in range(round(end / step) + 1):
        free.append((normal @ centre, abs(normal) @ radius))
        moved = normal @ flow
        normal = moved[: len(a)]
        pushes.append(moved[len(a) :].copy())
    sums = np.cumsum(pushes[:-1], axis=0)
    sizes = abs(sums) if case.kind == "constants" else np.cumsum(np.abs(pushes[:-1]), axis=0)
    middle, width = np.array(free).T + [sums @ inputs.mean(axis=1), sizes @ np.ptp(inputs, axis=1) / 2]
    return time.perf_counter() - start, (min(middle - width), max(middle + width))


def main() -> int:
    lindec, folder, missed = sys.argv[1], Path(sys.argv[2]).resolve(), 0
    print("| plant | inputs | question | answer | lindec | memory | goal | SciPy | step, end | simulated |")
    print("|---" * 10 + "|")
    for case in cases():
        seconds, megabytes, answer = min((ask(lindec, case, folder) for _ in range(3)), key=lambda run: run[0])
        peer, (least, most) = simulate(case, folder)
        if case.level:
            peak = most if case.quantity[0] == "x" else max(most, -least)
            question, found = f"{case.quantity} past {case.level}", answer["verdict"]
            agrees = found == ("reachable" if peak > case.level else "safe")
        else:
            lower, upper = float(answer["lower"]), float(answer["upper"])
            question, found = f"range of {case.quantity}", f"{answer['lower']} to {answer['upper']}"
            agrees = all(0 <= gap <= AGREEMENT * (upper - lower) for gap in (least - lower, upper - most))
        is_met = agrees and seconds < case.goal and megabytes < MOST_MEGABYTES
        print(
            f"| `{case.model}` | {case.kind} | {question}{f' by t = {case.horizon}' if case.horizon else ''} | {found}"
            f" | {seconds:.2g} s | {megabytes:.0f} MB | {case.goal} s{'' if is_met else ', MISSED'} | {peer:.2g} s"
            f" | {case.grid[0]}, {case.grid[1]} | {least:.5g} to {most:.5g} |",
            flush=True,
        )
        missed += not is_met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
