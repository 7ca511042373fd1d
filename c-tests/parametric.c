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

int main(void) {
    regimes();
    regions();
    return 0;
}
