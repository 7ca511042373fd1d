// Matrices from files.
#pragma once

#include "values.hpp"

#include <map>

namespace lindec {

namespace detail {

// Names and values in turn, then NULL. They are borrowed from `options`.
template <class Pairs> std::vector<const char *> words(const Pairs &options) {
    std::vector<const char *> words;
    for (const auto &[name, value] : options) {
        words.push_back(c_text(name));
        words.push_back(c_text(value));
    }
    words.push_back(nullptr);
    return words;
}

inline std::vector<std::string> texts(const Report &list) {
    std::vector<std::string> texts;
    for (size_t k = 0; k < list.size(); k++) {
        texts.push_back(list[k].as_text());
    }
    return texts;
}

} // namespace detail

struct Loaded {
    Matrix matrix;
    // For the user: what was skipped or assumed.
    std::vector<std::string> notes;
};

// The options are the command's, without their dashes: {{"variable", "A"}, {"floats", "binary"}}.
inline Loaded read(const std::string &path, const std::map<std::string, std::string> &options = {},
                   const Context &context = Context::defaults()) {
    lindec_report *written = nullptr;
    const Matrix matrix(detail::make<lindec_matrix>(lindec_matrix_read, context.handle(), detail::c_text(path),
                                                    detail::words(options).data(), &written));
    return {matrix, detail::texts(Report(detail::own(written)))};
}

} // namespace lindec
