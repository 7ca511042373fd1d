// From a finished call to the host's values. This is the one converter of reports:
//
//   report                          rounded                 exact
//   number                          double                  char
//   polynomial, list of numbers     row of doubles          row of cells of char
//   matrix                          matrix of doubles       matrix of cells of char
//
//   null, bool, count, text         [], logical, double, char
//   record                          struct
//   list of counts                  row of doubles
//   list of records with one set of keys      row of structs
//   any other list, or an empty one           row of cells

#include "gateway.h"

#include <math.h>
#include <string.h>

struct conversion {
    struct call *call;
    bool exact;
    // Whether a number that is not 0 was rounded to 0 or to infinity.
    bool out_of_range;
};

// After a failure the walk goes on with NULL handles, which the library refuses in turn. The first message is kept.
static bool check(struct conversion *to, lindec_status status) {
    return to->call->status == LINDEC_OK && call_check(to->call, status);
}

static mxArray *nothing(void) { return mxCreateDoubleMatrix(0, 0, mxREAL); }

static double rounded(struct conversion *to, const lindec_number *z, lindec_part part) {
    double x = 0;
    lindec_rational q;
    if (check(to, lindec_number_to_f64(z, part, &x)) && check(to, lindec_number_to_rational(z, part, &q))) {
        // By its bits, since under denormals-are-zero a subnormal number equals 0.
        uint64_t bits;
        memcpy(&bits, &x, sizeof bits);
        to->out_of_range |= isinf(x) || (bits << 1 == 0 && q.numerator_length > 0);
    }
    return x;
}

static mxArray *number_as_text(struct conversion *to, const lindec_number *z) {
    char *text = NULL;
    mxArray *array = check(to, lindec_number_to_text(z, &text)) ? text_to_host(text) : nothing();
    lindec_text_free(text);
    return array;
}

// An array of numbers that is being filled. It has imaginary parts from the first one that is not 0.
struct numbers {
    mxArray *entries, *imaginary;
};

static struct numbers numbers_new(const struct conversion *to, size_t rows, size_t cols) {
    mwSize m = (mwSize)rows, n = (mwSize)cols;
    return (struct numbers){to->exact ? mxCreateCellMatrix(m, n) : mxCreateDoubleMatrix(m, n, mxREAL), NULL};
}

static void numbers_set(struct conversion *to, struct numbers *array, size_t index, const lindec_number *z) {
    if (to->exact) {
        mxSetCell(array->entries, (mwIndex)index, number_as_text(to, z));
        return;
    }
    ((double *)mxGetData(array->entries))[index] = rounded(to, z, LINDEC_REAL);
    bool is_real = true;
    if (check(to, lindec_number_is_real(z, &is_real)) && !is_real) {
        if (!array->imaginary) {
            array->imaginary = numbers_new(to, mxGetM(array->entries), mxGetN(array->entries)).entries;
        }
        ((double *)mxGetData(array->imaginary))[index] = rounded(to, z, LINDEC_IMAGINARY);
    }
}

// The host joins the parts, in whichever way it stores complex arrays.
static mxArray *numbers_finish(struct numbers array) {
    if (!array.imaginary) {
        return array.entries;
    }
    mxArray *parts[] = {array.entries, array.imaginary}, *joined = NULL;
    mexCallMATLAB(1, &joined, 2, parts, "complex");
    mxDestroyArray(parts[0]);
    mxDestroyArray(parts[1]);
    return joined;
}

static mxArray *of_number(struct conversion *to, const lindec_number *z) {
    if (to->exact) {
        return number_as_text(to, z);
    }
    struct numbers array = numbers_new(to, 1, 1);
    numbers_set(to, &array, 0, z);
    return numbers_finish(array);
}

static mxArray *of_poly(struct conversion *to, const lindec_poly *p) {
    size_t length = 0;
    check(to, lindec_poly_length(p, &length));
    struct numbers array = numbers_new(to, 1, length);
    for (size_t i = 0; i < length; i++) {
        const lindec_number *z = NULL;
        check(to, lindec_poly_coefficient(p, i, &z));
        numbers_set(to, &array, i, z);
    }
    return numbers_finish(array);
}

static mxArray *of_matrix(struct conversion *to, const lindec_matrix *a) {
    size_t rows = 0, cols = 0, most = to->call->most_entries;
    if (!check(to, lindec_matrix_rows(a, &rows)) || !check(to, lindec_matrix_cols(a, &cols))) {
        return nothing();
    }
    if (rows > 0 && cols > most / rows) {
        call_fail(to->call, LINDEC_ERROR_LIMIT, "a full %zu-by-%zu matrix is past the entries limit of %zu", rows, cols,
                  most);
        return nothing();
    }
    struct numbers array = numbers_new(to, rows, cols);
    for (size_t i = 0; i < rows * cols; i++) {
        lindec_number *z = NULL;
        check(to, lindec_matrix_entry(a, i % rows, i / rows, &z));
        numbers_set(to, &array, i, z);
        lindec_number_free(z);
    }
    return numbers_finish(array);
}

static lindec_kind kind_of(struct conversion *to, const lindec_report *report) {
    lindec_kind kind = LINDEC_KIND_NULL;
    return check(to, lindec_report_kind(report, &kind)) ? kind : LINDEC_KIND_NULL;
}

static size_t length_of(struct conversion *to, const lindec_report *report) {
    size_t length = 0;
    return check(to, lindec_report_length(report, &length)) ? length : 0;
}

static const lindec_report *item_of(struct conversion *to, const lindec_report *report, size_t index) {
    const lindec_report *item = NULL;
    return check(to, lindec_report_item(report, index, &item)) ? item : NULL;
}

static const char *key_of(struct conversion *to, const lindec_report *report, size_t index) {
    const char *key = "";
    return check(to, lindec_report_key(report, index, &key)) ? key : "";
}

static const lindec_number *number_in(struct conversion *to, const lindec_report *report) {
    const lindec_number *z = NULL;
    return check(to, lindec_report_number(report, &z)) ? z : NULL;
}

static double count_in(struct conversion *to, const lindec_report *report) {
    size_t count = 0;
    return check(to, lindec_report_count(report, &count)) ? (double)count : 0;
}

static mxArray *of_report(struct conversion *to, const lindec_report *report);

// A row of `count` structs with the keys of `record`.
static mxArray *structs_like(struct conversion *to, const lindec_report *record, size_t count) {
    size_t length = length_of(to, record);
    const char **keys = mxCalloc(length + 1, sizeof *keys);
    for (size_t i = 0; i < length; i++) {
        keys[i] = key_of(to, record, i);
    }
    mxArray *structs = mxCreateStructMatrix(1, (mwSize)count, (int)length, keys);
    mxFree(keys);
    return structs;
}

static void structs_set(struct conversion *to, mxArray *structs, size_t index, const lindec_report *record) {
    for (int i = 0; i < mxGetNumberOfFields(structs); i++) {
        mxSetFieldByNumber(structs, (mwIndex)index, i, of_report(to, item_of(to, record, (size_t)i)));
    }
}

// Whether two reports are of one kind, and as records have the same keys.
static bool alike(struct conversion *to, const lindec_report *a, const lindec_report *b) {
    bool same = kind_of(to, a) == kind_of(to, b);
    if (same && kind_of(to, a) == LINDEC_KIND_RECORD) {
        same = length_of(to, a) == length_of(to, b);
        for (size_t i = 0; same && i < length_of(to, a); i++) {
            same = strcmp(key_of(to, a, i), key_of(to, b, i)) == 0;
        }
    }
    return same;
}

static mxArray *of_list(struct conversion *to, const lindec_report *list) {
    size_t length = length_of(to, list);
    bool uniform = length > 0;
    for (size_t i = 1; uniform && i < length; i++) {
        uniform = alike(to, item_of(to, list, 0), item_of(to, list, i));
    }
    mxArray *row;
    switch (uniform ? kind_of(to, item_of(to, list, 0)) : LINDEC_KIND_NULL) {
    case LINDEC_KIND_NUMBER: {
        struct numbers array = numbers_new(to, 1, length);
        for (size_t i = 0; i < length; i++) {
            numbers_set(to, &array, i, number_in(to, item_of(to, list, i)));
        }
        return numbers_finish(array);
    }
    case LINDEC_KIND_COUNT:
        row = mxCreateDoubleMatrix(1, (mwSize)length, mxREAL);
        for (size_t i = 0; i < length; i++) {
            ((double *)mxGetData(row))[i] = count_in(to, item_of(to, list, i));
        }
        return row;
    case LINDEC_KIND_RECORD:
        row = structs_like(to, item_of(to, list, 0), length);
        for (size_t i = 0; i < length; i++) {
            structs_set(to, row, i, item_of(to, list, i));
        }
        return row;
    default:
        row = mxCreateCellMatrix(1, (mwSize)length);
        for (size_t i = 0; i < length; i++) {
            mxSetCell(row, (mwIndex)i, of_report(to, item_of(to, list, i)));
        }
        return row;
    }
}

static mxArray *of_report(struct conversion *to, const lindec_report *report) {
    switch (kind_of(to, report)) {
    case LINDEC_KIND_NULL:
        return nothing();
    case LINDEC_KIND_BOOL: {
        bool value = false;
        return check(to, lindec_report_bool(report, &value)) ? mxCreateLogicalScalar(value) : nothing();
    }
    case LINDEC_KIND_COUNT:
        return mxCreateDoubleScalar(count_in(to, report));
    case LINDEC_KIND_TEXT: {
        const char *text = NULL;
        return check(to, lindec_report_text(report, &text)) ? text_to_host(text) : nothing();
    }
    case LINDEC_KIND_NUMBER:
        return of_number(to, number_in(to, report));
    case LINDEC_KIND_MATRIX: {
        const lindec_matrix *a = NULL;
        return check(to, lindec_report_matrix(report, &a)) ? of_matrix(to, a) : nothing();
    }
    case LINDEC_KIND_POLY: {
        const lindec_poly *p = NULL;
        return check(to, lindec_report_poly(report, &p)) ? of_poly(to, p) : nothing();
    }
    case LINDEC_KIND_LIST:
        return of_list(to, report);
    case LINDEC_KIND_RECORD: {
        mxArray *record = structs_like(to, report, 1);
        structs_set(to, record, 0, report);
        return record;
    }
    default:
        call_fail(to->call, LINDEC_ERROR_INTERNAL, "the gateway does not know a kind of report");
        return nothing();
    }
}

static mxArray *of_answer(struct conversion *to) {
    const struct answer *answer = &to->call->answer;
    return answer->report   ? of_report(to, answer->report)
           : answer->poly   ? of_poly(to, answer->poly)
           : answer->number ? of_number(to, answer->number)
           : answer->text   ? text_to_host(answer->text)
           : answer->matrix ? of_matrix(to, answer->matrix)
                            : mxCreateDoubleScalar((double)answer->count);
}

// One list of texts for each file.
static mxArray *of_notes(struct conversion *to) {
    const struct call *call = to->call;
    size_t files = 0;
    for (size_t i = 0; i < call->operand_count; i++) {
        files += call->operands[i].notes != NULL;
    }
    mxArray *lists = mxCreateCellMatrix(1, (mwSize)files);
    for (size_t i = 0, at = 0; at < files; i++) {
        if (call->operands[i].notes) {
            mxSetCell(lists, (mwIndex)at++, of_report(to, call->operands[i].notes));
        }
    }
    return lists;
}

// A struct with the name of the `status`, and then a `message` or the answer.
mxArray *reply_of(struct call *call) {
    const char *fields[] = {"status", "message", "value", "exact", "out_of_range", "notes"};
    mxArray *reply = mxCreateStructMatrix(1, 1, sizeof fields / sizeof *fields, fields);
    if (call->status == LINDEC_OK) {
        struct conversion to_doubles = {.call = call}, to_text = {.call = call, .exact = true};
        mxSetField(reply, 0, "value", of_answer(&to_doubles));
        mxSetField(reply, 0, "exact", call->wants_exact ? of_answer(&to_text) : nothing());
        mxSetField(reply, 0, "out_of_range", mxCreateLogicalScalar(to_doubles.out_of_range));
        mxSetField(reply, 0, "notes", of_notes(&to_text));
    }
    mxSetField(reply, 0, "status", text_to_host(lindec_status_name(call->status)));
    mxSetField(reply, 0, "message", text_to_host(call->message ? call->message : ""));
    return reply;
}
