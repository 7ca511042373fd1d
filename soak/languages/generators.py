"""Seeded scripts that define a matrix A, with the constructs on which languages differ."""

from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random


@dataclass
class Grammar:
    """Templates in which each `@` stands for a smaller expression."""

    numerals: list[str]
    forms: list[str]
    common: list[str] = field(default_factory=lambda: ARITHMETIC)

    def expression(self, rng: Random, depth: int, names: list[str]) -> str:
        if depth == 0 or rng.random() < 0.3:
            if names and rng.random() < 0.2:
                return rng.choice(names)
            plain = [str(rng.randint(1, 9)), str(round(rng.uniform(0.1, 9), rng.choice([1, 1, 2, 16])))]
            return rng.choice(self.numerals if rng.random() < 0.08 else plain)
        first, *rest = rng.choice(self.forms if rng.random() < 0.3 else self.common).split("@")
        return first + "".join(self.expression(rng, depth - 1, names) + part for part in rest)

    def rows(self, rng: Random, names: list[str]) -> list[list[str]]:
        rows, cols, depth = rng.randint(1, 3), rng.randint(1, 3), rng.choice([0, 1, 1, 2])
        return [[self.expression(rng, rng.randint(0, depth), names) for _ in range(cols)] for _ in range(rows)]


def choices(text: str) -> list[str]:
    return text.split(" | ")


def sometimes(rng: Random, chance: float, lines: list[str]) -> str:
    return rng.choice(lines) + "\n" if rng.random() < chance else ""


ARITHMETIC: list[str] = choices("@+@ | @ + @ | @-@ | @ - @ | @*@ | @ * @ | @/@ | @ / @ | (@) | -@ | (-@) | @*-@ | @/-@")

C = Grammar(
    choices(
        "0.5f | 0.1f | 1e-1F | 010 | 017 | 010.5 | 0x1F | 0x1.8p1 | 2u | 3L | 0.1L | .5 | 5. | 1e2 | 2147483647 | 'a'"
    ),
    choices("(double)@ | (float)@ | (int)@ | (2^3) | (7%4) | (-7%4) | (1<<2) | sqrt(@) | pow(@, 2) | @ /* 1, */"),
    # Two minus signs that touch would not compile.
    [form.replace("-@", "- @") for form in ARITHMETIC],
)


def c(rng: Random) -> str:
    scalar = rng.choice(["", "", "#define k @\n", "const double k = @;\n", "int k = @;\n", "float j = 1, k = @;\n"])
    text = scalar.replace("@", C.expression(rng, 1, []))
    rows = C.rows(rng, ["k"] if scalar else [])
    height, width = len(rows) + rng.choice([0, 0, 0, 1]), len(rows[0]) + rng.choice([0, 0, 0, 1])
    lists = ["{" + ", ".join(row) + "}" for row in rows]
    items = lists if rng.random() < 0.85 else [entry for row in rows for entry in row]
    kind = rng.choice(["double"] * 5 + ["float"] * 3 + ["int", "unsigned", "short", "long double", "const double"])
    body = rng.choice([", ", ",\n", ", // row\n"]).join(items)
    live = f"{kind} A[{rng.choice([height, height, ''])}][{width}] = {{{body}}};\n"
    dead = "double A[1][1] = {{7}};\n"
    around = choices(
        f"#if 0\n{dead}#endif\n{live} | #if 0\n{dead}#else\n{live}#endif\n | /* {dead}*/{live} | // \\\n{dead}{live}"
        f" | #define ON 1\n#if ON\n{live}#else\n{dead}#endif\n | #ifdef OTHER\n{dead}#else\n{live}#endif\n"
        f' | const char *s = "/*"; {live} | #define ON 0\n#if !ON\n{live}#elif 1\n{dead}#endif\n'
    )
    text += rng.choice(around) if rng.random() < 0.3 else live
    later = choices(
        "A[0][0] = 5; | A[0][0]++; | --A[0][0]; | A[0][0] *= 2; | for (int i = 0; i < 1; i++) A[i][i] = 0;"
        " | if (1) { A[0][0] = 3; } | **A = 4; | *(A[0] + 0) = 4; | memset(A, 0, sizeof A); | (*A)[0] = 6;"
        " | { __typeof__(A[0][0]) *p = A[0]; *p = 8; } | { void *p = &A[0][0]; memset(p, 0, sizeof A); }"
        " | #define SET(x) A[0][0] = x\nSET(2); | #define B A\nB[0][0] = 2; | double y = A[0][0] * 2; y += 1;"
        " | // A[0][0] = 5; | #if 0\nA[0][0] = 5;\n#endif | int n = sizeof(A); n++;"
        " | char *p; p = (char *)A; p[0] ^= 1;"
    )
    return text + ("" if "const" in kind else sometimes(rng, 0.3, later))


PYTHON = Grammar(
    choices("0x1F | 0o17 | 0b11 | 010 | 00 | 1_000 | 1e-2 | 2j | .5 | 5. | True | 1e400 | 2**62"),
    choices("@ -@ | @**2 | @**-1 | 2**3**2 | @^@ | @//@ | -7//@ | @%@ | -7%@ | np.sqrt(@) | int(@) | float(@)"),
)


def python(rng: Random) -> str:
    scalar = rng.choice(
        ["", "k = @\n"] * 4 + ["k: float = @\n", "k = 2\nk *= @\n", "k, m = @, 1\n", "k = 1\nif k: k = @\n"]
    )
    text = "import numpy as np\n" + scalar.replace("@", PYTHON.expression(rng, 1, []))
    rows = ["[" + ", ".join(row) + "]" for row in PYTHON.rows(rng, ["k"] if scalar else [])]
    literal = "[" + rng.choice([", ", ",\n", ",  # row\n"]).join(rows) + "]"
    forms = ["@", "np.array(@)"] * 5 + choices(
        "np.array(@, dtype=float) | np.array(@, dtype=np.float32) | np.array(@, dtype=int) | np.array(@, 'uint8')"
        " | np.matrix(@) | np.array(@).T | 2*@ | 2*np.array(@) | np.array(@)/4 | -np.array(@)"
        " | np.array(@)**2 | @[::-1]"
    )
    text += sometimes(
        rng, 0.15, ['"""\nA = [[7]]\n"""', "# A = [[7]]", "s = 'A = [[7]]'", "def f(X):\n    X[0][0] = 0"]
    )
    text += f"A = {rng.choice(forms).replace('@', literal)}\n"
    later = choices(
        "A[0][0] = 5 | A *= 2 | A[0][0] += 1 | B = A\nB[0][0] = 5"
        " | for row in A:\n    row[0] = 0 | A.sort() | A.fill(0)"
        " | A[0].reverse() | np.fill_diagonal(A, 0) | np.negative(A, out=A) | np.abs(A, A)"
        " | B = A.T\nB[0, 0] = 5 | f(A)"
        " | B = A.copy()\nB[0][0] = 5 | B = A * 1\nB[0][0] = 5 | B = np.asarray(A)\nB += 1 | if True: A[0][0] = 5"
        " | exec('A[0][0] = 5') | d = {'a': A}\nd['a'][0][0] = 5 | (lambda X: X.fill(0))(A) | g = A.fill\ng(0)"
        " | A, B = [[1]], A | n = len(A)\nn += 1 | B = np.array(A)\nB[0][0] = 5 | # A[0][0] = 5 | del A[0] | s = str(A)"
        " | def g(y, X):\n    X[0][0] = y\ng(3, A) | def g(y, X):\n    y += 1\ng(3, A) | [r.append(1) for r in A]"
    )
    return text + sometimes(rng, 0.3, later)


OCTAVE = Grammar(
    choices("0x1F | 0b11 | 010 | 1e-2 | 1d2 | 2i | i | .5 | 5. | 1e400 | eps | true | single(0.1) | int8(100)"),
    choices("@ -@ | @ +@ | @- @ | @ (@) | @^2 | @^-1 | 2^3^2 | @.*@ | @./@ | @\\@ | @' | sqrt(@) | @ - ...\n@"),
)


def octave(rng: Random) -> str:
    scalar = rng.choice(
        ["", "k = @;\n"] * 4 + ["k = @; i = 3;\n", "k = 2; k *= @;\n", "k = [@];\n", "k = 1; if k, k = @; end\n"]
    )
    text = scalar.replace("@", OCTAVE.expression(rng, 1, []))
    rows = [rng.choice([" ", " ", ", ", ",", " ...\n "]).join(row) for row in OCTAVE.rows(rng, ["k"] if scalar else [])]
    if rng.random() < 0.1:
        rows = [f"[{row}]" for row in rows]
    literal = (
        "[" + rng.choice(["; ", "; ", ";\n", "\n", " % it's a row\n", ",\n", "\n% 1 2\n", "; ...\n"]).join(rows) + "]"
    )
    forms = ["@"] * 10 + choices("@' | @.' | 2*@ | @/4 | -@ | single(@) | int32(@) | @^2 | @ + 1 | [@; @] | [@ @]")
    text += sometimes(rng, 0.15, ["%{\nA = 7;\n%}", "# A = 7;", "s = 'it''s A = [7';", 's = "%";', "if 0, A = 7; end"])
    text += f"A = {rng.choice(forms).replace('@', literal)};\n"
    later = choices(
        "A(1, 1) = 5; | n = 1; A(1, n:end) = 5; | A *= 2; | A++; | ++A; | A(1)--; | for n = 1:1 A(n) = 0; end | A = A';"
        " | if 1, A(1) = 3; end | [A, n] = deal(1, 2); | [n, A(1)] = deal(1, 2);"
        " | eval('A = 1;'); | B = A'; A(1) = 2; n = B';"
        " | B = A; B(1) = 5; | % A(1) = 5; | n = size(A, 1); | x = (A = 3); | for A = 1:2, end"
        " | s = 'A = 1'; | A(1, :) = [];"
    )
    return text + sometimes(rng, 0.3, later)


JULIA = Grammar(
    choices("0x1F | 0b11 | 010 | 1_000 | 1e-2 | 1f-1 | 2im | im | .5 | 1//3 | -1//2 | 2^62 | 10^19 | true"),
    choices("@ -@ | @- @ | @^2 | @^-1 | 2^3^2 | 1//@ | 2(@) | 1/2(@) | @%@ | @÷@ | sqrt(@) | Float32(@)"),
)


def julia(rng: Random) -> str:
    scalar = rng.choice(
        ["", "k = @\n"] * 4 + ["const k = @\n", "k = 2; k *= @\n", "k = 1 +\n @\n", "k = 1\nif true k = @ end\n"]
    )
    text = scalar.replace("@", JULIA.expression(rng, 1, []))
    rows = [" ".join(row) for row in JULIA.rows(rng, ["k", "2k", "2k^2"] if scalar else [])]
    if rng.random() < 0.1:
        rows = [f"[{row}]" for row in rows]
    literal = "[" + rng.choice(["; ", "; ", ";\n", "\n", " # row\n", "; #= 1 2; =# "]).join(rows) + "]"
    forms = ["@"] * 12 + choices(
        "Float64@ | Float32@ | Int@ | Rational{Int}@ | Any@ | @' | 2*@ | @/4 | @//3 | -@ | [@ @]"
    )
    text += sometimes(
        rng, 0.15, ["#=\nA = [7]\n=#", '"""\nA = [7]\n"""\nz = 1', "c = '['", "function f(X)\nX[1] = 0\nend"]
    )
    text += f"A = {rng.choice(forms).replace('@', literal)}\n"
    later = choices(
        "A[1, 1] = 5 | A *= 2 | A .= 0 | A .+= 1 | @. A = 0 | fill!(A, 0) | B = A; B[1] = 5 | for n in 1:1 A[n] = 0 end"
        " | B = A'; B[1] = 5 | view(A, 1, :) .= 0 | v = vec(A); v[1] = 5 | f(A)"
        " | g(X) = (X[1] = 0); g(A) | B = +A; B[1] = 5"
        " | g = X -> fill!(X, 0); g(A) | foreach([A]) do X; X[1] = 0; end | t = (A, 1); t[1][1] = 5 | A, n = [1 2], 1"
        " | B = 2 * A; B[1] = 5 | B = copy(A); B[1] = 5 | n = size(A, 1) | # A[1] = 5 | g(X) = X[1]; g(A)"
    )
    return text + sometimes(rng, 0.3, later)


GENERATORS: dict[str, Callable[[Random], str]] = {"c": c, "py": python, "m": octave, "jl": julia}
