/*
 * lindec: exact answers about linear dynamical systems.
 *
 * Errors     A function that can fail returns a lindec_status, which is LINDEC_OK (0) on success. On failure it
 *            writes to none of its arguments and leaves a message for lindec_last_error(). The library never prints
 *            or exits, and no exception or panic leaves it.
 *
 * NULL       A NULL `const lindec_context *` means the defaults. An array of no elements may be NULL. Freeing NULL
 *            does nothing. Any other NULL is refused with LINDEC_ERROR_INPUT, unless the function says otherwise.
 *
 * Ownership  Arguments are copied or only read, and no pointer to them is kept. What arrives through `T **out` is
 *            yours, to be freed once with its own function: lindec_matrix_free, lindec_text_free and so on. What
 *            arrives through `const T **out` is borrowed from the handle that you asked, and lives as long as that.
 *
 * Threads    Every handle but a context never changes, so threads may share it, and any thread may free it. Threads
 *            may share a context too, but not while one of them calls lindec_context_set_*. Large problems
 *            use the library's own worker threads. A child may call the library after fork().
 *
 * Floats     No answer depends on the caller's rounding mode or on flush-to-zero, and a call leaves both as they were.
 *
 * Text       Text is UTF-8 and ends with a NUL. Indices count from 0, but messages count rows and columns from 1.
 *
 * Later versions may add statuses, kinds of report, and keys of a record.
 *
 * This file is generated from src/ffi.
 */

#ifndef LINDEC_H
#define LINDEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LINDEC_VERSION "0.1.0"

// Threads, time, limits and cancellation for any number of calls.
typedef struct lindec_context lindec_context;

// A matrix of exact numbers, real or complex, dense or sparse.
typedef struct lindec_matrix lindec_matrix;

// A polynomial with exact coefficients.
typedef struct lindec_poly lindec_poly;

// An exact number, real or complex.
typedef struct lindec_number lindec_number;

// A system with a set of starts and an unsafe set.
typedef struct lindec_problem lindec_problem;

// An answer with several parts: a read-only tree, with the keys that the command prints under --json.
typedef struct lindec_report lindec_report;

// How a call ended: LINDEC_OK or one of LINDEC_ERROR_*.
typedef int32_t lindec_status;

// Hears of a long call: its present step, in words that live until the return, and the seconds since it began.
// Returns 0 to go on, or anything else to end the call with LINDEC_ERROR_CANCELLED. It must return, and not throw.
typedef int32_t (*lindec_progress)(void *user, const char *stage, double seconds);

// The order of a matrix's entries in an array: LINDEC_ROW_MAJOR or LINDEC_COLUMN_MAJOR.
typedef int32_t lindec_layout;

// Which exact number a float stands for: LINDEC_TYPED or LINDEC_BINARY.
typedef int32_t lindec_reading;

// A fraction of any size. Limbs are digits in base 2^64, least significant first, as in GMP.
typedef struct lindec_rational {
  // Nonzero for a negative number.
  int32_t negative;
  // The limbs of the numerator's size. 0 needs none.
  const uint64_t *numerator;
  size_t numerator_length;
  // The limbs of the denominator. NULL with a length of 0 stands for 1.
  const uint64_t *denominator;
  size_t denominator_length;
} lindec_rational;

// Which system a matrix stands for: LINDEC_CONTINUOUS or LINDEC_DISCRETE.
typedef int32_t lindec_time;

// A normal form.
typedef int32_t lindec_form;

// What the trajectories do: LINDEC_STABLE, LINDEC_MARGINAL or LINDEC_UNBOUNDED.
typedef int32_t lindec_verdict;

// Which part of a complex number: LINDEC_REAL or LINDEC_IMAGINARY.
typedef int32_t lindec_part;

// What a report holds: one of LINDEC_KIND_*. An accessor for another kind fails with LINDEC_ERROR_INPUT.
typedef int32_t lindec_kind;

// Success.
#define LINDEC_OK 0

// An argument is NULL, malformed, not finite, out of range, or of the wrong shape.
#define LINDEC_ERROR_INPUT 1

// The input is meaningful, but lindec does not answer this question for it.
#define LINDEC_ERROR_UNSUPPORTED 2

// A limit would be exceeded, or memory could not be had.
#define LINDEC_ERROR_LIMIT 3

// A file could not be read or written.
#define LINDEC_ERROR_IO 4

// The context's time ran out.
#define LINDEC_ERROR_TIMEOUT 5

// The context was cancelled, or its progress callback asked to stop.
#define LINDEC_ERROR_CANCELLED 6

// A bug in lindec. Every handle is still valid.
#define LINDEC_ERROR_INTERNAL 7

// Row after row, as in C and NumPy.
#define LINDEC_ROW_MAJOR 0

// Column after column, as in Fortran, Julia and MATLAB.
#define LINDEC_COLUMN_MAJOR 1

// The simplest number that rounds to the float: 0.1 is 1/10, and the result of 8.0 / 21.0 is 8/21.
#define LINDEC_TYPED 0

// The float's exact value, which is what a controller executes.
#define LINDEC_BINARY 1

// As from lindec_hermite.
#define LINDEC_HERMITE 0

// As from lindec_smith.
#define LINDEC_SMITH 1

// As from lindec_frobenius.
#define LINDEC_FROBENIUS 2

// As from lindec_jordan.
#define LINDEC_JORDAN 3

// x' = Ax. The boundary of stability is the imaginary axis.
#define LINDEC_CONTINUOUS 0

// x[k+1] = Ax[k]. The boundary of stability is the unit circle.
#define LINDEC_DISCRETE 1

// Every trajectory tends to 0.
#define LINDEC_STABLE 0

// Every trajectory is bounded, and not all tend to 0.
#define LINDEC_MARGINAL 1

// Some trajectory is not bounded.
#define LINDEC_UNBOUNDED 2

// The real part.
#define LINDEC_REAL 0

// The imaginary part, which is 0 for a real number.
#define LINDEC_IMAGINARY 1

// No value.
#define LINDEC_KIND_NULL 0

// For lindec_report_bool.
#define LINDEC_KIND_BOOL 1

// For lindec_report_count.
#define LINDEC_KIND_COUNT 2

// For lindec_report_text.
#define LINDEC_KIND_TEXT 3

// For lindec_report_number.
#define LINDEC_KIND_NUMBER 4

// For lindec_report_matrix.
#define LINDEC_KIND_MATRIX 5

// For lindec_report_poly.
#define LINDEC_KIND_POLY 6

// Reports in order, for lindec_report_length and lindec_report_item.
#define LINDEC_KIND_LIST 7

// A list whose items have keys, for lindec_report_get and lindec_report_key as well.
#define LINDEC_KIND_RECORD 8

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library that is running, such as "0.1.0". LINDEC_VERSION is that of the header.
const char *lindec_version(void);

// The cause and place of this thread's last failure, or "" before the first. It lives until the thread's next one.
const char *lindec_last_error(void);

// "ok", "input", "unsupported", "limit", "io", "timeout", "cancelled" or "internal"; "invalid" for any other value.
const char *lindec_status_name(lindec_status status);

// A context with the defaults: one thread for each core, no timeout, and the default limits.
lindec_status lindec_context_new(lindec_context **out);

// Sets the most threads that a call uses, the caller's included. 0 means one for each core; 1 starts no thread.
lindec_status lindec_context_set_threads(lindec_context *context, size_t threads);

// Gives each call a deadline, this long after its start. INFINITY removes it.
lindec_status lindec_context_set_timeout(lindec_context *context, double seconds);

// Changes a limit, past which input is refused with LINDEC_ERROR_LIMIT. The names and their defaults:
//   "order"     100000    rows or columns of a matrix, and the degree of a polynomial, in text or a file
//   "entries"   25000000  entries of a matrix that is stored, or of a block that is worked on, with its zeros
//   "digits"    100000    decimal digits of a number in text, written out or computed
//   "exponent"  100000    the size of an exponent in text
//   "nesting"   200       the depth of brackets
//   "bytes"     2^30      bytes of a file, and of its content after decompression
//   "regimes"   10000     the regimes of an answer with parameters
//   "memory"    SIZE_MAX  bytes by which the process may grow during one call, which is stopped soon after
// Whatever the limits, a call is stopped when it has taken about half of the memory that the system had left. Both
// stops need Linux: elsewhere, only a single block that is too large is refused.
lindec_status lindec_context_set_limit(lindec_context *context, const char *name, size_t value);

// Has `callback` called with `user` about every 20 ms during a long call, and only on the thread that made the call.
// Both are kept until they are replaced. `user` may be NULL, and a NULL `callback` removes the one that was there.
lindec_status lindec_context_set_progress(lindec_context *context, lindec_progress callback, void *user);

// Ends the calls that run under `context` with LINDEC_ERROR_CANCELLED, and new ones too until lindec_context_resume.
// Safe from any thread, and in a signal handler. NULL does nothing.
void lindec_context_cancel(const lindec_context *context);

// Takes back lindec_context_cancel. NULL does nothing.
void lindec_context_resume(const lindec_context *context);

// Frees a context under which no call is running.
void lindec_context_free(lindec_context *context);

// A matrix from rows * cols finite doubles.
lindec_status lindec_matrix_from_f64(const double *data,
                                     size_t rows,
                                     size_t cols,
                                     lindec_layout layout,
                                     lindec_reading reading,
                                     lindec_matrix **out);

// A matrix from rows * cols finite singles.
lindec_status lindec_matrix_from_f32(const float *data,
                                     size_t rows,
                                     size_t cols,
                                     lindec_layout layout,
                                     lindec_reading reading,
                                     lindec_matrix **out);

// A matrix from rows * cols integers.
lindec_status lindec_matrix_from_i64(const int64_t *data,
                                     size_t rows,
                                     size_t cols,
                                     lindec_layout layout,
                                     lindec_matrix **out);

// A matrix from rows * cols numerators and as many denominators, none of which is 0.
lindec_status lindec_matrix_from_fractions(const int64_t *numerators,
                                           const int64_t *denominators,
                                           size_t rows,
                                           size_t cols,
                                           lindec_layout layout,
                                           lindec_matrix **out);

// A matrix from rows * cols integers or fractions of any size, which need not be in lowest terms.
lindec_status lindec_matrix_from_rationals(const struct lindec_rational *data,
                                           size_t rows,
                                           size_t cols,
                                           lindec_layout layout,
                                           lindec_matrix **out);

// The complex matrix re + i*im, from two real matrices of one shape.
lindec_status lindec_matrix_from_parts(const lindec_matrix *re, const lindec_matrix *im, lindec_matrix **out);

// A sparse matrix from compressed columns. `starts` has cols + 1 elements, the first being 0. `values` is one dense
// row or column of starts[cols] entries, made by any function above, and `indices` has the row of each. Column j
// holds those from starts[j] up to but not including starts[j + 1]. Its rows may come in any order, but not twice.
lindec_status lindec_matrix_from_csc(size_t rows,
                                     size_t cols,
                                     const size_t *starts,
                                     const size_t *indices,
                                     const lindec_matrix *values,
                                     lindec_matrix **out);

// The number of rows.
lindec_status lindec_matrix_rows(const lindec_matrix *a, size_t *out);

// The number of columns.
lindec_status lindec_matrix_cols(const lindec_matrix *a, size_t *out);

// An entry, exactly. A float comes back as the number that it was read as.
lindec_status lindec_matrix_entry(const lindec_matrix *a, size_t row, size_t col, lindec_number **out);

// The matrix as a literal, such as "[0, 1; -1/2, 0]". It has every zero, so the default "entries" limit applies.
lindec_status lindec_matrix_to_text(const lindec_matrix *a, char **out);

// Frees a matrix.
void lindec_matrix_free(lindec_matrix *a);

// The polynomial whose coefficients, highest power first, are one row or column. Leading zeros are dropped.
lindec_status lindec_poly_from_coefficients(const lindec_matrix *coefficients, lindec_poly **out);

// The companion matrix of p != 0, for a question such as lindec_growth that takes a matrix. Its eigenvalues are the
// roots, each with one Jordan block.
lindec_status lindec_poly_companion(const lindec_context *context, const lindec_poly *p, lindec_matrix **out);

// The number of coefficients: one more than the degree, or 0 for the zero polynomial.
lindec_status lindec_poly_length(const lindec_poly *p, size_t *out);

// A coefficient. Index 0 is that of the highest power.
lindec_status lindec_poly_coefficient(const lindec_poly *p, size_t index, const lindec_number **out);

// The polynomial as an expression in x, such as "x^2 - 1/2*x + 3".
lindec_status lindec_poly_to_text(const lindec_poly *p, char **out);

// Frees a polynomial.
void lindec_poly_free(lindec_poly *p);

// A problem from values under the keys of a problem file. A key that comes again adds to its list.
//
// `keys` and `matrices` have `count` elements. A matrix may stand under "A", "B", "C" and "D", a vector under "input",
// a number under "horizon", and under "initial", "unsafe" or "stay_inside" a point as a column, or a box as two columns
// of lower and upper bounds. `texts` is NULL, or keys and values in turn with a NULL after the last:
// {"initial", "0 <= x1 <= 1", "initial", "x2 = 0", "unsafe", "x1 > 5", NULL}.
// Among them "floats" is that option of lindec_matrix_read, for the files that the others name.
lindec_status lindec_problem_new(const lindec_context *context,
                                 const char *const *keys,
                                 const lindec_matrix *const *matrices,
                                 size_t count,
                                 const char *const *texts,
                                 lindec_problem **out);

// A problem from the text of a TOML file. Paths in it are relative to the working directory.
lindec_status lindec_problem_parse(const lindec_context *context, const char *text, lindec_problem **out);

// A problem from a TOML file. Paths in it are relative to the file. `options` are those of lindec_matrix_read, for the
// files that it names; "variable" names the one that is A.
lindec_status lindec_problem_read(const lindec_context *context,
                                  const char *path,
                                  const char *const *options,
                                  lindec_problem **out);

// A list of texts for the user, often empty: what was skipped or assumed, and what looks like a slip.
lindec_status lindec_problem_notes(const lindec_problem *problem, lindec_report **out);

// Frees a problem.
void lindec_problem_free(lindec_problem *problem);

// A matrix from a literal such as "[0, 1; -1/2, 2i]", under the default limits. Text is exact: 0.1 is 1/10.
lindec_status lindec_matrix_parse(const char *text, lindec_matrix **out);

// The same under the limits, the deadline and the cancel flag of a context.
lindec_status lindec_matrix_parse_with(const lindec_context *context, const char *text, lindec_matrix **out);

// A matrix from a file in any format that the command reads, told by its content.
//
// `options` is NULL, or names and values in turn with a NULL after the last: {"variable", "A", "floats", "binary",
// NULL}. They are the command's options for reading, without their dashes. Unless `notes` is NULL it receives a list
// of texts for the user, often empty, on what was skipped or assumed.
lindec_status lindec_matrix_read(const lindec_context *context,
                                 const char *path,
                                 const char *const *options,
                                 lindec_report **notes,
                                 lindec_matrix **out);

// As lindec_matrix_read, for the content of a file in memory.
lindec_status lindec_matrix_from_bytes(const lindec_context *context,
                                       const void *bytes,
                                       size_t length,
                                       const char *const *options,
                                       lindec_report **notes,
                                       lindec_matrix **out);

// A polynomial from a row of coefficients, highest power first, or from an expression such as "(s + 1)^2 + 1/4".
// `variable` names the expression's variable; NULL takes whichever one of s, z and x occurs.
lindec_status lindec_poly_parse(const lindec_context *context,
                                const char *text,
                                const char *variable,
                                lindec_poly **out);

// The characteristic polynomial of a lag polynomial such as "1 - 1.7L + 0.7L^2". Its roots are the reciprocals, so it is
// stable in discrete time if those of the lag polynomial lie outside the unit circle. A NULL `variable` takes whichever
// one of L, B, z and x occurs. A row begins with the constant term, which must not be 0.
lindec_status lindec_poly_parse_lag(const lindec_context *context,
                                    const char *text,
                                    const char *variable,
                                    lindec_poly **out);

// The characteristic polynomial det(xI - A) of a square matrix.
lindec_status lindec_charpoly(const lindec_context *context, const lindec_matrix *a, lindec_poly **out);

// The minimal polynomial of a square matrix: the monic p of least degree with p(A) = 0.
lindec_status lindec_minpoly(const lindec_context *context, const lindec_matrix *a, lindec_poly **out);

// The determinant of a square matrix.
lindec_status lindec_det(const lindec_context *context, const lindec_matrix *a, lindec_number **out);

// The rank of a matrix of any shape.
lindec_status lindec_rank(const lindec_context *context, const lindec_matrix *a, size_t *out);

// The rank with its warning. The report is a record:
//   "rank"     count
//   "warning"  text to show to the user. The key exists only if the matrix shows rounding, which tends to raise a rank
lindec_status lindec_explain_rank(const lindec_context *context, const lindec_matrix *a, lindec_report **out);

// Every solution of Ax = b, for a matrix of any shape. `b` is a vector, a matrix with one in each column, or NULL for 0.
// The report is a record:
//   "rank"          count
//   "solution"      null if some column of `b` has none, or a record:
//     "particular"  list of numbers: one solution; for several columns, a list of rows
//     "nullspace"   list of lists of numbers: a basis of the solutions of Ax = 0
//   "warning"       text to show to the user. The key exists only if A or b shows rounding
lindec_status lindec_solve(const lindec_context *context,
                           const lindec_matrix *a,
                           const lindec_matrix *b,
                           lindec_report **out);

// Checks the `size` bytes of a certificate in exact arithmetic. What is not a certificate is an error; one that does not
// prove its claim is an answer, with the status LINDEC_OK. The report is a record:
//   "accepted"  bool
//   "reason"    text for people: the claim in words, or why it is rejected
//   "kind"      text, or null if it is rejected
//   "claim"     record, or null if it is rejected: as in the certificate, with its exact numbers as texts
lindec_status lindec_verify(const lindec_context *context,
                            const char *certificate,
                            size_t size,
                            lindec_report **out);

// The verdict of lindec_bounded with its proof. Like each lindec_certify function, it answers the question itself, and
// gives JSON text that lindec_verify has accepted. An answer without a certificate is LINDEC_ERROR_UNSUPPORTED.
lindec_status lindec_certify_bounded(const lindec_context *context,
                                     const lindec_matrix *a,
                                     lindec_time time,
                                     char **out);

// The same for the companion matrix of a polynomial.
lindec_status lindec_certify_poly_bounded(const lindec_context *context,
                                          const lindec_poly *p,
                                          lindec_time time,
                                          char **out);

// The rate of lindec_growth to at most so many digits, and its degree too if the rate is a short fraction.
lindec_status lindec_certify_growth(const lindec_context *context,
                                    const lindec_matrix *a,
                                    lindec_time time,
                                    size_t digits,
                                    char **out);

// The answer of lindec_grows_within, whether yes or no.
lindec_status lindec_certify_grows_within(const lindec_context *context,
                                          const lindec_matrix *a,
                                          lindec_time time,
                                          size_t degree,
                                          char **out);

// The hits of lindec_orbit. `offset` may be NULL.
lindec_status lindec_certify_orbit(const lindec_context *context,
                                   const lindec_matrix *a,
                                   const lindec_matrix *from,
                                   const lindec_matrix *to,
                                   const lindec_matrix *offset,
                                   char **out);

// The hits of lindec_logarithm.
lindec_status lindec_certify_logarithm(const lindec_context *context,
                                       const lindec_matrix *a,
                                       const lindec_matrix *power,
                                       char **out);

// The hits of lindec_poly_logarithm.
lindec_status lindec_certify_poly_logarithm(const lindec_context *context,
                                            const lindec_poly *p,
                                            const lindec_poly *power,
                                            char **out);

// A normal form of a matrix.
lindec_status lindec_certify_form(const lindec_context *context, const lindec_matrix *a, lindec_form form, char **out);

// The Hermite or Smith form of a matrix of polynomials, given as to lindec_hermite_polynomial.
lindec_status lindec_certify_form_polynomial(const lindec_context *context,
                                             const char *text,
                                             const char *variable,
                                             lindec_form form,
                                             char **out);

// The witness of lindec_reach, with the problem.
lindec_status lindec_certify_reach(const lindec_context *context, const lindec_problem *problem, char **out);

// The monic greatest common divisor. That of two zero polynomials is zero.
lindec_status lindec_poly_gcd(const lindec_context *context,
                              const lindec_poly *p,
                              const lindec_poly *q,
                              lindec_poly **out);

// The irreducible factors of p != 0 over the rationals, with i adjoined if a coefficient is not real. p is their
// product times its leading coefficient. The report is a record:
//   "factors"         list of records, by rising degree:
//     "polynomial"    polynomial: monic
//     "multiplicity"  count
lindec_status lindec_poly_factors(const lindec_context *context, const lindec_poly *p, lindec_report **out);

// The distinct complex roots of p != 0. The report is a record:
//   "roots"           list of records, by rising "real" and then "imaginary":
//     "real"          text: the part correctly rounded to `digits` significant digits; "0" only if it is exactly 0
//     "imaginary"     text: likewise
//     "multiplicity"  count
//     "text"          text for people: a short radical, or else a decimal with its polynomial
lindec_status lindec_poly_roots(const lindec_context *context,
                                const lindec_poly *p,
                                size_t digits,
                                lindec_report **out);

// The Frobenius form of a square matrix. The report is a record:
//   "invariant_factors"  list of texts: monic expressions in x, none 1, each dividing the next
//   "transform"          matrix, if `transform` is not 0: P such that inv(P) A P is the direct sum of the factors'
//                        companion matrices (ones below the diagonal, the negated coefficients in the last column)
lindec_status lindec_frobenius(const lindec_context *context,
                               const lindec_matrix *a,
                               int32_t transform,
                               lindec_report **out);

// Whether two square matrices are similar.
lindec_status lindec_similar(const lindec_context *context, const lindec_matrix *a, const lindec_matrix *b, bool *out);

// The Hermite form, by rows, of a matrix of integers of any shape. The report is a record:
//   "form"  matrix: an echelon form with positive pivots, the entries above each in [0, pivot), and zero rows last
//   "left"  matrix, if `transform` is not 0: unimodular, with form = left A
lindec_status lindec_hermite(const lindec_context *context,
                             const lindec_matrix *a,
                             int32_t transform,
                             lindec_report **out);

// The Smith form of a matrix of integers of any shape. The report is a record:
//   "form"           matrix: diagonal and not negative, each entry dividing the next
//   "left", "right"  matrices, if `transform` is not 0: unimodular, with form = left A right
lindec_status lindec_smith(const lindec_context *context,
                           const lindec_matrix *a,
                           int32_t transform,
                           lindec_report **out);

// As lindec_hermite, over the polynomials in `variable` with rational coefficients. `text` is a literal such as
// "[x, 1; 0, x^2 - 1]". Pivots are monic, and entries above them of lower degree. Each matrix in the report is a list
// of rows, and each row a list of texts.
lindec_status lindec_hermite_polynomial(const lindec_context *context,
                                        const char *text,
                                        const char *variable,
                                        int32_t transform,
                                        lindec_report **out);

// As lindec_smith, with the arguments and the matrices of lindec_hermite_polynomial. The entries are monic or zero.
lindec_status lindec_smith_polynomial(const lindec_context *context,
                                      const char *text,
                                      const char *variable,
                                      int32_t transform,
                                      lindec_report **out);

// Every k >= 0 with A^k from = to. If `offset` is not NULL, each step is x -> A x + offset. Vectors are rows or
// columns. The report is a record:
//   "reachable"        bool
//   "first", "period"  numbers, or null if it is not: the solutions are first + j period for j >= 0, and a period of 0
//                      means that there is only one
//   "reason"           text
//   "warning"          text to show to the user. The key exists only if an operand shows rounding
lindec_status lindec_orbit(const lindec_context *context,
                           const lindec_matrix *a,
                           const lindec_matrix *from,
                           const lindec_matrix *to,
                           const lindec_matrix *offset,
                           lindec_report **out);

// Every k >= 0 with A^k = power. The report is that of lindec_orbit.
lindec_status lindec_logarithm(const lindec_context *context,
                               const lindec_matrix *a,
                               const lindec_matrix *power,
                               lindec_report **out);

// Every k >= 0 with x^k congruent to `power` modulo p. Both have rational coefficients. The report is that of
// lindec_orbit.
lindec_status lindec_poly_logarithm(const lindec_context *context,
                                    const lindec_poly *p,
                                    const lindec_poly *power,
                                    lindec_report **out);

// The multiplicative order. The report is a record:
//   "order"  number: the least k >= 1 with A^k = I, or null if there is none
lindec_status lindec_order(const lindec_context *context, const lindec_matrix *a, lindec_report **out);

// The answer for every complex value of the symbols in a literal such as "[a, 1; 1/b, a]". `question` is "rank",
// "solve", "hermite", "smith", "frobenius", "jordan", "det", "charpoly" or "minpoly".
//
// `options` is NULL, or names and values in turn with a NULL after the last:
//   "rhs"        for "solve": the vector b, or a matrix of them, as a literal. By default 0
//   "var"        the variable of the answer. "hermite" and "smith" need one; otherwise it is x, and r in chains
//   "transform"  "true" to find the transform of a normal form too
//   "assume"     conditions such as "a != 0, b = 2*a"
//   "generic"    "true" for the generic regime only
//   "at"         a point such as "a = 1, b = 1/2", for the answer there as the only regime
//
// The report is a record:
//   "parameters"  list of texts
//   "complete"    bool: false under "generic"
//   "regimes"     list of records, disjoint and not empty, the generic one first:
//     "zero", "nonzero"  lists of texts: the regime is where all of the first vanish, and none of the second
//     and the keys of the question without symbols, with a text for each value and a list of rows for each matrix.
//     An eigenvalue has a square-free "polynomial" in place of "minpoly".
//   "notes"       list of texts for the user, if there is any: on a symbol that may have been meant as something else
lindec_status lindec_regimes(const lindec_context *context,
                             const char *question,
                             const char *text,
                             const char *const *options,
                             lindec_report **out);

// How the verdict depends on the real symbols in a literal such as "[0, 1; -k, -1]". The report is a record with
// "parameters", a list of texts. With one parameter it has:
//   "ranges"  list of records, ascending, which cover each value at which the matrix is defined once:
//     "lower", "upper"                  texts of 17 significant digits, or null for infinity
//     "lower_minpoly", "upper_minpoly"  texts or null: the irreducible polynomials of the ends
//     "point"                           bool: true for a single point, and false for an open interval
//     "verdict"                         text: "stable", "marginal" or "unbounded"
//   "verdict", "bounded"  as in lindec_explain, if only one value is left, or else at 3.14... if the parameter is "pi"
// With several it has Hurwitz's conditions:
//   "positive"  list of texts: the system is stable if and only if all these are positive,
//   "nonzero"   list of texts: wherever none of these vanishes
// Both have the bool "fragile", which is true if a decimal in the text shows rounding, and then a "warning".
// It may have "notes", as that of lindec_regimes may.
lindec_status lindec_region(const lindec_context *context, const char *text, lindec_time time, lindec_report **out);

// As lindec_region, for a polynomial such as "s^3 + 3*s^2 + 2*s + k". The texts are those of lindec_poly_parse.
lindec_status lindec_poly_region(const lindec_context *context,
                                 const char *text,
                                 const char *variable,
                                 lindec_time time,
                                 lindec_report **out);

// As lindec_region and lindec_poly_region, with `options` in the form that lindec_regimes takes:
//   "kind"    what the text is: "matrix" (the default), "polynomial", or "lag" as for lindec_poly_parse_lag
//   "var"     the variable of a polynomial
//   "assume"  conditions such as "0 < k <= 10, b = 2*a". An equation removes a parameter, unless it is the last
//   "at"      values such as "a = 1, b = 1/2", for some or all of the parameters
lindec_status lindec_region_with(const lindec_context *context,
                                 const char *text,
                                 lindec_time time,
                                 const char *const *options,
                                 lindec_report **out);

// Whether a trajectory from the start ever enters the unsafe set. The report is a record:
//   "verdict"     text: "safe", "reachable" or "unknown". The last is an answer, so the status is LINDEC_OK
//   "reason"      text for people
//   "method"      text, or null if the verdict is unknown
//   "witness"     null, or a record. A value in it is a number if it is rational, and else a text of 40 digits or more:
//     "x0"          list of values: the start
//     "t"           value: a time at which the trajectory is in the unsafe set
//     "constants"   record of a value for each name
//     "signal"      list of records, one for each stretch in which the disturbances are constant, the first from 0:
//                   "from", a value, and "values", a record of a value for each name. The last may begin at "t"
//     "exact"       bool: whether all the values are numbers
//   "safe_until"  null, or if the verdict is unknown a number: the time up to which safety is proved
//   "states"      list of texts: the names of the states
//   "vacuous"     bool: whether the start or the unsafe set is shown to be empty. The verdict is then "safe"
//   "warning"     null, or for a vacuous problem a text to show to the user
//   "notes"       those of lindec_problem_notes. The key exists only if there are some
lindec_status lindec_reach(const lindec_context *context, const lindec_problem *problem, lindec_report **out);

// Guaranteed bounds on a linear quantity such as "y3" or "x1 - x2", over all time or up to the horizon. `accuracy`, such
// as 1e-3, is the largest gap between a bound and a value that is reached, relative to the larger bound in size. The
// report is a record:
//   "lower", "upper"              decimals as text, rounded outwards, or null where no bound was proved
//   "inner_lower", "inner_upper"  the same, rounded inwards: some trajectory gets that low, and that high
//   "reason"                      null, or a text for people: why a bound is missing or short of the accuracy
//   "notes"                       as for lindec_reach
lindec_status lindec_reach_range(const lindec_context *context,
                                 const lindec_problem *problem,
                                 const char *quantity,
                                 double accuracy,
                                 lindec_report **out);

// The states that trajectories from the start pass through. The report is a text: a formula in the states and t.
lindec_status lindec_reach_post(const lindec_context *context, const lindec_problem *problem, lindec_report **out);

// The states from which the unsafe set is entered. The report is a text: a formula in the states and t.
lindec_status lindec_reach_pre(const lindec_context *context, const lindec_problem *problem, lindec_report **out);

// The envelope of a linear quantity over time, with the unsafe levels and the witness. A NULL `quantity` stands for the
// first that the unsafe set bounds. The report is a text: an SVG file.
lindec_status lindec_reach_plot(const lindec_context *context,
                                const lindec_problem *problem,
                                const char *quantity,
                                lindec_report **out);

// Every real root of a sum of polynomials times exponentials in one variable, such as "t + 1 - 2*exp(sqrt(2)*t)", or of
// an equation such as "e^x = 2 + x". The report is a record with "real_roots", a list of records in ascending order:
//   "lower", "upper"  numbers: the ends of a closed interval that holds this root. The intervals are disjoint
//   "multiplicity"    count
lindec_status lindec_real_roots(const lindec_context *context, const char *function, lindec_report **out);

// The growth of a square matrix that is not empty: its norm goes like exp(rate t) t^degree, or rate^k k^degree.
// The report is a record:
//   "rate"    text: a decimal, correctly rounded to `digits` significant digits
//   "degree"  count: the size of the largest dominant Jordan block, less one
//   "reason"  text for people
lindec_status lindec_growth(const lindec_context *context,
                            const lindec_matrix *a,
                            lindec_time time,
                            size_t digits,
                            lindec_report **out);

// Whether the norm of exp(A t) is O(t^degree), or that of A^k is O(k^degree).
lindec_status lindec_grows_within(const lindec_context *context,
                                  const lindec_matrix *a,
                                  lindec_time time,
                                  size_t degree,
                                  bool *out);

// The Jordan blocks of a square matrix. The report is a record:
//   "eigenvalues"     list of records, one for each irreducible factor of the characteristic polynomial:
//     "minpoly"       polynomial: that factor, monic
//     "roots"         list of its roots to 17 digits, as in lindec_poly_roots
//     "blocks"        list of counts: the sizes for each root, largest first
//     "chains"        if `transform` is not 0: for each block a list of vectors, eigenvector first; a vector is a list
//                     of texts, each a polynomial in the root r
//   "diagonalisable"  bool
lindec_status lindec_jordan(const lindec_context *context,
                            const lindec_matrix *a,
                            int32_t transform,
                            lindec_report **out);

// As lindec_jordan for a real matrix, with one more key:
//   "real_form"  list of rows of texts, each a short radical or else a decimal of 17 digits
lindec_status lindec_real_jordan(const lindec_context *context,
                                 const lindec_matrix *a,
                                 int32_t transform,
                                 lindec_report **out);

// A^k is the sum of binomial(k, j) r^(k-j) N[j], and exp(A t) that of t^j/j! exp(r t) N[j], over the modes, the roots r
// of each, and j. The report is a record:
//   "modes"       list of records:
//     "minpoly"   polynomial: monic and irreducible
//     "roots"     list of its roots to 17 digits, as in lindec_poly_roots
//     "matrices"  list of N[0], N[1], ...: each a list of rows of texts, which are polynomials in r
lindec_status lindec_closed_form(const lindec_context *context, const lindec_matrix *a, lindec_report **out);

// A = Q T inv(Q) over the field of the eigenvalues, whose degree may be 24 at most. The report is a record:
//   "minpoly"    polynomial: that of the number r which generates the field
//   "root"       r, as an item of lindec_poly_roots
//   "form"       T, upper triangular: a list of rows of texts, which are polynomials in r
//   "transform"  Q, likewise; its columns are orthogonal and not normalised
lindec_status lindec_schur(const lindec_context *context, const lindec_matrix *a, lindec_report **out);

// Each column less its projection on those before it. They are not normalised, and a dependent one becomes zero.
lindec_status lindec_gram_schmidt(const lindec_context *context, const lindec_matrix *a, lindec_matrix **out);

// A picture of the eigenvalues against the boundary of stability. The report is a text, which is an SVG document.
lindec_status lindec_plot_poles(const lindec_context *context,
                                const lindec_matrix *a,
                                lindec_time time,
                                lindec_report **out);

// As lindec_explain, for a literal with square roots such as "[sqrt(2)/2, 1; 0, sqrt(3)*i]". At most five of them,
// counting i, may be independent. lindec_matrix_parse refuses such a literal as unsupported.
lindec_status lindec_explain_algebraic(const lindec_context *context,
                                       const char *text,
                                       lindec_time time,
                                       lindec_report **out);

// As lindec_poles, for a literal with square roots.
lindec_status lindec_poles_algebraic(const lindec_context *context,
                                     const char *text,
                                     lindec_time time,
                                     lindec_report **out);

// As lindec_growth, for a literal with square roots.
lindec_status lindec_growth_algebraic(const lindec_context *context,
                                      const char *text,
                                      lindec_time time,
                                      size_t digits,
                                      lindec_report **out);

// As lindec_grows_within, for a literal with square roots.
lindec_status lindec_grows_within_algebraic(const lindec_context *context,
                                            const char *text,
                                            lindec_time time,
                                            size_t degree,
                                            bool *out);

// As lindec_jordan, for a literal with square roots. The factors are irreducible over the field of those, and each
// "minpoly" is a list of texts: its coefficients, highest power first.
lindec_status lindec_jordan_algebraic(const lindec_context *context,
                                      const char *text,
                                      int32_t transform,
                                      lindec_report **out);

// The verdict on a square matrix, in the reading that it was made with. This is the fastest way to ask.
lindec_status lindec_bounded(const lindec_context *context,
                             const lindec_matrix *a,
                             lindec_time time,
                             lindec_verdict *out);

// lindec_bounded, and whether the verdict is fragile: the matrix shows rounding, and errors of the size that a
// computation in floating point leaves may have decided the verdict. A matrix shows rounding if a float or a decimal in
// it needs more than 12 significant digits, or a single more than 6, and is no short fraction. If it does and `fragile`
// is false, the verdict is proved for every matrix within 8 ulps of each nonzero entry.
lindec_status lindec_bounded_fragile(const lindec_context *context,
                                     const lindec_matrix *a,
                                     lindec_time time,
                                     lindec_verdict *verdict,
                                     bool *fragile);

// The verdict with its explanation. The report is a record:
//   "verdict"         text: "stable", "marginal" or "unbounded"
//   "bounded"         bool
//   "reason"          text: why the verdict holds, for people
//   "method"          text: the step that proved it
//   "binary_verdict"  null, or text: for floats read as typed, the verdict of their binary values if it is another
//   "warning"         null, or text to show to the user: the verdict is fragile, or the binary verdict differs or was
//                     not found in time
//   "fragile"         bool, as from lindec_bounded_fragile
lindec_status lindec_explain(const lindec_context *context,
                             const lindec_matrix *a,
                             lindec_time time,
                             lindec_report **out);

// The eigenvalues on each side of the boundary of stability, with multiplicity. The report is a record of the
// counts "stable", "boundary" and "unstable".
lindec_status lindec_poles(const lindec_context *context,
                           const lindec_matrix *a,
                           lindec_time time,
                           lindec_report **out);

// lindec_bounded for `count` matrices of any sizes, across the context's threads and under one deadline.
// `out` has room for `count` verdicts, and gets all of them or none.
lindec_status lindec_bounded_batch(const lindec_context *context,
                                   const lindec_matrix *const *matrices,
                                   size_t count,
                                   lindec_time time,
                                   lindec_verdict *out);

// As lindec_bounded_batch, but the report is a list with the record of lindec_explain for each matrix.
lindec_status lindec_explain_batch(const lindec_context *context,
                                   const lindec_matrix *const *matrices,
                                   size_t count,
                                   lindec_time time,
                                   lindec_report **out);

// lindec_bounded for the companion matrix of a polynomial: a repeated root on the boundary is unbounded.
lindec_status lindec_poly_bounded(const lindec_context *context,
                                  const lindec_poly *p,
                                  lindec_time time,
                                  lindec_verdict *out);

// lindec_explain for the companion matrix of a polynomial.
lindec_status lindec_poly_explain(const lindec_context *context,
                                  const lindec_poly *p,
                                  lindec_time time,
                                  lindec_report **out);

// lindec_poles for the roots of a polynomial.
lindec_status lindec_poly_poles(const lindec_context *context,
                                const lindec_poly *p,
                                lindec_time time,
                                lindec_report **out);

// "stable", "marginal" or "unbounded"; "invalid" for any other value.
const char *lindec_verdict_name(lindec_verdict verdict);

// Whether the imaginary part is 0.
lindec_status lindec_number_is_real(const lindec_number *z, bool *out);

// A part exactly, in lowest terms and without leading zero limbs. The denominator has at least one limb.
// The limbs are borrowed from `z`.
lindec_status lindec_number_to_rational(const lindec_number *z, lindec_part part, struct lindec_rational *out);

// The double nearest to a part, or an infinity beyond their range.
lindec_status lindec_number_to_f64(const lindec_number *z, lindec_part part, double *out);

// The number as an expression, such as "-3/4" or "3/5+4/5*i".
lindec_status lindec_number_to_text(const lindec_number *z, char **out);

// Frees a number.
void lindec_number_free(lindec_number *z);

// What the report holds.
lindec_status lindec_report_kind(const lindec_report *report, lindec_kind *out);

// The item of a record that has this key.
lindec_status lindec_report_get(const lindec_report *report, const char *key, const lindec_report **out);

// The number of items in a list or a record.
lindec_status lindec_report_length(const lindec_report *report, size_t *out);

// An item of a list or a record.
lindec_status lindec_report_item(const lindec_report *report, size_t index, const lindec_report **out);

// The key of a record's item.
lindec_status lindec_report_key(const lindec_report *report, size_t index, const char **out);

// The value of a bool.
lindec_status lindec_report_bool(const lindec_report *report, bool *out);

// The value of a count.
lindec_status lindec_report_count(const lindec_report *report, size_t *out);

// The value of a text.
lindec_status lindec_report_text(const lindec_report *report, const char **out);

// The value of a number.
lindec_status lindec_report_number(const lindec_report *report, const lindec_number **out);

// The value of a matrix.
lindec_status lindec_report_matrix(const lindec_report *report, const lindec_matrix **out);

// The value of a polynomial.
lindec_status lindec_report_poly(const lindec_report *report, const lindec_poly **out);

// The report as one line of JSON. Counts are numbers, exact values are strings, and a matrix is a list of rows.
lindec_status lindec_report_to_json(const lindec_report *report, char **out);

// Frees a report, and with it everything that was borrowed from it.
void lindec_report_free(lindec_report *report);

// Frees text that came through a `char **`. It must still have its length.
void lindec_text_free(char *text);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LINDEC_H */
