// How a call crosses to C: a status becomes an exception, and a result gets an owner.
#pragma once

#include <lindec.h>

#include <exception>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

namespace lindec {

// Every failure of the library. `status()` is one of LINDEC_ERROR_*.
class Error : public std::runtime_error {
public:
    Error(lindec_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    lindec_status status() const noexcept { return status_; }

private:
    lindec_status status_;
};

namespace detail {

// What a progress callback threw. It waits here until the library has returned.
inline thread_local std::exception_ptr pending;

inline void check(lindec_status status) {
    if (status == LINDEC_OK) {
        return;
    }
    if (pending) {
        std::rethrow_exception(std::exchange(pending, nullptr));
    }
    throw Error(status, lindec_last_error());
}

inline void release(char *text) { lindec_text_free(text); }
inline void release(lindec_number *z) { lindec_number_free(z); }
inline void release(lindec_matrix *a) { lindec_matrix_free(a); }
inline void release(lindec_poly *p) { lindec_poly_free(p); }
inline void release(lindec_problem *problem) { lindec_problem_free(problem); }
inline void release(lindec_report *report) { lindec_report_free(report); }

template <class T> using Shared = std::shared_ptr<const T>;

template <class T> Shared<T> own(T *handle) {
    return std::shared_ptr<T>(handle, [](T *owned) { release(owned); });
}

// The value that a C function writes to its last argument.
template <class T, class Function, class... Arguments> T get(Function function, Arguments... arguments) {
    T out{};
    check(function(arguments..., &out));
    return out;
}

// The same for a handle, which is then owned.
template <class T, class Function, class... Arguments> Shared<T> make(Function function, Arguments... arguments) {
    return own(get<T *>(function, arguments...));
}

// C would see only the text before a NUL, and answer for that.
inline const char *c_text(const std::string &text) {
    if (text.find('\0') != std::string::npos) {
        throw Error(LINDEC_ERROR_INPUT, "the text holds a NUL character");
    }
    return text.c_str();
}

template <class T, lindec_status (*to_text)(const T *, char **)> class Handle {
public:
    explicit Handle(Shared<T> handle) : handle_(std::move(handle)) {}
    // For the functions of lindec.h. It lives as long as any copy of this object.
    const T *handle() const noexcept { return handle_.get(); }
    std::string to_string() const { return make<char>(to_text, handle()).get(); }
    friend std::ostream &operator<<(std::ostream &out, const Handle &value) { return out << value.to_string(); }

protected:
    // A part of this handle, which keeps the whole alive.
    template <class Part, class Function, class... Arguments>
    Shared<Part> borrow(Function function, Arguments... arguments) const {
        return Shared<Part>(handle_, get<const Part *>(function, handle(), arguments...));
    }

private:
    Shared<T> handle_;
};

} // namespace detail
} // namespace lindec
