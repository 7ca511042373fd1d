/* Every function that takes a context, with a family of input and the largest size at which to make that. */
#include "inputs.h"

#include <time.h>

/* A call fills one of these. */
struct answer {
    lindec_report *report;
    lindec_poly *poly;
    lindec_number *number;
    lindec_matrix *matrix;
    lindec_problem *problem;
    char *text;
    size_t count;
    lindec_verdict verdicts[3];
    bool yes;
};

#define THRICE(a) (const lindec_matrix *[]){a, a, a}, 3
#define WORDS(...)                                                                                                     \
    (const char *[]) { __VA_ARGS__, NULL }

/* The name, the function, the input, its largest size, and the arguments after the context. Time 0 is continuous. */
#define OPERATIONS(X)                                                                                                  \
    X(parse, lindec_matrix_parse_with, fraction_text, 1500, in->text, &out->matrix)                                    \
    X(read, lindec_matrix_read, fraction_text, 1500, in->path, NULL, NULL, &out->matrix)                               \
    X(from_bytes, lindec_matrix_from_bytes, fraction_text, 1500, in->text, strlen(in->text), NULL, NULL, &out->matrix) \
    X(poly_parse, lindec_poly_parse, product_text, 10000, in->text, NULL, &out->poly)                                  \
    X(poly_parse_lag, lindec_poly_parse_lag, product_text, 10000, in->text, "s", &out->poly)                           \
    X(problem_parse, lindec_problem_parse, safe_plant, 400, in->text, &out->problem)                                   \
    X(problem_read, lindec_problem_read, safe_plant, 400, in->path, NULL, &out->problem)                               \
    X(problem_new, lindec_problem_new, floats, 1500, WORDS("A"), (const lindec_matrix *[]){in->a}, 1,                  \
      WORDS("initial", "x1 = 0", "unsafe", "x1 > 1"), &out->problem)                                                   \
    X(bounded, lindec_bounded, stable_floats, 2000, in->a, 0, out->verdicts)                                           \
    X(bounded_undamped, lindec_bounded, undamped, 1500, in->a, 0, out->verdicts)                                       \
    X(bounded_fragile, lindec_bounded_fragile, stable_floats, 2000, in->a, 0, out->verdicts, &out->yes)                \
    X(explain, lindec_explain, undamped, 1500, in->a, 0, &out->report)                                                 \
    X(poles, lindec_poles, floats, 2000, in->a, 1, &out->report)                                                       \
    X(bounded_batch, lindec_bounded_batch, stable_floats, 1500, THRICE(in->a), 0, out->verdicts)                       \
    X(explain_batch, lindec_explain_batch, undamped, 1000, THRICE(in->a), 0, &out->report)                             \
    X(poly_bounded, lindec_poly_bounded, stable_polynomial, 1000, in->p, 0, out->verdicts)                             \
    X(poly_explain, lindec_poly_explain, stable_polynomial, 1000, in->p, 0, &out->report)                              \
    X(poly_poles, lindec_poly_poles, polynomials, 20000, in->p, 1, &out->report)                                       \
    X(poly_companion, lindec_poly_companion, polynomials, 2000, in->p, &out->matrix)                                   \
    X(charpoly, lindec_charpoly, floats, 2000, in->a, &out->poly)                                                      \
    X(minpoly, lindec_minpoly, integers, 1500, in->a, &out->poly)                                                      \
    X(det, lindec_det, floats, 2000, in->a, &out->number)                                                              \
    X(rank, lindec_rank, integers, 2000, in->a, &out->count)                                                           \
    X(explain_rank, lindec_explain_rank, integers, 2000, in->a, &out->report)                                          \
    X(solve, lindec_solve, integers, 1500, in->a, in->vector, &out->report)                                            \
    X(gcd, lindec_poly_gcd, polynomials, 50000, in->p, in->q, &out->poly)                                              \
    X(factors, lindec_poly_factors, polynomials, 4000, in->p, &out->report)                                            \
    X(roots, lindec_poly_roots, polynomials, 2500, in->p, 30, &out->report)                                            \
    X(frobenius, lindec_frobenius, integers, 1000, in->a, 1, &out->report)                                             \
    X(similar, lindec_similar, integers, 1000, in->a, in->a, &out->yes)                                                \
    X(hermite, lindec_hermite, integers, 1000, in->a, 1, &out->report)                                                 \
    X(smith, lindec_smith, integers, 1000, in->a, 1, &out->report)                                                     \
    X(hermite_polynomial, lindec_hermite_polynomial, polynomial_text, 200, in->text, "x", 1, &out->report)             \
    X(smith_polynomial, lindec_smith_polynomial, polynomial_text, 200, in->text, "x", 1, &out->report)                 \
    X(orbit, lindec_orbit, integers, 1000, in->a, in->vector, in->target, NULL, &out->report)                          \
    X(logarithm, lindec_logarithm, integers, 1000, in->a, in->a, &out->report)                                         \
    X(poly_logarithm, lindec_poly_logarithm, power, 10000, in->p, in->q, &out->report)                                 \
    X(order, lindec_order, rotation, 2000, in->a, &out->report)                                                        \
    X(growth, lindec_growth, floats, 1500, in->a, 0, 30, &out->report)                                                 \
    X(grows_within, lindec_grows_within, undamped, 1000, in->a, 0, 1, &out->yes)                                       \
    X(jordan, lindec_jordan, integers, 1000, in->a, 1, &out->report)                                                   \
    X(real_jordan, lindec_real_jordan, integers, 1000, in->a, 0, &out->report)                                         \
    X(closed_form, lindec_closed_form, integers, 200, in->a, &out->report)                                             \
    X(schur, lindec_schur, split, 1000, in->a, &out->report)                                                           \
    X(gram_schmidt, lindec_gram_schmidt, integers, 1000, in->a, &out->matrix)                                          \
    X(plot_poles, lindec_plot_poles, integers, 1000, in->a, 0, &out->report)                                           \
    X(explain_algebraic, lindec_explain_algebraic, radical_text, 300, in->text, 0, &out->report)                       \
    X(poles_algebraic, lindec_poles_algebraic, radical_text, 300, in->text, 1, &out->report)                           \
    X(growth_algebraic, lindec_growth_algebraic, radical_text, 300, in->text, 1, 17, &out->report)                     \
    X(grows_within_algebraic, lindec_grows_within_algebraic, radical_text, 300, in->text, 0, 1, &out->yes)             \
    X(jordan_algebraic, lindec_jordan_algebraic, radical_text, 300, in->text, 1, &out->report)                         \
    X(regimes_solve, lindec_regimes, two_symbols, 100, "solve", in->text, NULL, &out->report)                          \
    X(regimes_jordan, lindec_regimes, one_symbol, 300, "jordan", in->text, NULL, &out->report)                         \
    X(regimes_frobenius, lindec_regimes, two_symbols, 100, "frobenius", in->text, NULL, &out->report)                  \
    X(regimes_smith, lindec_regimes, two_symbols, 100, "smith", in->text, WORDS("var", "a"), &out->report)             \
    X(region, lindec_region, one_symbol, 300, in->text, 0, &out->report)                                               \
    X(region_with, lindec_region_with, one_symbol, 300, in->text, 0, WORDS("assume", "k > 0"), &out->report)           \
    X(region_of_two, lindec_region, two_symbols, 100, in->text, 1, &out->report)                                       \
    X(poly_region, lindec_poly_region, gain_text, 1000, in->text, NULL, 0, &out->report)                               \
    X(reach_safe, lindec_reach, safe_plant, 400, in->problem, &out->report)                                            \
    X(reach_unsafe, lindec_reach, unsafe_plant, 400, in->problem, &out->report)                                        \
    X(reach_discrete, lindec_reach, discrete_plant, 400, in->problem, &out->report)                                    \
    X(reach_curved, lindec_reach, curved, 200, in->problem, &out->report)                                              \
    X(reach_range, lindec_reach_range, safe_plant, 400, in->problem, "x1", 1e-4, &out->report)                         \
    X(reach_plot, lindec_reach_plot, unsafe_plant, 400, in->problem, NULL, &out->report)                               \
    X(reach_post, lindec_reach_post, cascade, 200, in->problem, &out->report)                                          \
    X(reach_pre, lindec_reach_pre, cascade, 200, in->problem, &out->report)                                            \
    X(real_roots, lindec_real_roots, exponentials, 2000, in->text, &out->report)                                       \
    X(certify_bounded, lindec_certify_bounded, stable_floats, 1500, in->a, 0, &out->text)                              \
    X(certify_undamped, lindec_certify_bounded, undamped, 1000, in->a, 0, &out->text)                                  \
    X(certify_poly_bounded, lindec_certify_poly_bounded, polynomials, 2000, in->p, 1, &out->text)                      \
    X(certify_growth, lindec_certify_growth, floats, 1000, in->a, 0, 6, &out->text)                                    \
    X(certify_grows_within, lindec_certify_grows_within, undamped, 1000, in->a, 0, 1, &out->text)                      \
    X(certify_orbit, lindec_certify_orbit, rotation, 2000, in->a, in->vector, in->vector, NULL, &out->text)            \
    X(certify_logarithm, lindec_certify_logarithm, integers, 1000, in->a, in->a, &out->text)                           \
    X(certify_poly_logarithm, lindec_certify_poly_logarithm, power, 2000, in->p, in->q, &out->text)                    \
    X(certify_form, lindec_certify_form, integers, 1000, in->a, LINDEC_SMITH, &out->text)                              \
    X(certify_form_polynomial, lindec_certify_form_polynomial, polynomial_text, 200, in->text, "x", LINDEC_HERMITE,    \
      &out->text)                                                                                                      \
    X(certify_reach, lindec_certify_reach, unsafe_plant, 400, in->problem, &out->text)                                 \
    X(verify_lyapunov, lindec_verify, lyapunov_proof, 160, in->text, strlen(in->text), &out->report)                   \
    X(verify_exact, lindec_verify, exact_proof, 50, in->text, strlen(in->text), &out->report)

#define DEFINE(name, function, make, largest, ...)                                                                     \
    static lindec_status ask_##name(const lindec_context *context, const struct input *in, struct answer *out) {       \
        return function(context, __VA_ARGS__);                                                                         \
    }
OPERATIONS(DEFINE)

#define ROW(name, function, make, largest, ...) {#name, ask_##name, make, largest},
static const struct operation {
    const char *name;
    lindec_status (*ask)(const lindec_context *, const struct input *, struct answer *);
    void (*make)(struct input *, int);
    int largest;
} ALL[] = {OPERATIONS(ROW)};

enum { SMALL = 2 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static struct input make_input(const struct operation *operation, int size) {
    struct input in = {0};
    operation->make(&in, size);
    return in;
}

struct outcome {
    lindec_status status;
    /* When the call returned. */
    double ended;
    /* A hash of the answer's text. */
    uint64_t digest;
};

/* Makes the call and frees its answer. */
static struct outcome attempt(const struct operation *operation, const lindec_context *context,
                              const struct input *in) {
    struct answer out = {0};
    struct outcome outcome = {.status = operation->ask(context, in, &out)};
    outcome.ended = now();
    if (out.problem) {
        OK(lindec_problem_notes(out.problem, &out.report));
    }
    OK(out.report   ? lindec_report_to_json(out.report, &out.text)
       : out.poly   ? lindec_poly_to_text(out.poly, &out.text)
       : out.number ? lindec_number_to_text(out.number, &out.text)
       : out.matrix ? lindec_matrix_to_text(out.matrix, &out.text)
                    : LINDEC_OK);
    outcome.digest = out.count + out.yes + out.verdicts[0] + 3 * out.verdicts[1] + 9 * out.verdicts[2];
    for (const char *c = out.text; c && *c; c++) {
        outcome.digest = (outcome.digest ^ (unsigned char)*c) * 0x100000001b3u;
    }
    lindec_report_free(out.report);
    lindec_poly_free(out.poly);
    lindec_number_free(out.number);
    lindec_matrix_free(out.matrix);
    lindec_problem_free(out.problem);
    lindec_text_free(out.text);
    return outcome;
}

static bool same(struct outcome a, struct outcome b) { return a.status == b.status && a.digest == b.digest; }

static size_t faults;

static void fault(const struct operation *operation, int size, const char *what) {
    printf("FAULT in %s at size %d: %s (last message: %s)\n", operation->name, size, what, lindec_last_error());
    fflush(stdout);
    faults++;
}

/* Whether the command line names the operation, or names none. */
static bool is_chosen(const struct operation *operation, int count, char **names) {
    for (int k = 0; k < count; k++) {
        if (strncmp(operation->name, names[k], strlen(names[k])) == 0) {
            return true;
        }
    }
    return count == 0;
}
