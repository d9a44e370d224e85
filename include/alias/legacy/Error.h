// What the legacy layer throws where Profil aborts.
#ifndef ALIAS_LEGACY_ERROR_H
#define ALIAS_LEGACY_ERROR_H

#include <stdexcept>

#include "Configuration.h"

namespace alias {
namespace legacy {

// A bad index, size or argument. Left uncaught, it ends the program with its message.
class FatalError : public std::runtime_error {
public:
    explicit FatalError(const char *message) : std::runtime_error(message) {}
};

namespace detail {

// Throws a `FatalError`. Out of line, so that the headers compile without exceptions too.
__attribute__((noreturn, cold, format(printf, 1, 2))) void fail(const char *format, ...);

} // namespace detail
} // namespace legacy
} // namespace alias

#endif
