// Matrices and polynomials with parameters, which are given as text.
#pragma once

#include "read.hpp"
#include "stability.hpp"

namespace lindec {

// The options are those of lindec_regimes: regimes("solve", "[a 1; 1 a]", {{"rhs", "[1; b]"}, {"assume", "b != 0"}}).
inline Report regimes(const std::string &question, const std::string &literal,
                      const std::map<std::string, std::string> &options = {},
                      const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_regimes, context.handle(), detail::c_text(question),
                                              detail::c_text(literal), detail::words(options).data()));
}

inline Report region(const std::string &literal, Time time, const Context &context = Context::defaults()) {
    return Report(
        detail::make<lindec_report>(lindec_region, context.handle(), detail::c_text(literal), lindec_time(time)));
}

// The options are those of lindec_region_with: region_with("s + k", time, {{"kind", "polynomial"}, {"at", "k = 1"}}).
inline Report region_with(const std::string &text, Time time, const std::map<std::string, std::string> &options,
                          const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_region_with, context.handle(), detail::c_text(text),
                                              lindec_time(time), detail::words(options).data()));
}

// An empty `variable` stands for whichever one of s, z and x occurs.
inline Report polynomial_region(const std::string &text, Time time, const std::string &variable = {},
                                const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_poly_region, context.handle(), detail::c_text(text),
                                              variable.empty() ? nullptr : detail::c_text(variable),
                                              lindec_time(time)));
}

} // namespace lindec
