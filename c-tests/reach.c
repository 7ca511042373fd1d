/* Reachability problems, and the keys of their reports. */
#include "check.h"

static void expect_text(lindec_report *report, const char *part) {
    const char *text;
    OK(lindec_report_text(report, &text));
    CHECK(strstr(text, part) != NULL);
    lindec_report_free(report);
}

int main(void) {
    lindec_matrix *a, *box;
    lindec_problem *thrown, *decay, *empty, *unmade;
    lindec_report *report;
    OK(lindec_matrix_parse("[0 1; 0 0]", &a));
    OK(lindec_matrix_parse("[0 1; 0 2]", &box));
    const char *keys[] = {"A", "initial"}, *texts[] = {"input", "0", "input", "-1", "unsafe", "x1 >= 3", NULL};
    const lindec_matrix *matrices[] = {a, box};
    OK(lindec_problem_new(NULL, keys, matrices, 2, texts, &thrown));
    OK(lindec_problem_parse(NULL, "A = -1\ninitial = '1 <= x1 <= 2'\nunsafe = 'x1 > 3'", &decay));

    OK(lindec_reach(NULL, thrown, &report));
    CHECK(strcmp(text_field(report, "verdict"), "reachable") == 0);
    PRINTS(lindec_report_to_json, field(field(report, "witness"), "x0"), "[\"1\",\"2\"]");
    lindec_report_free(report);

    OK(lindec_problem_parse(NULL, "A = 1\ninitial = '1 <= x1 <= -1'\nstay_inside = 'x1 < 2'", &empty));
    OK(lindec_reach(NULL, empty, &report));
    CHECK(strcmp(text_field(report, "verdict"), "safe") == 0);
    CHECK(strstr(text_field(report, "warning"), "the start is empty"));
    lindec_report_free(report);
    lindec_problem_free(empty);

    OK(lindec_reach_range(NULL, decay, "2*x1 + 1", 1e-3, &report));
    double lower = atof(text_field(report, "lower")), upper = atof(text_field(report, "upper"));
    CHECK(0.995 <= lower && lower <= 1 && 5 <= upper && upper <= 5.005);
    lindec_report_free(report);

    OK(lindec_reach_post(NULL, decay, &report));
    expect_text(report, "exp(t)");
    OK(lindec_reach_pre(NULL, decay, &report));
    expect_text(report, "exp(-t)");
    OK(lindec_reach_plot(NULL, decay, NULL, &report));
    expect_text(report, "<title>The envelope of x1</title>");
    OK(lindec_real_roots(NULL, "exp(t) - 1 - t", &report));
    PRINTS(lindec_report_to_json, field(report, "real_roots"),
           "[{\"lower\":\"0\",\"upper\":\"0\",\"multiplicity\":2}]");
    lindec_report_free(report);

    REFUSED(lindec_reach(NULL, NULL, &report), "`problem` is NULL");
    REFUSED(lindec_reach_range(NULL, decay, "x1", -1, &report), "accuracy");
    REFUSED(lindec_reach_range(NULL, decay, "x2", 1e-3, &report), "`x2` is unknown");
    REFUSED(lindec_reach_plot(NULL, decay, "x1^2", &report), "linear");
    REFUSED(lindec_problem_new(NULL, keys, matrices, 1, NULL, &unmade), "no start");
    REFUSED(lindec_problem_parse(NULL, "A = 1\nstart = []", &unmade), "line 2");

    lindec_problem_free(thrown);
    lindec_problem_free(decay);
    lindec_problem_free(NULL);
    lindec_matrix_free(a);
    lindec_matrix_free(box);
    return 0;
}
