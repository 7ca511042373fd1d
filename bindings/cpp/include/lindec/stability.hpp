// Boundedness and pole counts, of matrices and polynomials.
#pragma once

#include "values.hpp"

namespace lindec {

enum class Time : lindec_time { continuous = LINDEC_CONTINUOUS, discrete = LINDEC_DISCRETE };
enum class Verdict : lindec_verdict {
    stable = LINDEC_STABLE,
    marginal = LINDEC_MARGINAL,
    unbounded = LINDEC_UNBOUNDED
};

inline std::ostream &operator<<(std::ostream &out, Verdict verdict) {
    return out << lindec_verdict_name(lindec_verdict(verdict));
}

inline Verdict stability(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    return Verdict(detail::get<lindec_verdict>(lindec_bounded, context.handle(), a.handle(), lindec_time(time)));
}

struct FragileVerdict {
    Verdict verdict;
    // The matrix shows rounding, and errors of that size may have decided the verdict.
    bool fragile;
};

inline FragileVerdict fragile_stability(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    lindec_verdict verdict = LINDEC_UNBOUNDED;
    bool fragile = true;
    detail::check(lindec_bounded_fragile(context.handle(), a.handle(), lindec_time(time), &verdict, &fragile));
    return {Verdict(verdict), fragile};
}

inline Verdict stability(const Polynomial &p, Time time, const Context &context = Context::defaults()) {
    return Verdict(detail::get<lindec_verdict>(lindec_poly_bounded, context.handle(), p.handle(), lindec_time(time)));
}

namespace detail {

inline std::vector<const lindec_matrix *> handles_of(const std::vector<Matrix> &matrices) {
    std::vector<const lindec_matrix *> handles;
    for (const Matrix &a : matrices) {
        handles.push_back(a.handle());
    }
    return handles;
}

} // namespace detail

// Many matrices, across the context's threads.
inline std::vector<Verdict> stability(const std::vector<Matrix> &matrices, Time time,
                                      const Context &context = Context::defaults()) {
    const auto handles = detail::handles_of(matrices);
    std::vector<lindec_verdict> codes(handles.size());
    detail::check(
        lindec_bounded_batch(context.handle(), handles.data(), codes.size(), lindec_time(time), codes.data()));
    std::vector<Verdict> verdicts;
    for (lindec_verdict code : codes) {
        verdicts.push_back(Verdict(code));
    }
    return verdicts;
}

inline Report explain(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_explain, context.handle(), a.handle(), lindec_time(time)));
}

inline Report explain(const Polynomial &p, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_poly_explain, context.handle(), p.handle(), lindec_time(time)));
}

// A list with a report for each matrix.
inline Report explain(const std::vector<Matrix> &matrices, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_explain_batch, context.handle(),
                                              detail::handles_of(matrices).data(), matrices.size(), lindec_time(time)));
}

inline Report poles(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_poles, context.handle(), a.handle(), lindec_time(time)));
}

inline Report poles(const Polynomial &p, Time time, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_poly_poles, context.handle(), p.handle(), lindec_time(time)));
}

} // namespace lindec
