// What the solvers and the optimisers share: their arguments, and the globals that mirror them.
#pragma once

#include "call.hpp"

namespace alias::legacy::detail {

struct Search {
    const INTEGER_VECTOR *Type_Eq; // Null if all functions are equations.
    const INTERVAL_VECTOR &Domain;
    int Order, M;
    double epsilon, epsilonf;
};

// Hands the arguments to the context, runs `solver`, and returns ALIAS's count or code.
int run_search(Call &call, const Search &search, int (*solver)(alias_context *));

} // namespace alias::legacy::detail
