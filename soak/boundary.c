/* boundary FIRST COUNT
 *
 * Matrices on and near the boundary of stability, each made from its own number. The verdict and the poles of a matrix
 * come from the fast steps. Those of its minimal and characteristic polynomials come from exact algebra alone. */
#include "seeded.h"

#include <float.h>
#include <math.h>

enum { LARGEST = 22 };

struct sample {
    int n;
    lindec_time time;
    double a[LARGEST][LARGEST];
};

/* For each time: a real eigenvalue, a pair, a Jordan block, and a pair in resonance, all on the boundary. */
static const int SIZES[] = {1, 2, 2, 4};
static const double BLOCKS[2][4][16] = {
    {{0}, {0, 1, -2, 0}, {0, 1, 0, 0}, {0, 1, 1, 0, -1, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, 0}},
    {{1}, {0, 1, -1, 0.5}, {-1, 1, 0, -1}, {0, 1, 1, 0, -1, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, 0}},
};

/* Up to two such blocks and then stable entries, in triangular form. */
static void triangular(struct sample *s, int extra) {
    static const int KINDS[] = {0, 0, 0, 0, 1, 1, 1, 2, 3};
    int coupling = one_in(8) ? 1 << 16 : 64;
    for (int blocks = one_in(4) ? 2 : 1; blocks > 0; blocks--) {
        int kind = ONE_OF(KINDS), size = SIZES[kind];
        for (int k = 0; k < size * size; k++) {
            s->a[s->n + k / size][s->n + k % size] = BLOCKS[s->time][kind][k];
        }
        s->n += size;
    }
    for (; extra > 0; extra--, s->n++) {
        s->a[s->n][s->n] = (s->time == LINDEC_CONTINUOUS ? between(-40, -4) : between(-6, 6)) / 8.0;
        for (int i = 0; i < s->n; i++) {
            s->a[i][s->n] = between(-coupling, coupling) / 64.0;
        }
    }
}

/* Adds row j to row i, or subtracts it, and undoes that on the columns. For short entries it is exact. */
static void shear(struct sample *s, int i, int j) {
    double sign = one_in(2) ? 1 : -1;
    for (int k = 0; k < s->n; k++) {
        s->a[i][k] += sign * s->a[j][k];
    }
    for (int k = 0; k < s->n; k++) {
        s->a[k][j] -= sign * s->a[k][i];
    }
}

/* A Markov chain or its generator, with rounded entries. */
static void markov(struct sample *s, int n) {
    for (int i = 0; i < n; i++) {
        double total = 0;
        for (int j = 0; j < n; j++) {
            total += s->a[i][j] = between(i == j, 9);
        }
        s->a[i][i] -= s->time == LINDEC_CONTINUOUS ? total : 0;
        for (int j = 0; j < n; j++) {
            s->a[i][j] /= total;
        }
    }
    s->n = n;
}

/* Masses in a row with positions and velocities, of which the first may have no spring to the wall. */
static void undamped(struct sample *s, int masses) {
    s->n = 2 * masses;
    s->time = LINDEC_CONTINUOUS;
    s->a[masses][0] = -between(-1, 3) / 4.0;
    for (int i = 0; i < masses; i++) {
        s->a[i][masses + i] = between(1, 4) / 2.0;
        if (i > 0) {
            s->a[masses + i][i - 1] = s->a[masses + i - 1][i] = between(1, 8) / 4.0;
            s->a[masses + i][i] -= s->a[masses + i][i - 1];
            s->a[masses + i - 1][i - 1] -= s->a[masses + i][i - 1];
        }
    }
}

/* Moves the whole spectrum across or off the boundary, by as little as the fast steps can see, or less. */
static void displace(struct sample *s) {
    double distance = ldexp(one_in(2) ? 1 : -1, one_in(2) ? between(-12, -2) : between(-46, -13));
    for (int k = 0; k < s->n * s->n; k++) {
        double *x = &s->a[k / s->n][k % s->n];
        *x += distance * (s->time == LINDEC_DISCRETE ? *x : k / s->n == k % s->n);
    }
}

static lindec_matrix *make(struct sample *s) {
    static const int NUDGES[] = {0, 0, 3, 6, 9, 12, 16, 24};
    int extra = one_in(12) ? between(11, LARGEST - 8) : between(1, 4), scales[LARGEST];
    if (one_in(100)) {
        undamped(s, between(7, 9));
    } else if (one_in(8)) {
        markov(s, extra + 1);
    } else {
        triangular(s, extra);
        for (int k = one_in(8) ? s->n : 1; k < 2 * s->n; k++) {
            if (k != s->n) {
                shear(s, k < s->n ? k : 0, k < s->n ? 0 : k - s->n);
            }
        }
    }
    if (!one_in(3)) {
        displace(s);
    }
    for (int nudges = between(-3, 3); nudges > 0; nudges--) {
        int at = between(0, s->n * s->n - 1), ulps = between(-3, 3);
        double *x = &s->a[at / s->n][at % s->n];
        *x += ldexp(fmax(fabs(*x), 0.125) * DBL_EPSILON * ulps, ONE_OF(NUDGES));
    }
    /* A diagonal similarity and a factor, down to subnormal entries. */
    bool is_scaled = s->n < 8 && one_in(8);
    int spread = is_scaled && one_in(2) ? 200 : 0, size = is_scaled ? between(-400, 400) : 0;
    size = s->time == LINDEC_DISCRETE ? 0 : is_scaled && !spread && one_in(2) ? -1040 : size;
    double entries[LARGEST * LARGEST];
    for (int k = 0; k < s->n; k++) {
        scales[k] = between(-spread, spread);
    }
    for (int k = 0; k < s->n * s->n; k++) {
        entries[k] = ldexp(s->a[k / s->n][k % s->n], scales[k / s->n] - scales[k % s->n] + size);
    }
    return from_doubles(entries, s->n, s->n, one_in(2) ? LINDEC_TYPED : LINDEC_BINARY);
}

static size_t count_field(const lindec_report *record, const char *key) {
    size_t count;
    OK(lindec_report_count(field(record, key), &count));
    return count;
}

/* How often a step has given each verdict. */
static struct tally {
    char method[40];
    size_t verdicts[3];
} tallies[16];

static void note(const char *method, lindec_verdict verdict) {
    struct tally *tally = tallies;
    while (*tally->method && strcmp(tally->method, method) != 0) {
        CHECK(++tally < tallies + LENGTH(tallies) - 1);
    }
    snprintf(tally->method, sizeof tally->method, "%s", method);
    tally->verdicts[verdict]++;
}

static bool paths_agree(const lindec_context *context, const lindec_matrix *a, lindec_time time) {
    lindec_verdict fast, exact;
    lindec_poly *minimal = NULL, *characteristic;
    lindec_report *reason, *poles, *roots;
    OK(lindec_bounded(context, a, time, &fast));
    OK(lindec_explain(context, a, time, &reason));
    OK(lindec_poles(context, a, time, &poles));
    OK(lindec_charpoly(context, a, &characteristic));
    OK(lindec_poly_poles(context, characteristic, time, &roots));
    if (count_field(roots, "unstable") > 0 || count_field(roots, "boundary") == 0) {
        exact = count_field(roots, "unstable") > 0 ? LINDEC_UNBOUNDED : LINDEC_STABLE;
    } else {
        OK(lindec_minpoly(context, a, &minimal));
        OK(lindec_poly_bounded(context, minimal, time, &exact));
    }
    bool agree = fast == exact && strcmp(text_field(reason, "verdict"), lindec_verdict_name(exact)) == 0 &&
                 count_field(poles, "stable") == count_field(roots, "stable") &&
                 count_field(poles, "boundary") == count_field(roots, "boundary");
    note(text_field(reason, "method"), exact);
    lindec_poly_free(minimal);
    lindec_poly_free(characteristic);
    lindec_report_free(reason);
    lindec_report_free(poles);
    lindec_report_free(roots);
    return agree;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    size_t first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
    lindec_context *context = with_threads(1);
    for (size_t number = first; number < first + count; number++) {
        struct sample sample = {.time = number % 2};
        random_state = number;
        lindec_matrix *a = make(&sample);
        if (!paths_agree(context, a, sample.time)) {
            char *text;
            OK(lindec_matrix_to_text(a, &text));
            fprintf(stderr, "the paths disagree on matrix %zu, in time %d: %s\n", number, sample.time, text);
            return 1;
        }
        lindec_matrix_free(a);
    }
    lindec_context_free(context);
    printf("boundary: %zu matrices from number %zu on; stable, marginal and unbounded by each step:\n", count, first);
    for (const struct tally *t = tallies; *t->method; t++) {
        printf("  %-20s %8zu %8zu %8zu\n", t->method, t->verdicts[0], t->verdicts[1], t->verdicts[2]);
    }
    return 0;
}
