/* Each certificate is accepted as of its kind, a forged one is rejected, and other text is an error. */
#include "check.h"

static bool is_accepted(const lindec_report *report) {
    bool accepted;
    OK(lindec_report_bool(field(report, "accepted"), &accepted));
    return accepted;
}

static void expect(char *certificate, const char *kind, const char *words) {
    lindec_report *report;
    OK(lindec_verify(NULL, certificate, strlen(certificate), &report));
    CHECK(is_accepted(report) && strcmp(text_field(report, "kind"), kind) == 0);
    CHECK(strstr(text_field(report, "reason"), words) != NULL);
    lindec_report_free(report);
    lindec_text_free(certificate);
}

static void forgeries(const lindec_matrix *a) {
    char *text;
    lindec_report *report;
    OK(lindec_certify_bounded(NULL, a, LINDEC_CONTINUOUS, &text));
    OK(lindec_verify(NULL, text, strlen(text), &report));
    CHECK(strcmp(text_field(field(report, "claim"), "verdict"), "marginal") == 0);
    lindec_report_free(report);

    REFUSED(lindec_verify(NULL, text, strlen(text) / 2, &report), "not a certificate");
    REFUSED(lindec_verify(NULL, NULL, 0, &report), "not a certificate");
    REFUSED(lindec_verify(NULL, NULL, 1, &report), "`certificate` is NULL");
    REFUSED(lindec_verify(NULL, text, strlen(text), NULL), "`out` is NULL");

    memcpy(strstr(text, "\"marginal\""), "\"stable\"  ", 10);
    OK(lindec_verify(NULL, text, strlen(text), &report));
    CHECK(!is_accepted(report));
    lindec_report_free(report);
    lindec_text_free(text);
}

int main(void) {
    lindec_matrix *a, *x;
    lindec_poly *f, *q;
    lindec_problem *problem;
    char *text;
    OK(lindec_matrix_parse("[0 -1; 1 0]", &a));
    OK(lindec_matrix_parse("[1 0]", &x));
    OK(lindec_charpoly(NULL, a, &f));
    OK(lindec_poly_parse(NULL, "-x", NULL, &q));
    OK(lindec_problem_parse(NULL, "time = 'discrete'\nA = '[2]'\ninitial = ['x1 = 1']\nunsafe = ['x1 = 8']", &problem));

    OK(lindec_certify_bounded(NULL, a, LINDEC_DISCRETE, &text));
    expect(text, "bounded", "matrix is marginal in discrete time");
    OK(lindec_certify_poly_bounded(NULL, q, LINDEC_DISCRETE, &text));
    expect(text, "bounded", "polynomial is stable");
    OK(lindec_certify_growth(NULL, a, LINDEC_DISCRETE, 5, &text));
    expect(text, "growth", "Theta((1)^k*k^0)");
    OK(lindec_certify_grows_within(NULL, a, LINDEC_CONTINUOUS, 2, &text));
    expect(text, "growth", "is O(exp(0*t)*t^2)");
    OK(lindec_certify_orbit(NULL, a, x, x, NULL, &text));
    expect(text, "orbit", "k = 0 + 4*j");
    OK(lindec_certify_logarithm(NULL, a, a, &text));
    expect(text, "logarithm", "k = 1 + 4*j");
    OK(lindec_certify_poly_logarithm(NULL, f, q, &text));
    expect(text, "logarithm", "k = 3 + 4*j");
    const char *kinds[] = {"hermite", "smith", "frobenius", "jordan"};
    const lindec_form forms[] = {LINDEC_HERMITE, LINDEC_SMITH, LINDEC_FROBENIUS, LINDEC_JORDAN};
    for (size_t i = 0; i < LENGTH(forms); i++) {
        OK(lindec_certify_form(NULL, a, forms[i], &text));
        expect(text, kinds[i], "");
    }
    OK(lindec_certify_form_polynomial(NULL, "[s, 1; 0, s]", "s", LINDEC_SMITH, &text));
    expect(text, "smith", "over the polynomials");
    OK(lindec_certify_reach(NULL, problem, &text));
    expect(text, "reach", "t = 3");
    forgeries(a);

    REFUSED(lindec_certify_bounded(NULL, NULL, LINDEC_DISCRETE, &text), "`a` is NULL");
    REFUSED(lindec_certify_bounded(NULL, x, LINDEC_DISCRETE, &text), "square");
    REFUSED(lindec_certify_form(NULL, a, 4, &text), "4 is not a value of lindec_form");
    REFUSED(lindec_certify_form_polynomial(NULL, "[s]", "s", LINDEC_JORDAN, &text), "for polynomials");
    FAILS(lindec_certify_poly_logarithm(NULL, f, f, &text), LINDEC_ERROR_UNSUPPORTED, "there is no certificate");

    lindec_matrix_free(a);
    lindec_matrix_free(x);
    lindec_poly_free(f);
    lindec_poly_free(q);
    lindec_problem_free(problem);
    return 0;
}
