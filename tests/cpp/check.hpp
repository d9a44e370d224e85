// The assertions of the C++ and legacy tests. Valid C++98.
#ifndef ALIAS_TESTS_CHECK_HPP
#define ALIAS_TESTS_CHECK_HPP

#include <exception>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

inline void require_that(bool holds, const char *claim, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, claim);
    exit(1);
}

#define CHECK(condition) require_that(!!(condition), #condition, __FILE__, __LINE__)

// The statement must throw an `Exception` whose message holds `words`.
#define CHECK_THROWS(Exception, words, statement)                                             \
    do {                                                                                      \
        try {                                                                                 \
            statement;                                                                        \
            require_that(false, #statement " throws", __FILE__, __LINE__);                    \
        } catch (const Exception &error) {                                                    \
            require_that(strstr(error.what(), words) != 0, error.what(), __FILE__, __LINE__); \
        }                                                                                     \
    } while (0)

#define CHECK_FATAL(words, statement) CHECK_THROWS(alias::legacy::FatalError, words, statement)

#endif
