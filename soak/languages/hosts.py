"""What each language itself makes of a batch of scripts.

A host prints a line for each script: `error`, or the rows and columns of A and then the real and imaginary part of each
entry, row after row. Julia's vectors, which may be rows or columns, come after the word `vector`.
"""

import subprocess
from pathlib import Path

C_START = """#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
static sigjmp_buf back;
static void trap(int number) { siglongjmp(back, number); }
#define COUNT(a) (sizeof a / sizeof *a)
#define SHOW printf("%zu %zu", COUNT(A), COUNT(A[0])); \\
    for (size_t i = 0; i < COUNT(A); i++) for (size_t j = 0; j < COUNT(A[0]); j++) printf(" %.17g 0", (double)A[i][j]);
"""

PYTHON = """import sys, warnings, numpy
warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    try:
        names = {}
        exec(open(path).read(), names)
        a = numpy.atleast_2d(numpy.array(names["A"], dtype=complex))
        print(*a.shape, *(part for z in a.flat for part in (z.real, z.imag)))
    except Exception:
        print("error")
"""

OCTAVE = """1;
function A = value(script), source(script); end
warning('off', 'all');
while ischar(script = fgetl(stdin))
  try
    A = double(value(script)).';
    printf('%d %d%s\\n', columns(A), rows(A), sprintf(' %.17g', [real(A(:)) imag(A(:))].'));
  catch
    disp('error');
  end
end
"""

JULIA = """for path in readlines()
    try
        A = Base.include_string(Module(), read(path, String) * "\\nA")
        rows, cols = ndims(A) == 1 ? (1, length(A)) : size(A)
        entries = ComplexF64[ndims(A) == 1 ? A[j] : A[i, j] for i in 1:rows for j in 1:cols]
        println(ndims(A) == 1 ? "vector " : "", rows, " ", cols, " ", join(reinterpret(Float64, entries), " "))
    catch
        println("error")
    end
end
"""


def output(command: list[str], given: str = "") -> list[str]:
    done = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed: {done.stderr[:2000]}")
    return done.stdout.splitlines()


def c_program(paths: list[Path]) -> str:
    """Each script is the body of a function. A division by zero is caught, and counts as an error."""
    undefine = "".join(f"#undef {name}\n" for name in ("k", "ON", "SET", "B"))
    cases = "".join(f"void case{n}(void) {{\n{path.read_text()}SHOW }}\n{undefine}" for n, path in enumerate(paths))
    calls = "".join(f'if (sigsetjmp(back, 1)) puts("error"); else case{n}(), puts("");\n' for n in range(len(paths)))
    return f"{C_START}{cases}int main(void) {{ signal(SIGFPE, trap); signal(SIGILL, trap);\n{calls}}}\n"


def evaluate(extension: str, host: str, paths: list[Path], folder: Path) -> list[str]:
    driver = folder / f"driver.{extension}"
    if extension == "c":
        driver.write_text(c_program(paths))
        output([host, "-w", "-ffp-contract=off", str(driver), "-lm", "-o", str(folder / "driver")])
        return output([str(folder / "driver")])
    program, flags = {
        "py": (PYTHON, ["-B"]),
        "m": (OCTAVE, ["--norc", "--no-history", "--quiet"]),
        "jl": (JULIA, ["--startup-file=no", "--compile=min"]),
    }[extension]
    driver.write_text(program)
    return output([host, *flags, str(driver)], "".join(f"{path}\n" for path in paths))
