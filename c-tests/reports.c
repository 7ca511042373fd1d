/* The explained verdict, the walk over a report, the batch call, and questions that are refused. */
#include "check.h"

static lindec_kind kind_of(const lindec_report *report) {
    lindec_kind kind;
    OK(lindec_report_kind(report, &kind));
    return kind;
}

static lindec_report *explain_markov_chain(lindec_reading reading) {
    const double chain[] = {0.9, 0.1, 0.2, 0.8};
    lindec_matrix *a = from_doubles(chain, 2, 2, reading);
    lindec_report *report;
    OK(lindec_explain(NULL, a, LINDEC_DISCRETE, &report));
    lindec_matrix_free(a);
    return report;
}

static void the_two_readings_explain_themselves(void) {
    lindec_report *typed = explain_markov_chain(LINDEC_TYPED), *binary = explain_markov_chain(LINDEC_BINARY);
    bool bounded;
    CHECK(strcmp(text_field(typed, "verdict"), "marginal") == 0);
    CHECK(strcmp(text_field(typed, "binary_verdict"), "unbounded") == 0);
    CHECK(*text_field(typed, "reason") && *text_field(typed, "method") && *text_field(typed, "warning"));
    OK(lindec_report_bool(field(typed, "bounded"), &bounded));
    CHECK(bounded);
    CHECK(strcmp(text_field(binary, "verdict"), "unbounded") == 0);
    CHECK(kind_of(field(binary, "binary_verdict")) == LINDEC_KIND_NULL);
    CHECK(kind_of(field(binary, "warning")) == LINDEC_KIND_NULL);
    lindec_report_free(typed);
    lindec_report_free(binary);
}

static void rounding_is_told_apart_from_a_clear_verdict(void) {
    const double x = 1.2345678901234567;
    lindec_matrix *tanks = from_doubles((double[]){-x, x, 1, -1}, 2, 2, LINDEC_BINARY);
    lindec_verdict verdict;
    lindec_report *report;
    bool fragile;
    OK(lindec_bounded_fragile(NULL, tanks, LINDEC_CONTINUOUS, &verdict, &fragile));
    CHECK(verdict == LINDEC_MARGINAL && fragile);
    OK(lindec_bounded_fragile(NULL, tanks, LINDEC_DISCRETE, &verdict, &fragile));
    CHECK(verdict == LINDEC_UNBOUNDED && !fragile);
    CHECK(lindec_bounded_fragile(NULL, tanks, LINDEC_DISCRETE, &verdict, NULL) == LINDEC_ERROR_INPUT);
    OK(lindec_explain_rank(NULL, tanks, &report));
    CHECK(strstr(text_field(report, "warning"), "rounding"));
    lindec_report_free(report);
    lindec_matrix_free(tanks);
}

static void a_record_can_be_walked_without_knowing_its_keys(void) {
    lindec_matrix *a = from_doubles((double[]){2}, 1, 1, LINDEC_TYPED), *b = from_doubles((double[]){1}, 1, 1, 0);
    lindec_report *report;
    const lindec_report *item;
    const lindec_matrix *matrix;
    const lindec_poly *poly;
    const char *key;
    size_t length;
    OK(lindec_solve(NULL, a, b, &report));
    PRINTS(lindec_report_to_json, report, "{\"rank\":1,\"solution\":{\"particular\":[\"1/2\"],\"nullspace\":[]}}");
    OK(lindec_report_length(report, &length));
    OK(lindec_report_key(report, 1, &key));
    OK(lindec_report_item(report, 1, &item));
    CHECK(length == 2 && strcmp(key, "solution") == 0 && item == field(report, key));
    CHECK(kind_of(item) == LINDEC_KIND_RECORD && kind_of(field(item, "nullspace")) == LINDEC_KIND_LIST);

    REFUSED(lindec_report_get(report, "rnak", &item), "no key `rnak`");
    REFUSED(lindec_report_get(report, NULL, &item), "`key` is NULL");
    REFUSED(lindec_report_item(report, 2, &item), "no index 2 among 2");
    REFUSED(lindec_report_text(field(report, "rank"), &key), "is a count, not text");
    REFUSED(lindec_report_matrix(report, &matrix), "is a record, not a matrix");
    REFUSED(lindec_report_poly(report, &poly), "is a record, not a polynomial");
    REFUSED(lindec_report_count(NULL, &length), "`report` is NULL");
    lindec_report_free(report);
    lindec_matrix_free(a);
    lindec_matrix_free(b);
}

static void a_batch_gives_every_verdict_or_none(void) {
    enum { COUNT = 30, UNTOUCHED = -1 };
    lindec_matrix *owned[COUNT], *oblong = from_doubles((double[]){1, 2}, 1, 2, LINDEC_TYPED);
    const lindec_matrix *matrices[COUNT];
    lindec_verdict verdicts[COUNT];
    lindec_context *context = with_threads(3);
    for (size_t k = 0; k < COUNT; k++) {
        matrices[k] = owned[k] = random_matrix(k + 1, k % 3 ? -40 : 40, k);
    }
    OK(lindec_bounded_batch(context, matrices, COUNT, LINDEC_CONTINUOUS, verdicts));
    for (size_t k = 0; k < COUNT; k++) {
        CHECK(verdicts[k] == (k % 3 ? LINDEC_STABLE : LINDEC_UNBOUNDED));
    }

    verdicts[0] = UNTOUCHED;
    matrices[7] = oblong;
    REFUSED(lindec_bounded_batch(context, matrices, COUNT, LINDEC_CONTINUOUS, verdicts), "square");
    matrices[7] = NULL;
    REFUSED(lindec_bounded_batch(context, matrices, COUNT, LINDEC_CONTINUOUS, verdicts), "`matrices[7]` is NULL");
    REFUSED(lindec_bounded_batch(context, matrices, 1, LINDEC_CONTINUOUS, NULL), "`out` is NULL");
    CHECK(verdicts[0] == UNTOUCHED);
    OK(lindec_bounded_batch(context, NULL, 0, LINDEC_CONTINUOUS, NULL));

    for (size_t k = 0; k < COUNT; k++) {
        lindec_matrix_free(owned[k]);
    }
    lindec_matrix_free(oblong);
    lindec_context_free(context);
}

static void bad_questions_leave_the_result_alone(void) {
    lindec_matrix *oblong = from_doubles((double[]){1, 2}, 1, 2, LINDEC_TYPED), *square = random_matrix(2, 0, 1);
    lindec_verdict verdict = -1;
    lindec_report *report = NULL;
    lindec_poly *p = NULL;
    lindec_number *det = NULL;
    REFUSED(lindec_bounded(NULL, oblong, LINDEC_CONTINUOUS, &verdict), "square");
    REFUSED(lindec_bounded(NULL, square, 2, &verdict), "2 is not a value of lindec_time");
    REFUSED(lindec_bounded(NULL, NULL, LINDEC_CONTINUOUS, &verdict), "`a` is NULL");
    REFUSED(lindec_bounded(NULL, square, LINDEC_CONTINUOUS, NULL), "`out` is NULL");
    REFUSED(lindec_poly_bounded(NULL, NULL, LINDEC_CONTINUOUS, &verdict), "`p` is NULL");
    REFUSED(lindec_explain(NULL, oblong, LINDEC_DISCRETE, &report), "square");
    REFUSED(lindec_poles(NULL, oblong, LINDEC_DISCRETE, &report), "square");
    REFUSED(lindec_solve(NULL, oblong, square, &report), "2×2");
    REFUSED(lindec_charpoly(NULL, oblong, &p), "square");
    REFUSED(lindec_minpoly(NULL, oblong, &p), "square");
    REFUSED(lindec_det(NULL, oblong, &det), "square");
    CHECK(verdict == -1 && report == NULL && p == NULL && det == NULL);
    CHECK(strcmp(lindec_verdict_name(verdict), "invalid") == 0 && strcmp(lindec_status_name(-1), "invalid") == 0);
    lindec_matrix_free(oblong);
    lindec_matrix_free(square);
}

int main(void) {
    the_two_readings_explain_themselves();
    rounding_is_told_apart_from_a_clear_verdict();
    a_record_can_be_walked_without_knowing_its_keys();
    a_batch_gives_every_verdict_or_none();
    bad_questions_leave_the_result_alone();
    return 0;
}
