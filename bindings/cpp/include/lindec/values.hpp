// The values that questions take and give.
#pragma once

#include "context.hpp"
#include "convert.hpp"

#include <initializer_list>

namespace lindec {

class Number : public detail::Handle<lindec_number, lindec_number_to_text> {
public:
    using Handle::Handle;

    bool is_real() const { return detail::get<bool>(lindec_number_is_real, handle()); }
    // The double nearest to a part.
    double to_double(lindec_part part = LINDEC_REAL) const {
        return detail::get<double>(lindec_number_to_f64, handle(), part);
    }
    // A part exactly. Its limbs live as long as this number.
    lindec_rational to_rational(lindec_part part = LINDEC_REAL) const {
        return detail::get<lindec_rational>(lindec_number_to_rational, handle(), part);
    }
};

class Matrix : public detail::Handle<lindec_matrix, lindec_matrix_to_text> {
public:
    using Handle::Handle;
    using Rows = std::initializer_list<std::initializer_list<double>>;

    // From any type with rows(), cols() and m(i, j), and from Eigen's dense and sparse matrices and expressions.
    template <class M> Matrix(const M &m, Reading reading) : Handle(detail::from_any(m, reading)) {}

    // The same for Eigen's matrices of integers, which have only one reading.
    template <class M, class = std::enable_if_t<std::is_integral_v<typename M::Scalar>>>
    explicit Matrix(const M &m) : Matrix(m, Reading::binary) {}

    // From rows: Matrix({{0, 1}, {-1, 0}}, Reading::typed).
    Matrix(Rows rows, Reading reading) : Handle(from_list(rows, reading)) {}

    // From rows * cols entries.
    Matrix(const double *data, size_t rows, size_t cols, Layout layout, Reading reading)
        : Handle(detail::make<lindec_matrix>(lindec_matrix_from_f64, data, rows, cols, lindec_layout(layout),
                                             lindec_reading(reading))) {}

    static Matrix parse(const std::string &literal) {
        return Matrix(detail::make<lindec_matrix>(lindec_matrix_parse, detail::c_text(literal)));
    }

    size_t rows() const { return detail::get<size_t>(lindec_matrix_rows, handle()); }
    size_t cols() const { return detail::get<size_t>(lindec_matrix_cols, handle()); }
    Number operator()(size_t row, size_t col) const {
        return Number(detail::make<lindec_number>(lindec_matrix_entry, handle(), row, col));
    }

private:
    static detail::Shared<lindec_matrix> from_list(Rows rows, Reading reading) {
        const size_t cols = rows.size() ? rows.begin()->size() : 0;
        std::vector<double> data;
        for (const auto &row : rows) {
            if (row.size() != cols) {
                throw Error(LINDEC_ERROR_INPUT,
                            "row " + std::to_string(&row - rows.begin() + 1) + " is not as long as row 1");
            }
            data.insert(data.end(), row);
        }
        return detail::from_rows(data, rows.size(), cols, reading);
    }
};

class Polynomial : public detail::Handle<lindec_poly, lindec_poly_to_text> {
public:
    using Handle::Handle;

    // From one row or column, highest power first.
    explicit Polynomial(const Matrix &coefficients)
        : Handle(detail::make<lindec_poly>(lindec_poly_from_coefficients, coefficients.handle())) {}

    // Without a variable, it is whichever one of s, z and x occurs.
    static Polynomial parse(const std::string &text, const std::string &variable = "",
                            const Context &context = Context::defaults()) {
        const char *name = variable.empty() ? nullptr : detail::c_text(variable);
        return Polynomial(detail::make<lindec_poly>(lindec_poly_parse, context.handle(), detail::c_text(text), name));
    }

    // The characteristic polynomial of one in the lag operator, such as "1 - 1.7L + 0.7L^2".
    static Polynomial parse_lag(const std::string &text, const std::string &variable = "",
                                const Context &context = Context::defaults()) {
        const char *name = variable.empty() ? nullptr : detail::c_text(variable);
        return Polynomial(
            detail::make<lindec_poly>(lindec_poly_parse_lag, context.handle(), detail::c_text(text), name));
    }

    Matrix companion(const Context &context = Context::defaults()) const {
        return Matrix(detail::make<lindec_matrix>(lindec_poly_companion, context.handle(), handle()));
    }

    // Highest power first.
    std::vector<Number> coefficients() const {
        std::vector<Number> all;
        for (size_t k = 0, length = detail::get<size_t>(lindec_poly_length, handle()); k < length; k++) {
            all.emplace_back(borrow<lindec_number>(lindec_poly_coefficient, k));
        }
        return all;
    }
};

// A tree with the keys that lindec.h lists for each question. It prints as JSON.
class Report : public detail::Handle<lindec_report, lindec_report_to_json> {
public:
    using Handle::Handle;

    lindec_kind kind() const { return detail::get<lindec_kind>(lindec_report_kind, handle()); }
    bool is_null() const { return kind() == LINDEC_KIND_NULL; }

    size_t size() const { return detail::get<size_t>(lindec_report_length, handle()); }
    std::string key(size_t index) const { return detail::get<const char *>(lindec_report_key, handle(), index); }
    Report operator[](size_t index) const { return Report(borrow<lindec_report>(lindec_report_item, index)); }
    Report operator[](const std::string &name) const {
        return Report(borrow<lindec_report>(lindec_report_get, detail::c_text(name)));
    }

    bool as_bool() const { return detail::get<bool>(lindec_report_bool, handle()); }
    size_t as_count() const { return detail::get<size_t>(lindec_report_count, handle()); }
    std::string as_text() const { return detail::get<const char *>(lindec_report_text, handle()); }
    Number as_number() const { return Number(borrow<lindec_number>(lindec_report_number)); }
    Matrix as_matrix() const { return Matrix(borrow<lindec_matrix>(lindec_report_matrix)); }
    Polynomial as_polynomial() const { return Polynomial(borrow<lindec_poly>(lindec_report_poly)); }
};

} // namespace lindec
