// The matrices and polynomials of a call. +internal/matrix.m brings each to one of these sources:
//
//   an array                          see arrays.c; each of its pages is an operand
//   struct with literal               text, such as '[1/3 2; 0 1]'
//   struct with file, words           a path, and the names and values of the options for reading it
//   struct with coefficients          a polynomial, from any source above
//   struct with expression, words     a polynomial in text, and its variable if that is given; with the
//                                     further field lag it is in the lag operator
//   struct with symbolic, words       text with symbols, which its question reads, and that question's options

#include "gateway.h"

#include <stdlib.h>
#include <string.h>

static bool copy_words(struct call *call, const mxArray *words, struct operand *operand) {
    if (!words || !mxIsCell(words)) {
        return request_malformed(call, "words");
    }
    size_t count = mxGetNumberOfElements(words);
    bool ok = (operand->words = call_allocate(call, count + 1, sizeof *operand->words));
    for (size_t i = 0; ok && i < count; i++) {
        ok = text_copy(call, mxGetCell(words, (mwIndex)i), &operand->words[i]);
    }
    return ok;
}

static bool copy_operand(struct call *call, const mxArray *source, size_t page, struct operand *operand) {
    const mxArray *part;
    if ((part = request_field(source, "coefficients"))) {
        operand->is_polynomial = true;
        source = part;
    }
    if ((part = request_field(source, "literal"))) {
        operand->source = FROM_LITERAL;
        return text_copy(call, part, &operand->text);
    }
    if ((part = request_field(source, "file"))) {
        operand->source = FROM_FILE;
    } else if ((part = request_field(source, "expression"))) {
        operand->source = request_field(source, "lag") ? FROM_LAG : FROM_EXPRESSION;
    } else if ((part = request_field(source, "symbolic"))) {
        operand->source = FROM_SYMBOLS;
    } else {
        return array_copy(call, source, page, &operand->matrix);
    }
    return text_copy(call, part, &operand->text) && copy_words(call, request_field(source, "words"), operand);
}

// Adds the operand's place to the call's message, where there is more than one.
static bool blame(struct call *call, size_t index) {
    if (call->message && call->question->most_operands > 1) {
        const char *format =
            call->question->most_operands == SIZE_MAX ? "matrix %zu of the batch: %s" : "matrix %zu: %s";
        call_fail(call, call->status, format, index + 1, call->message);
    }
    return false;
}

bool operands_copy(struct call *call, const mxArray *sources) {
    if (!sources || !mxIsCell(sources)) {
        return request_malformed(call, "operands");
    }
    size_t source_count = mxGetNumberOfElements(sources), count = 0;
    for (size_t i = 0; i < source_count; i++) {
        size_t more = array_pages(mxGetCell(sources, (mwIndex)i));
        count = more > SIZE_MAX - count ? SIZE_MAX : count + more;
    }
    if (!(call->operands = call_allocate(call, count, sizeof *call->operands))) {
        return false;
    }
    for (size_t i = 0; i < source_count; i++) {
        const mxArray *source = mxGetCell(sources, (mwIndex)i);
        for (size_t page = 0, last = array_pages(source); page < last; page++) {
            size_t index = call->operand_count++;
            if (!copy_operand(call, source, page, &call->operands[index])) {
                return blame(call, index);
            }
        }
    }
    return true;
}

// A file's own options, and then the call's reading.
static bool read_file(struct call *call, struct operand *operand) {
    size_t count = 0;
    while (operand->words[count]) {
        count++;
    }
    const char **options = call_allocate(call, count + 3, sizeof *options);
    if (!options) {
        return false;
    }
    memcpy(options, operand->words, count * sizeof *options);
    options[count] = "floats";
    options[count + 1] = call->reading == LINDEC_BINARY ? "binary" : "typed";
    lindec_status status = lindec_matrix_read(call->context, operand->text, options, &operand->notes, &operand->matrix);
    free(options);
    return call_check(call, status);
}

static bool read_source(struct call *call, struct operand *operand) {
    switch (operand->source) {
    case FROM_LITERAL: {
        // No handle holds irrational entries. They stay text for the questions that take them.
        lindec_status status = lindec_matrix_parse_with(call->context, operand->text, &operand->matrix);
        bool stays_text =
            status == LINDEC_ERROR_UNSUPPORTED && !operand->is_polynomial && question_takes_roots(call->question);
        return stays_text || call_check(call, status);
    }
    case FROM_EXPRESSION:
        return call_check(call, lindec_poly_parse(call->context, operand->text, operand->words[0], &operand->poly));
    case FROM_LAG:
        return call_check(call, lindec_poly_parse_lag(call->context, operand->text, operand->words[0], &operand->poly));
    case FROM_FILE:
        return read_file(call, operand);
    default:
        return true;
    }
}

// Runs on the call's thread.
bool operands_read(struct call *call, size_t index) {
    struct operand *operand = &call->operands[index];
    bool ok = read_source(call, operand);
    if (ok && operand->is_polynomial) {
        lindec_poly *poly = NULL;
        ok = call_check(call, lindec_poly_from_coefficients(operand->matrix, &poly));
        lindec_matrix_free(operand->matrix);
        lindec_poly_free(operand->poly);
        operand->matrix = NULL;
        operand->poly = poly;
    }
    if (ok && operand->poly && question_takes_companion(call->question)) {
        ok = call_check(call, lindec_poly_companion(call->context, operand->poly, &operand->matrix));
    }
    return ok || blame(call, index);
}

void operands_free(struct call *call) {
    for (size_t i = 0; i < call->operand_count; i++) {
        struct operand *operand = &call->operands[i];
        for (char **word = operand->words; word && *word; word++) {
            free(*word);
        }
        free(operand->words);
        free(operand->text);
        lindec_matrix_free(operand->matrix);
        lindec_poly_free(operand->poly);
        lindec_report_free(operand->notes);
    }
    free(call->operands);
}
