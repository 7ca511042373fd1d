/* Texts for the random calls. Paths are relative to the top of the repository, and are only read. */

/* clang-format off */
static const char *const INPUTS[] = {
    "[0 1; -1 0]", "[1 1; 0 1]", "[0.5 2; 0 -1/3]", "[1; 0]", "[2 1 0; 0 2 0; 0 0 3]", "[1, 2i; -2i, 1]", "[]", "[3]",
    "[sqrt(2) 1; 0 -1]", "[a 1; 1 b]", "[0 1; -k -1]", "[x 1; 0 x^2 - 1]", "x^2 + 1", "s^3 + 3*s^2 + 2*s + k", "x", "0",
    "exp(t) - t - 2", "1e-300", "1,2\n3,4\n", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n",
    "A = \"[-1 1; 0 -2]\"\ninitial = [\"x1 = 1\", \"0 <= x2 <= 1\"]\nunsafe = [\"x1 > 5\"]\n",
    "A = \"[0 1; -1 0]\"\ninitial = [\"x1 = 1\", \"x2 = 0\"]\nunsafe = [\"x2 < -1/2\"]\nhorizon = 3\n",
    ("A = \"[2]\"\ntime = \"discrete\"\ninput = [\"u\"]\ndisturbances = [\"-1 <= u <= 1\"]\ninitial = [\"x1 = 0\"]\n"
     "unsafe = [\"x1 > 6\"]\n"),
};

/* For the parameters with these names, between bars. Any other parameter gets an input. */
static const char *const WORDS[][2] = {
    {"name", "order|entries|digits|exponent|nesting|bytes|regimes|memory"},
    {"question", "rank|solve|hermite|smith|frobenius|jordan|det|charpoly|minpoly"},
    {"variable", "x|x|s|k"},
    {"quantity", "x1|x1 - x2|y1|2*x1 + 1|x1^2|0|t"},
    {"key", "verdict|reason|rank|form|first|reachable|regimes|eigenvalues|solution|witness|invariant_factors"},
    {"path", "examples/drive-train.txt|examples/tracer.toml|examples/heating.toml|examples|examples/absent"},
};

/* Names with their values: for reading, for regimes, and for a problem. */
static const char *const PAIRS[][5][2] = {
    {{"floats", "binary"}, {"delimiter", "comma"}, {"skip-rows", "1"}, {"variable", "A"}, {"decimal", "point"}},
    {{"var", "x"}, {"rhs", "[1; b]"}, {"transform", "true"}, {"assume", "a != 0"}, {"at", "a = 1, b = 2"}},
    {{"A", "[-1 0; 0 1]"}, {"initial", "x1 = 1"}, {"unsafe", "x1 > 2"}, {"horizon", "1"}, {"time", "discrete"}},
};
/* clang-format on */

static const char *const KEYS[] = {"A", "A", "B", "C", "input", "initial", "unsafe", "horizon", "other"};
