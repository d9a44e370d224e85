#include <fstream>

#include "call.hpp"
#include "header_2B.h"

using namespace alias::legacy::detail;

namespace {

alias_context *filter = nullptr;
int variables = 0; // 0 while no constraints are loaded.

alias_context *context() { return filter ? filter : filter = alias_context_new(); }

} // namespace

void load_equation(const char *file) {
    variables = 0;
    const int status = alias_read_2b_file(context(), file);
    if (status == ALIAS_ERROR_SYNTAX) { // Programs look for this file, and go on without the filter.
        if (!(std::ofstream("_hull_error") << "error" << std::endl)) checked(status);
        return;
    }
    checked(status);
    variables = checked(alias_variable_count(filter));
}

void load_equation(const char *file, REAL epsilon) {
    set_epsilon(epsilon);
    load_equation(file);
}

void load(const char *file, REAL epsilon) { load_equation(file, epsilon); }

void load(char *file, REAL epsilon) { load_equation(file, epsilon); }

void set_epsilon(REAL epsilon) { checked(alias_set_real(context(), "least_gain_2b", epsilon)); }

int _2b(INTERVAL_VECTOR &box) {
    if (variables == 0) return 0;
    require("the box of the 2B filter", box, variables);
    int verdict = 0;
    checked(alias_narrow_2b(filter, raw(box), variables, &verdict));
    return verdict;
}

void clean() {
    alias_context_free(std::exchange(filter, nullptr));
    variables = 0;
}
