/*
 * Decides the plant x' = Ax in a file, and says why.
 *
 *     cc bounded.c $(pkg-config --cflags --libs lindec) -o bounded && ./bounded plant.mat
 */
#include <lindec.h>
#include <stdio.h>

static lindec_status print_text(const lindec_report *report, const char *key) {
    const lindec_report *item;
    const char *text;
    lindec_status status;
    if (!(status = lindec_report_get(report, key, &item)) && !(status = lindec_report_text(item, &text))) {
        printf("%s: %s\n", key, text);
    }
    return status;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    lindec_matrix *a = NULL;
    lindec_report *report = NULL;
    bool failed = lindec_matrix_read(NULL, argv[1], NULL, NULL, &a) ||
                  lindec_explain(NULL, a, LINDEC_CONTINUOUS, &report) || print_text(report, "verdict") ||
                  print_text(report, "reason");
    if (failed) {
        fprintf(stderr, "error: %s\n", lindec_last_error());
    }
    lindec_report_free(report);
    lindec_matrix_free(a);
    return failed ? 2 : 0;
}
