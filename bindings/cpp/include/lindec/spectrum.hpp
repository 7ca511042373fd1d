// Growth, the Jordan and Schur forms, closed forms and pictures; and the questions about entries with square roots.
#pragma once

#include "stability.hpp"

namespace lindec {

inline Report growth(const Matrix &a, Time time, size_t digits = 17, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_growth, context.handle(), a.handle(), lindec_time(time), digits));
}

inline bool grows_within(const Matrix &a, Time time, size_t degree, const Context &context = Context::defaults()) {
    return detail::get<bool>(lindec_grows_within, context.handle(), a.handle(), lindec_time(time), degree);
}

inline Report growth(const Polynomial &p, Time time, size_t digits = 17, const Context &context = Context::defaults()) {
    return growth(p.companion(context), time, digits, context);
}

inline bool grows_within(const Polynomial &p, Time time, size_t degree, const Context &context = Context::defaults()) {
    return grows_within(p.companion(context), time, degree, context);
}

inline Report jordan(const Matrix &a, bool transform = false, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_jordan, context.handle(), a.handle(), transform));
}

inline Report real_jordan(const Matrix &a, bool transform = false, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_real_jordan, context.handle(), a.handle(), transform));
}

inline Report closed_form(const Matrix &a, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_closed_form, context.handle(), a.handle()));
}

inline Report schur(const Matrix &a, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_schur, context.handle(), a.handle()));
}

inline Matrix gram_schmidt(const Matrix &a, const Context &context = Context::defaults()) {
    return Matrix(detail::make<lindec_matrix>(lindec_gram_schmidt, context.handle(), a.handle()));
}

// An SVG document.
inline std::string plot_poles(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_plot_poles, context.handle(), a.handle(), lindec_time(time)))
        .as_text();
}

// These take a literal with square roots, such as "[sqrt(2)/2, 1; 0, sqrt(3)*i]".
inline Report explain_algebraic(const std::string &literal, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_explain_algebraic, context.handle(), detail::c_text(literal),
                                              lindec_time(time)));
}

inline Report poles_algebraic(const std::string &literal, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_poles_algebraic, context.handle(), detail::c_text(literal),
                                              lindec_time(time)));
}

inline Report growth_algebraic(const std::string &literal, Time time, size_t digits = 17,
                               const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_growth_algebraic, context.handle(), detail::c_text(literal),
                                              lindec_time(time), digits));
}

inline bool grows_within_algebraic(const std::string &literal, Time time, size_t degree,
                                   const Context &context = Context::defaults()) {
    return detail::get<bool>(lindec_grows_within_algebraic, context.handle(), detail::c_text(literal),
                             lindec_time(time), degree);
}

inline Report jordan_algebraic(const std::string &literal, bool transform = false,
                               const Context &context = Context::defaults()) {
    return Report(
        detail::make<lindec_report>(lindec_jordan_algebraic, context.handle(), detail::c_text(literal), transform));
}

} // namespace lindec
