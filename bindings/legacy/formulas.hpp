// Formulas in the place of a program's procedures, so that every routine on procedures also serves them.
#pragma once

#include <functional>
#include <string>

#include "call.hpp"

namespace alias::legacy::detail {

// While one of these lives, a Call that is given Formulas::F reads the formulas instead.
class Formulas {
public:
    // `read` gives a context its system, and returns a status of the C API.
    explicit Formulas(std::function<int(alias_context *)> read) : read(std::move(read)) {}

    static void attach(alias_context *context) { checked(innermost->read(context)); }

    // These only stand in. The library never calls them.
    static INTERVAL_VECTOR F(int, int, INTERVAL_VECTOR &) { fail("formulas were taken for a procedure"); }
    static INTERVAL_MATRIX J(int, int, INTERVAL_VECTOR &) { fail("formulas were taken for a procedure"); }
    static constexpr ALIAS_Hessian H = J;

private:
    static inline const Formulas *innermost = nullptr;
    const std::function<int(alias_context *)> read;
    const Override<const Formulas *> scope{innermost, this};
};

struct Distances {
    int m, n;
    const INTEGER_MATRIX &APOW;
    const MATRIX &ACONS;
    const VECTOR &LI;
    int k = 0;
    const MATRIX *AVARV = nullptr;

    // Fails unless the tables describe equations.
    void check() const;

    // Gives a context the first `count` equations. They follow any change in the tables, which must outlive its use.
    int trace(alias_context *context, int count) const;

    // Gives a context the equations that the tables now hold.
    int operator()(alias_context *context) const;
};

} // namespace alias::legacy::detail
