/* A call past the memory limit is refused, and the context and the matrix stay good. */
#include "check.h"

int main(void) {
    lindec_context *context = with_threads(1);
    lindec_matrix *a = random_matrix(40, -8, 1);
    lindec_poly *p = NULL;
    size_t length;

    OK(lindec_context_set_limit(context, "memory", 10000));
    FAILS(lindec_charpoly(context, a, &p), LINDEC_ERROR_LIMIT, "the `memory` limit of 10000 bytes");
    CHECK(p == NULL);
    OK(lindec_context_set_limit(context, "memory", 1 << 30));
    OK(lindec_charpoly(context, a, &p));
    OK(lindec_poly_length(p, &length));
    CHECK(length == 41);

    lindec_poly_free(p);
    lindec_matrix_free(a);
    lindec_context_free(context);
    return 0;
}
