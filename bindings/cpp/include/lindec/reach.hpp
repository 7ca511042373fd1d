// Reachability.
#pragma once

#include "read.hpp"

namespace lindec {

// A system with a set of starts and an unsafe set. It never changes, and copies share one handle.
class Problem {
public:
    // Values under the keys of a problem file, as for lindec_problem_new:
    // Problem({{"A", a}}, {{"initial", "0 <= x1 <= 1"}, {"initial", "x2 = 0"}, {"unsafe", "x1 > 5"}}).
    Problem(const std::vector<std::pair<std::string, Matrix>> &matrices,
            const std::vector<std::pair<std::string, std::string>> &texts,
            const Context &context = Context::defaults()) {
        std::vector<const char *> keys;
        std::vector<const lindec_matrix *> handles;
        for (const auto &[key, matrix] : matrices) {
            keys.push_back(detail::c_text(key));
            handles.push_back(matrix.handle());
        }
        handle_ = detail::make<lindec_problem>(lindec_problem_new, context.handle(), keys.data(), handles.data(),
                                               keys.size(), detail::words(texts).data());
    }

    static Problem parse(const std::string &toml, const Context &context = Context::defaults()) {
        return Problem(detail::make<lindec_problem>(lindec_problem_parse, context.handle(), detail::c_text(toml)));
    }

    // The options are those of lindec::read, for the files that the problem names.
    static Problem read(const std::string &path, const std::map<std::string, std::string> &options = {},
                        const Context &context = Context::defaults()) {
        return Problem(detail::make<lindec_problem>(lindec_problem_read, context.handle(), detail::c_text(path),
                                                    detail::words(options).data()));
    }

    // For the user: what was skipped or assumed, and what looks like a slip.
    std::vector<std::string> notes() const {
        return detail::texts(Report(detail::make<lindec_report>(lindec_problem_notes, handle())));
    }

    const lindec_problem *handle() const noexcept { return handle_.get(); }

private:
    explicit Problem(detail::Shared<lindec_problem> handle) : handle_(std::move(handle)) {}

    detail::Shared<lindec_problem> handle_;
};

inline Report reach(const Problem &problem, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_reach, context.handle(), problem.handle()));
}

// Guaranteed bounds on a quantity such as "y3" or "x1 - x2".
inline Report reach_range(const Problem &problem, const std::string &quantity, double accuracy = 1e-3,
                          const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_reach_range, context.handle(), problem.handle(),
                                              detail::c_text(quantity), accuracy));
}

inline std::string reach_post(const Problem &problem, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_reach_post, context.handle(), problem.handle())).as_text();
}

inline std::string reach_pre(const Problem &problem, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_reach_pre, context.handle(), problem.handle())).as_text();
}

// The text of an SVG picture. An empty `quantity` stands for the first that the unsafe set bounds.
inline std::string reach_plot(const Problem &problem, const std::string &quantity = {},
                              const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_reach_plot, context.handle(), problem.handle(),
                                              quantity.empty() ? nullptr : detail::c_text(quantity)))
        .as_text();
}

// Of a sum of polynomials in t times exponentials, such as "exp(t) - t^20".
inline Report real_roots(const std::string &function, const Context &context = Context::defaults()) {
    return Report(detail::make<lindec_report>(lindec_real_roots, context.handle(), detail::c_text(function)));
}

} // namespace lindec
