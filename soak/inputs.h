/* Seeded families of input, each with a size that makes its questions as long as one likes. */
#include "seeded.h"

#include <math.h>

struct input {
    lindec_matrix *a, *b, *vector, *target;
    lindec_poly *p, *q;
    lindec_problem *problem;
    char *text;
    /* The text as a file. */
    char path[32];
};

static void free_input(struct input *in) {
    lindec_matrix *matrices[] = {in->a, in->b, in->vector, in->target};
    for (size_t k = 0; k < LENGTH(matrices); k++) {
        lindec_matrix_free(matrices[k]);
    }
    lindec_poly_free(in->p);
    lindec_poly_free(in->q);
    lindec_problem_free(in->problem);
    free(in->text);
    CHECK(!*in->path || remove(in->path) == 0);
}

static FILE *writing(char **text) {
    static size_t size;
    FILE *out = open_memstream(text, &size);
    CHECK(out != NULL);
    return out;
}

static void save(struct input *in) {
    FILE *file = fdopen(mkstemp(strcpy(in->path, "/tmp/lindec-soak-XXXXXX")), "w");
    CHECK(file && fputs(in->text, file) >= 0 && fclose(file) == 0);
}

/* Each entry is `pattern` with up to three random digits, and has `diagonal` after it on the diagonal. */
static char *literal(int rows, int cols, const char *pattern, const char *diagonal) {
    char *text;
    FILE *out = writing(&text);
    for (int k = 0; k < rows * cols; k++) {
        int first = between(-9, 9), second = between(1, 9), third = between(1, 9);
        fputs(k == 0 ? "[" : k % cols ? "," : ";", out);
        fprintf(out, pattern, first, second, third);
        fputs(k % cols == k / cols ? diagonal : "", out);
    }
    fputs("]", out);
    fclose(out);
    return text;
}

static lindec_matrix *digits(int rows, int cols) {
    int64_t *entries = calloc((size_t)rows * cols, sizeof *entries);
    for (int k = 0; k < rows * cols; k++) {
        entries[k] = between(1, 9) * (one_in(2) ? 1 : -1);
    }
    lindec_matrix *a;
    OK(lindec_matrix_from_i64(entries, rows, cols, LINDEC_ROW_MAJOR, &a));
    free(entries);
    return a;
}

static void stable_floats(struct input *in, int n) { in->a = random_matrix(n, -0.7 * sqrt(n) - 1, below(1000)); }

static void floats(struct input *in, int n) { in->a = random_matrix(n, 0, below(1000)); }

/* A skew-symmetric matrix, in a sheared basis that hides it. */
static void undamped(struct input *in, int n) {
    double *entries = calloc((size_t)n * n, sizeof *entries);
    for (int k = 0; k < n * n; k++) {
        entries[k] = k / n < k % n ? between(1, 9) : -entries[k % n * n + k / n];
    }
    for (int k = 0; k < n; k++) {
        entries[k] += entries[n + k];
    }
    for (int k = 0; k < n; k++) {
        entries[k * n + 1] -= entries[k * n];
    }
    in->a = from_doubles(entries, n, n, LINDEC_BINARY);
    free(entries);
}

static void integers(struct input *in, int n) {
    in->a = digits(n, n);
    in->b = digits(n, n);
    in->vector = digits(n, 1);
    in->target = digits(n, 1);
}

/* Triangular with the eigenvalues 1 to n, so that its field is small. */
static void split(struct input *in, int n) {
    double *entries = calloc((size_t)n * n, sizeof *entries);
    for (int k = 0; k < n * n; k++) {
        entries[k] = k / n == k % n ? k / n + 1 : k / n > k % n ? between(-9, 9) : 0;
    }
    in->a = from_doubles(entries, n, n, LINDEC_BINARY);
    free(entries);
}

static void polynomials(struct input *in, int n) {
    in->a = digits(1, n + 1);
    in->b = digits(1, n);
    OK(lindec_poly_from_coefficients(in->a, &in->p));
    OK(lindec_poly_from_coefficients(in->b, &in->q));
}

/* A power of x, so that there is a logarithm to find. */
static void power(struct input *in, int n) {
    char text[32];
    polynomials(in, n);
    lindec_poly_free(in->q);
    snprintf(text, sizeof text, "x^%d", 3 * n);
    OK(lindec_poly_parse(NULL, text, NULL, &in->q));
}

/* A cyclic shift of n coordinates. */
static void rotation(struct input *in, int n) {
    double *entries = calloc((size_t)n * n, sizeof *entries);
    for (int k = 0; k < n; k++) {
        entries[k * n + (k + 1) % n] = 1;
    }
    in->a = from_doubles(entries, n, n, LINDEC_BINARY);
    in->vector = digits(n, 1);
    free(entries);
}

static void product_text(struct input *in, int n) {
    FILE *out = writing(&in->text);
    for (int k = 0; k < n; k++) {
        fprintf(out, "(s + %d)*", between(1, 99));
    }
    fputs("s + 1", out);
    fclose(out);
}

static void stable_polynomial(struct input *in, int n) {
    product_text(in, n);
    OK(lindec_poly_parse(NULL, in->text, NULL, &in->p));
}

static void gain_text(struct input *in, int n) {
    product_text(in, n);
    in->text[strlen(in->text) - 1] = 'k';
}

static void fraction_text(struct input *in, int n) {
    in->text = literal(n, n, "%d/%d.%d", "");
    save(in);
}

static void polynomial_text(struct input *in, int n) { in->text = literal(n, n, "%d*x^2+%d*x-%d", ""); }

static void one_symbol(struct input *in, int n) { in->text = literal(n, n, "%d", "-k"); }

static void two_symbols(struct input *in, int n) { in->text = literal(n, n, "%d*a+%d*b-%d", ""); }

static void radical_text(struct input *in, int n) { in->text = literal(n, n, "%d*sqrt(2)+%d*sqrt(3)-%d", ""); }

/* A chain of masses with springs and dampers. `rest` has the remaining keys. */
static void chain(struct input *in, int masses, const char *rest) {
    int n = 2 * masses;
    FILE *out = writing(&in->text);
    fputs("A = \"[", out);
    for (int k = 0; k < n * n; k++) {
        int i = k / n, j = k % n, spring = j == i - 1 ? -2 : j == i - 3 || j == i + 1;
        fprintf(out, "%s%g", k == 0 ? "" : j ? "," : ";", i % 2 == 0 ? j == i + 1 : i == j ? -0.5 : spring);
    }
    fprintf(out, "]\"\ninitial = [\"-1 <= x[1:%d] <= 1\"]\n%s", n, rest);
    fclose(out);
    save(in);
    OK(lindec_problem_parse(NULL, in->text, &in->problem));
}

static void safe_plant(struct input *in, int n) { chain(in, n, "unsafe = [\"x1 > 40\"]\n"); }

static void unsafe_plant(struct input *in, int n) { chain(in, n, "unsafe = [\"x1 > 1.1\"]\nhorizon = 20\n"); }

static void discrete_plant(struct input *in, int n) {
    chain(in, n, "unsafe = [\"x1 > 1e9\"]\ntime = \"discrete\"\nhorizon = 200\n");
}

/* A round start and a curved target, for the elimination of quantifiers. */
static void curved(struct input *in, int n) {
    FILE *out = writing(&in->text);
    fprintf(out,
            "A = \"[-1, 1; 0, -%d]\"\ninitial = [\"(x1 - 1)^2 + (x2 - 1)^2 <= 1/4\"]\n"
            "unsafe = [\"x2 > 2 + x1^%d\"]\n",
            n + 1, 2 * (n / 2));
    fclose(out);
    OK(lindec_problem_parse(NULL, in->text, &in->problem));
}

/* Each state drains into the one before, at a rate of its own. */
static void cascade(struct input *in, int n) {
    FILE *out = writing(&in->text);
    fputs("A = \"[", out);
    for (int k = 0; k < n * n; k++) {
        fprintf(out, "%s%d", k == 0 ? "" : k % n ? "," : ";", k % n == k / n ? -1 - k / n : k % n == k / n + 1);
    }
    fprintf(out, "]\"\ninitial = [\"0 <= x[1:%d] <= 1\"]\nunsafe = [\"x1^2 + x2^2 > 9\"]\n", n);
    fclose(out);
    OK(lindec_problem_parse(NULL, in->text, &in->problem));
}

static void exponentials(struct input *in, int n) {
    FILE *out = writing(&in->text);
    for (int k = 1; k <= n; k++) {
        fprintf(out, "(t + %d)*exp(%d*t) + ", between(-9, 9), k);
    }
    fputs("exp(sqrt(2)*t)", out);
    fclose(out);
}

static void keep_certificate(struct input *in) {
    char *certificate;
    OK(lindec_certify_bounded(NULL, in->a, LINDEC_CONTINUOUS, &certificate));
    in->text = strdup(certificate);
    lindec_text_free(certificate);
}

static void lyapunov_proof(struct input *in, int n) {
    stable_floats(in, n);
    keep_certificate(in);
}

static void exact_proof(struct input *in, int n) {
    undamped(in, n);
    keep_certificate(in);
}
