// The exception of the C++17 interface. Include alias.hpp.
#ifndef ALIAS_ERROR_HPP
#define ALIAS_ERROR_HPP

#include <stdexcept>
#include <string>

#include "../alias.h"

namespace alias {

/// A failure, with a message that names its cause.
class Error : public std::runtime_error {
public:
    Error(int status, const std::string &message) : std::runtime_error(message), status_(status) {}

    /// One of `ALIAS_ERROR_*`.
    int status() const noexcept { return status_; }

private:
    int status_;
};

/// Returns the status of a C function if it is a success or a count, and throws otherwise.
inline int check(int status) {
    if (status < 0) throw Error(status, alias_last_error());
    return status;
}

} // namespace alias

#endif
