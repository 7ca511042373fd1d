/* Questions with parameters. */
#include "check.h"

static void regimes(void) {
    lindec_report *report;
    OK(lindec_regimes(NULL, "rank", "[a 1; 1 a]", NULL, &report));
    PRINTS(lindec_report_to_json, field(report, "regimes"),
           "[{\"zero\":[],\"nonzero\":[\"a - 1\",\"a + 1\"],\"rank\":2},"
           "{\"zero\":[\"(a - 1)*(a + 1)\"],\"nonzero\":[],\"rank\":1}]");
    lindec_report_free(report);

    const char *options[] = {"rhs", "[b]", "assume", "a != 0", "at", "a = 2, b = 1/3", NULL};
    const lindec_report *only;
    OK(lindec_regimes(NULL, "solve", "[a]", options, &report));
    OK(lindec_report_item(field(report, "regimes"), 0, &only));
    PRINTS(lindec_report_to_json, field(only, "solution"), "{\"particular\":[\"1/6\"],\"nullspace\":[]}");
    lindec_report_free(report);

    const char *unknown[] = {"colour", "red", NULL};
    REFUSED(lindec_regimes(NULL, "rank", "[a]", unknown, &report), "colour");
    REFUSED(lindec_regimes(NULL, "rank", "[a]", options, &report), "right-hand side");
    REFUSED(lindec_regimes(NULL, "schur", "[a]", NULL, &report), "has no regimes");
    REFUSED(lindec_regimes(NULL, "rank", NULL, NULL, &report), "`text` is NULL");
}

static void regions(void) {
    lindec_report *report;
    const lindec_report *range;
    OK(lindec_region(NULL, "[0, k; k/2, 0]", LINDEC_DISCRETE, &report));
    OK(lindec_report_item(field(report, "ranges"), 2, &range));
    CHECK(strcmp(text_field(range, "verdict"), "stable") == 0);
    CHECK(strcmp(text_field(range, "upper"), "1.4142135623730950") == 0);
    CHECK(strcmp(text_field(range, "upper_minpoly"), "k^2 - 2") == 0);
    lindec_report_free(report);

    OK(lindec_poly_region(NULL, "p^2 + a*p + b", "p", LINDEC_CONTINUOUS, &report));
    PRINTS(lindec_report_to_json, field(report, "positive"), "[\"b\",\"a\"]");
    lindec_report_free(report);
    REFUSED(lindec_region(NULL, "[k]", 2, &report), "lindec_time");
    REFUSED(lindec_region(NULL, "[k 1]", LINDEC_DISCRETE, &report), "square");
}

static void some_values(void) {
    lindec_report *report;
    const char *options[] = {"kind", "lag", "var", "q", "assume", "b > 0", "at", "a = 1/2, b = 1/2", NULL};
    OK(lindec_region_with(NULL, "1 - a q - b q^2", LINDEC_DISCRETE, options, &report));
    CHECK(strcmp(text_field(report, "verdict"), "marginal") == 0);
    lindec_report_free(report);
    REFUSED(lindec_region_with(NULL, "1 - a q - b q^2", LINDEC_CONTINUOUS, options, &report), "discrete time");

    const lindec_report *note;
    const char *text;
    OK(lindec_region_with(NULL, "[3 - pi]", LINDEC_CONTINUOUS, NULL, &report));
    CHECK(strcmp(text_field(report, "verdict"), "stable") == 0);
    OK(lindec_report_item(field(report, "notes"), 0, &note));
    OK(lindec_report_text(note, &text));
    CHECK(strstr(text, "`pi`") != NULL);
    lindec_report_free(report);
}

static void lag_polynomials(void) {
    lindec_poly *p;
    lindec_matrix *a;
    OK(lindec_poly_parse_lag(NULL, "(1 - L)(1 - 2L)", NULL, &p));
    OK(lindec_poly_companion(NULL, p, &a));
    PRINTS(lindec_matrix_to_text, a, "[0, -2; 1, 3]");
    lindec_matrix_free(a);
    lindec_poly_free(p);
    REFUSED(lindec_poly_parse_lag(NULL, "L", NULL, &p), "constant term");
    REFUSED(lindec_poly_companion(NULL, NULL, &a), "`p` is NULL");
}

int main(void) {
    some_values();
    lag_polynomials();
    regimes();
    regions();
    return 0;
}
