// The table of questions. A new one needs a row here with its one call of the library, and an M-file that calls
// lindec.internal.ask. These functions run on the call's thread, so they may not use the host's API.

#include "gateway.h"

#include <stdlib.h>
#include <string.h>

// NULL for an operand that was left out or is a polynomial, which the library refuses where it needs a matrix.
static const lindec_matrix *matrix(const struct call *call, size_t index) {
    return index < call->operand_count ? call->operands[index].matrix : NULL;
}

static const lindec_poly *poly(const struct call *call, size_t index) { return call->operands[index].poly; }

// The literal of the first operand, if it was left as text for its square roots.
static const char *roots(const struct call *call) {
    return matrix(call, 0) || poly(call, 0) ? NULL : call->operands[0].text;
}

// A question about a system has its time as the first parameter.
static lindec_time time_of(const struct call *call) {
    return call->parameters[0].number != 0 ? LINDEC_DISCRETE : LINDEC_CONTINUOUS;
}

static bool ask_show(struct call *call) {
    call->answer.matrix = matrix(call, 0);
    return call->answer.matrix || call_fail(call, LINDEC_ERROR_INPUT, "a polynomial is not a matrix");
}

static bool ask_explain(struct call *call) {
    lindec_report **out = &call->answer.report;
    if (roots(call)) {
        return call_check(call, lindec_explain_algebraic(call->context, roots(call), time_of(call), out));
    }
    return call_check(call, poly(call, 0) ? lindec_poly_explain(call->context, poly(call, 0), time_of(call), out)
                                          : lindec_explain(call->context, matrix(call, 0), time_of(call), out));
}

static bool ask_poles(struct call *call) {
    lindec_report **out = &call->answer.report;
    if (roots(call)) {
        return call_check(call, lindec_poles_algebraic(call->context, roots(call), time_of(call), out));
    }
    return call_check(call, poly(call, 0) ? lindec_poly_poles(call->context, poly(call, 0), time_of(call), out)
                                          : lindec_poles(call->context, matrix(call, 0), time_of(call), out));
}

// Every operand, in an array for `free`.
static const lindec_matrix **matrices(struct call *call) {
    const lindec_matrix **all = call_allocate(call, call->operand_count, sizeof *all);
    for (size_t i = 0; all && i < call->operand_count; i++) {
        all[i] = matrix(call, i);
    }
    return all;
}

static bool ask_explain_batch(struct call *call) {
    size_t count = call->operand_count;
    const lindec_matrix **all = matrices(call);
    lindec_report **out = &call->answer.report;
    bool ok = all && call_check(call, lindec_explain_batch(call->context, all, count, time_of(call), out));
    free(all);
    return ok;
}

static bool ask_charpoly(struct call *call) {
    return call_check(call, lindec_charpoly(call->context, matrix(call, 0), &call->answer.poly));
}

static bool ask_minpoly(struct call *call) {
    return call_check(call, lindec_minpoly(call->context, matrix(call, 0), &call->answer.poly));
}

static bool ask_det(struct call *call) {
    return call_check(call, lindec_det(call->context, matrix(call, 0), &call->answer.number));
}

static bool ask_rank(struct call *call) {
    return call_check(call, lindec_explain_rank(call->context, matrix(call, 0), &call->answer.report));
}

static bool ask_solve(struct call *call) {
    return call_check(call, lindec_solve(call->context, matrix(call, 0), matrix(call, 1), &call->answer.report));
}

static bool ask_orbit(struct call *call) {
    return call_check(call, lindec_orbit(call->context, matrix(call, 0), matrix(call, 1), matrix(call, 2),
                                         matrix(call, 3), &call->answer.report));
}

static bool ask_logarithm(struct call *call) {
    lindec_report **out = &call->answer.report;
    return call_check(call, poly(call, 0) ? lindec_poly_logarithm(call->context, poly(call, 0), poly(call, 1), out)
                                          : lindec_logarithm(call->context, matrix(call, 0), matrix(call, 1), out));
}

static bool ask_order(struct call *call) {
    return call_check(call, lindec_order(call->context, matrix(call, 0), &call->answer.report));
}

static bool ask_similar(struct call *call) {
    bool similar = false;
    bool ok = call_check(call, lindec_similar(call->context, matrix(call, 0), matrix(call, 1), &similar));
    call->answer.count = similar;
    return ok;
}

// A question about a normal form has as its first parameter whether the transforms are wanted.
static bool ask_form(struct call *call,
                     lindec_status (*form)(const lindec_context *, const lindec_matrix *, int32_t, lindec_report **)) {
    return call_check(call,
                      form(call->context, matrix(call, 0), call->parameters[0].number != 0, &call->answer.report));
}

// Over polynomials, the literal and its variable are the next two.
static bool ask_polynomial_form(struct call *call, lindec_status (*form)(const lindec_context *, const char *,
                                                                         const char *, int32_t, lindec_report **)) {
    const struct parameter *given = call->parameters;
    return call_check(call,
                      form(call->context, given[1].text, given[2].text, given[0].number != 0, &call->answer.report));
}

static bool ask_frobenius(struct call *call) { return ask_form(call, lindec_frobenius); }

static bool ask_hermite(struct call *call) { return ask_form(call, lindec_hermite); }

static bool ask_smith(struct call *call) { return ask_form(call, lindec_smith); }

static bool ask_hermite_polynomial(struct call *call) { return ask_polynomial_form(call, lindec_hermite_polynomial); }

static bool ask_smith_polynomial(struct call *call) { return ask_polynomial_form(call, lindec_smith_polynomial); }

static bool ask_poly_gcd(struct call *call) {
    return call_check(call, lindec_poly_gcd(call->context, poly(call, 0), poly(call, 1), &call->answer.poly));
}

static bool ask_poly_factors(struct call *call) {
    return call_check(call, lindec_poly_factors(call->context, poly(call, 0), &call->answer.report));
}

static bool ask_poly_roots(struct call *call) {
    size_t digits = saturated(call->parameters[0].number);
    return call_check(call, lindec_poly_roots(call->context, poly(call, 0), digits, &call->answer.report));
}

static bool ask_regimes(struct call *call) {
    const struct operand *a = &call->operands[0];
    return call_check(call, lindec_regimes(call->context, call->parameters[0].text, a->text,
                                           (const char *const *)a->words, &call->answer.report));
}

static bool ask_region(struct call *call) {
    const struct operand *a = &call->operands[0];
    return call_check(call, lindec_region_with(call->context, a->text, time_of(call), (const char *const *)a->words,
                                               &call->answer.report));
}

static bool ask_growth(struct call *call) {
    lindec_report **out = &call->answer.report;
    size_t digits = saturated(call->parameters[1].number);
    return call_check(call, roots(call)
                                ? lindec_growth_algebraic(call->context, roots(call), time_of(call), digits, out)
                                : lindec_growth(call->context, matrix(call, 0), time_of(call), digits, out));
}

static bool ask_grows_within(struct call *call) {
    bool within = false;
    size_t degree = saturated(call->parameters[1].number);
    lindec_status status =
        roots(call) ? lindec_grows_within_algebraic(call->context, roots(call), time_of(call), degree, &within)
                    : lindec_grows_within(call->context, matrix(call, 0), time_of(call), degree, &within);
    call->answer.count = within;
    return call_check(call, status);
}

static bool ask_plot_poles(struct call *call) {
    return call_check(call, lindec_plot_poles(call->context, matrix(call, 0), time_of(call), &call->answer.report));
}

static bool ask_jordan(struct call *call) {
    lindec_report **out = &call->answer.report;
    bool transform = call->parameters[0].number != 0;
    return call_check(call, roots(call) ? lindec_jordan_algebraic(call->context, roots(call), transform, out)
                                        : lindec_jordan(call->context, matrix(call, 0), transform, out));
}

static bool ask_real_jordan(struct call *call) { return ask_form(call, lindec_real_jordan); }

static bool ask_closed_form(struct call *call) {
    return call_check(call, lindec_closed_form(call->context, matrix(call, 0), &call->answer.report));
}

static bool ask_schur(struct call *call) {
    return call_check(call, lindec_schur(call->context, matrix(call, 0), &call->answer.report));
}

static bool ask_gram_schmidt(struct call *call) {
    bool ok = call_check(call, lindec_gram_schmidt(call->context, matrix(call, 0), &call->answer.new_matrix));
    call->answer.matrix = call->answer.new_matrix;
    return ok;
}

// The operands of a problem are its matrices, then their keys, and last its path and its texts (see problem.m).
static bool read_problem(struct call *call, lindec_problem **out) {
    size_t count = call->operand_count - 2, key_count = 0;
    const struct operand *keys = &call->operands[count], *last = keys + 1;
    while (keys->words && keys->words[key_count]) {
        key_count++;
    }
    if (!last->text || key_count != count) {
        return request_malformed(call, "problem");
    }
    if (*last->text) {
        const char *options[] = {"floats", call->reading == LINDEC_BINARY ? "binary" : "typed", NULL};
        return call_check(call, lindec_problem_read(call->context, last->text, options, out));
    }
    const lindec_matrix **all = matrices(call);
    bool ok = all && call_check(call, lindec_problem_new(call->context, (const char *const *)keys->words, all, count,
                                                         (const char *const *)last->words, out));
    free(all);
    return ok;
}

// The first parameter says what is asked of the problem. A quantity and an accuracy may follow.
static lindec_status about_problem(struct call *call, const lindec_problem *problem) {
    const char *what = call->parameters[0].text ? call->parameters[0].text : "", *quantity = call->parameters[1].text;
    lindec_report **out = &call->answer.report;
    return strcmp(what, "range") == 0
               ? lindec_reach_range(call->context, problem, quantity, call->parameters[2].number, out)
           : strcmp(what, "certify") == 0 ? lindec_certify_reach(call->context, problem, &call->answer.text)
           : strcmp(what, "plot") == 0    ? lindec_reach_plot(call->context, problem, quantity, out)
           : strcmp(what, "post") == 0    ? lindec_reach_post(call->context, problem, out)
           : strcmp(what, "pre") == 0     ? lindec_reach_pre(call->context, problem, out)
                                          : lindec_reach(call->context, problem, out);
}

static bool ask_problem(struct call *call) {
    lindec_problem *problem = NULL;
    bool ok = read_problem(call, &problem) &&
              call_check(call, lindec_problem_notes(problem, &call->operands[call->operand_count - 1].notes)) &&
              call_check(call, about_problem(call, problem));
    lindec_problem_free(problem);
    return ok;
}

static bool ask_real_roots(struct call *call) {
    return call_check(call, lindec_real_roots(call->context, call->parameters[0].text, &call->answer.report));
}

static bool ask_verify(struct call *call) {
    const char *text = call->parameters[0].text;
    return call_check(call, lindec_verify(call->context, text, text ? strlen(text) : 0, &call->answer.report));
}

static bool ask_certify_stability(struct call *call) {
    char **out = &call->answer.text;
    return call_check(call, poly(call, 0)
                                ? lindec_certify_poly_bounded(call->context, poly(call, 0), time_of(call), out)
                                : lindec_certify_bounded(call->context, matrix(call, 0), time_of(call), out));
}

// The second parameter is the digits or the degree.
static bool ask_certify_rate(struct call *call, lindec_status (*certify)(const lindec_context *, const lindec_matrix *,
                                                                         lindec_time, size_t, char **)) {
    size_t count = saturated(call->parameters[1].number);
    return call_check(call, certify(call->context, matrix(call, 0), time_of(call), count, &call->answer.text));
}

static bool ask_certify_growth(struct call *call) { return ask_certify_rate(call, lindec_certify_growth); }

static bool ask_certify_growswithin(struct call *call) { return ask_certify_rate(call, lindec_certify_grows_within); }

static bool ask_certify_orbit(struct call *call) {
    return call_check(call, lindec_certify_orbit(call->context, matrix(call, 0), matrix(call, 1), matrix(call, 2),
                                                 matrix(call, 3), &call->answer.text));
}

static bool ask_certify_logarithm(struct call *call) {
    char **out = &call->answer.text;
    return call_check(call, poly(call, 0)
                                ? lindec_certify_poly_logarithm(call->context, poly(call, 0), poly(call, 1), out)
                                : lindec_certify_logarithm(call->context, matrix(call, 0), matrix(call, 1), out));
}

// The parameters are a lindec_form and, over polynomials, the literal and its variable.
static bool ask_certify_form(struct call *call) {
    const struct parameter *given = call->parameters;
    lindec_form form = given[0].number <= LINDEC_JORDAN ? (lindec_form)given[0].number : -1;
    char **out = &call->answer.text;
    return call_check(call, given[1].text
                                ? lindec_certify_form_polynomial(call->context, given[1].text, given[2].text, form, out)
                                : lindec_certify_form(call->context, matrix(call, 0), form, out));
}

bool question_takes_roots(const struct question *question) {
    return question->ask == ask_explain || question->ask == ask_poles || question->ask == ask_growth ||
           question->ask == ask_grows_within || question->ask == ask_jordan;
}

bool question_takes_companion(const struct question *question) {
    return question->ask == ask_growth || question->ask == ask_grows_within || question->ask == ask_plot_poles ||
           question->ask == ask_certify_growth || question->ask == ask_certify_growswithin;
}

// clang-format off
static const struct question QUESTIONS[] = {
    // name, least and most operands, function
    {"show", 1, 1, ask_show},
    {"explain", 1, 1, ask_explain},
    {"poles", 1, 1, ask_poles},
    {"explain_batch", 0, SIZE_MAX, ask_explain_batch},
    {"growth", 1, 1, ask_growth},
    {"grows_within", 1, 1, ask_grows_within},
    {"plot_poles", 1, 1, ask_plot_poles},
    {"jordan", 1, 1, ask_jordan},
    {"real_jordan", 1, 1, ask_real_jordan},
    {"closed_form", 1, 1, ask_closed_form},
    {"schur", 1, 1, ask_schur},
    {"gram_schmidt", 1, 1, ask_gram_schmidt},
    {"charpoly", 1, 1, ask_charpoly},
    {"minpoly", 1, 1, ask_minpoly},
    {"poly_gcd", 2, 2, ask_poly_gcd},
    {"poly_factors", 1, 1, ask_poly_factors},
    {"poly_roots", 1, 1, ask_poly_roots},
    {"det", 1, 1, ask_det},
    {"rank", 1, 1, ask_rank},
    {"solve", 1, 2, ask_solve},
    {"orbit", 3, 4, ask_orbit},
    {"logarithm", 2, 2, ask_logarithm},
    {"order", 1, 1, ask_order},
    {"frobenius", 1, 1, ask_frobenius},
    {"similar", 2, 2, ask_similar},
    {"hermite", 1, 1, ask_hermite},
    {"smith", 1, 1, ask_smith},
    {"hermite_polynomial", 0, 0, ask_hermite_polynomial},
    {"smith_polynomial", 0, 0, ask_smith_polynomial},
    {"regimes", 1, 1, ask_regimes},
    {"region", 1, 1, ask_region},
    {"problem", 2, 100, ask_problem},
    {"real_roots", 0, 0, ask_real_roots},
    {"verify", 0, 0, ask_verify},
    {"certify_stability", 1, 1, ask_certify_stability},
    {"certify_growth", 1, 1, ask_certify_growth},
    {"certify_growswithin", 1, 1, ask_certify_growswithin},
    {"certify_orbit", 3, 4, ask_certify_orbit},
    {"certify_logarithm", 2, 2, ask_certify_logarithm},
    {"certify_form", 0, 1, ask_certify_form},
};
// clang-format on

const struct question *question_named(const char *name) {
    for (size_t i = 0; i < sizeof QUESTIONS / sizeof *QUESTIONS; i++) {
        if (strcmp(QUESTIONS[i].name, name) == 0) {
            return &QUESTIONS[i];
        }
    }
    return NULL;
}
