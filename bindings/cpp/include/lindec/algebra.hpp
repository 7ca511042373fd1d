// Polynomials of a matrix, determinant, rank and linear systems.
#pragma once

#include "values.hpp"

#include <optional>

namespace lindec {

inline Polynomial charpoly(const Matrix &a, const Context &context = Context::defaults()) {
    return Polynomial(detail::make<lindec_poly>(lindec_charpoly, context.handle(), a.handle()));
}

inline Polynomial minpoly(const Matrix &a, const Context &context = Context::defaults()) {
    return Polynomial(detail::make<lindec_poly>(lindec_minpoly, context.handle(), a.handle()));
}

inline Number det(const Matrix &a, const Context &context = Context::defaults()) {
    return Number(detail::make<lindec_number>(lindec_det, context.handle(), a.handle()));
}

inline size_t rank(const Matrix &a, const Context &context = Context::defaults()) {
    return detail::get<size_t>(lindec_rank, context.handle(), a.handle());
}

// The rank, and a warning if the matrix shows rounding.
inline Report explain_rank(const Matrix &a, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_explain_rank, context.handle(), a.handle()));
}

// `b` may have a column for each of several right-hand sides. Without it, the solutions of Ax = 0.
inline Report solve(const Matrix &a, const std::optional<Matrix> &b = std::nullopt,
                    const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_solve, context.handle(), a.handle(), b ? b->handle() : nullptr));
}

} // namespace lindec
