// Certificates. Each certify function answers its question, and gives the answer with its proof as JSON text.
#pragma once

#include "reach.hpp"
#include "stability.hpp"

#include <optional>
#include <string_view>

namespace lindec {

enum class Form : lindec_form {
    hermite = LINDEC_HERMITE,
    smith = LINDEC_SMITH,
    frobenius = LINDEC_FROBENIUS,
    jordan = LINDEC_JORDAN
};

// Look at the key "accepted": a certificate that does not prove its claim throws nothing.
[[nodiscard]] inline Report verify(std::string_view certificate, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_verify, context.handle(), certificate.data(), certificate.size()));
}

inline std::string certify_bounded(const Matrix &a, Time time, const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_bounded, context.handle(), a.handle(), lindec_time(time)).get();
}

inline std::string certify_bounded(const Polynomial &p, Time time, const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_poly_bounded, context.handle(), p.handle(), lindec_time(time)).get();
}

inline std::string certify_growth(const Matrix &a, Time time, size_t digits = 17,
                                  const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_growth, context.handle(), a.handle(), lindec_time(time), digits).get();
}

inline std::string certify_grows_within(const Matrix &a, Time time, size_t degree,
                                        const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_grows_within, context.handle(), a.handle(), lindec_time(time), degree)
        .get();
}

inline std::string certify_orbit(const Matrix &a, const Matrix &from, const Matrix &to,
                                 const std::optional<Matrix> &offset = std::nullopt,
                                 const Context &context = Context::defaults()) {
    const lindec_matrix *b = offset ? offset->handle() : nullptr;
    return detail::make<char>(lindec_certify_orbit, context.handle(), a.handle(), from.handle(), to.handle(), b).get();
}

inline std::string certify_logarithm(const Matrix &a, const Matrix &power,
                                     const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_logarithm, context.handle(), a.handle(), power.handle()).get();
}

inline std::string certify_logarithm(const Polynomial &p, const Polynomial &power,
                                     const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_poly_logarithm, context.handle(), p.handle(), power.handle()).get();
}

inline std::string certify_form(const Matrix &a, Form form, const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_form, context.handle(), a.handle(), lindec_form(form)).get();
}

// Hermite's or Smith's, over the polynomials in `variable`.
inline std::string certify_form_polynomial(const std::string &literal, const std::string &variable, Form form,
                                           const Context &context = Context::defaults()) {
    const char *text = detail::c_text(literal), *name = detail::c_text(variable);
    return detail::make<char>(lindec_certify_form_polynomial, context.handle(), text, name, lindec_form(form)).get();
}

inline std::string certify_reach(const Problem &problem, const Context &context = Context::defaults()) {
    return detail::make<char>(lindec_certify_reach, context.handle(), problem.handle()).get();
}

} // namespace lindec
