// One table of awkward operands, through text, C, C++, legacy C++ and Fortran. All must give the stated result.
#include <alias.hpp>
#include <cmath>
#include <cstdio>
#include <map>
#include <string>

#include "Functions.h"
#include "header_functions.h"

extern "C" void in_fortran(const char *operation, int length, int form, const alias_interval *a,
                           const alias_interval *b, alias_interval *image);

namespace {

constexpr double oo = INFINITY;
constexpr alias_interval none = {oo, -oo}, line = {-oo, oo};

struct Row {
    std::string operation;
    alias_interval a, b, image;
};

const Row table[] = {
    // An integer exponent admits negative bases, whatever its type.
    {"pow", {-3, 3}, {2, 2}, {0, 9}},
    {"pow", {-3, -2}, {2, 2}, {4, 9}},
    {"pow", {-2, 1}, {3, 3}, {-8, 1}},
    {"pow", {-2, -2}, {1, 1}, {-2, -2}},
    {"pow", {-4, -2}, {-1, -1}, {-0.5, -0.25}},
    {"pow", {-2, 2}, {-2, -2}, {0.25, oo}},
    {"pow", {-2, 2}, {-1, -1}, line},
    {"pow", {-1, -1}, {999999999, 999999999}, {-1, -1}},
    {"pow", {-oo, -2}, {3, 3}, {-oo, -8}},
    // Zero, as a base and as an exponent.
    {"pow", {0, 0}, {0, 0}, {1, 1}},
    {"pow", {-2, -1}, {-0.0, -0.0}, {1, 1}},
    {"pow", {0, 0}, {-1, -1}, none},
    {"pow", {0, 0}, {1.5, 1.5}, {0, 0}},
    {"pow", {0, 0}, {-0.5, -0.5}, none},
    // Any other exponent admits them only at the integers in its range.
    {"pow", {-4, 4}, {0.5, 0.5}, {0, 2}},
    {"pow", {-4, -1}, {2.5, 2.5}, none},
    {"pow", {-4, -1}, {1.25, 1.75}, none},
    {"pow", {-4, -1}, {1.5, 2.5}, {1, 16}},
    {"pow", {-1, 1}, {2, 3}, {-1, 1}},
    {"pow", {0, 0}, {-0.5, 0.5}, {0, 1}},
    {"mul", line, {0, 0}, {0, 0}},
    {"mul", {0, 0}, {1, oo}, {0, 0}},
    {"mul", {0, oo}, {-2, -2}, {-oo, 0}},
    {"div", {1, 2}, {0, 0}, none},
    {"div", {0, 0}, {0, 0}, none},
    {"div", {0, 0}, {-1, 1}, {0, 0}},
    {"div", {1, 2}, {0, 2}, {0.5, oo}},
    {"div", {1, 2}, {-1, 2}, line},
    {"div", {1, 3}, {2, 2}, {0.5, 1.5}},
    {"atan2", {0, 0}, {0, 0}, none},
    {"atan2", {-0.0, -0.0}, {-1, -1}, alias_pi()},
    {"sqrt", {-4, 9}, {}, {0, 3}},
    {"sqrt", {-4, -1}, {}, none},
    {"log", {0, 0}, {}, none},
    {"log", {-1, 1}, {}, {-oo, 0}},
    {"acos", {1, 2}, {}, {0, 0}},
    {"atanh", {1, 2}, {}, none},
    {"tan", {1, 2}, {}, line},
    {"sign", {0, 0}, {}, {0, 0}},
    {"sign", {0, 2}, {}, {0, 1}},
    {"round", {-2.5, 0.5}, {}, {-3, 1}},
    {"floor", {-0.5, -0.5}, {}, {-1, -1}},
};

// Operands that text refuses: exponents past its limit, and numbers that name no real.
const Row beyond_text[] = {
    {"pow", {-1, -1}, {4294967297, 4294967297}, {-1, -1}},
    {"pow", {-1, -1}, {1e300, 1e300}, {1, 1}},
    {"pow", {1, 1}, {NAN, NAN}, {1, 1}},
    {"mul", {1, 2}, {oo, oo}, line},
    {"div", {1, 2}, {NAN, NAN}, line},
};

// How the second operand is passed.
enum Form { as_interval, as_real, as_integer };

std::string minibex(double bound) {
    char digits[32];
    std::snprintf(digits, sizeof digits, "%.17g", bound);
    return digits;
}

alias_interval in_text(const Row &row, Form form) {
    const std::map<std::string, std::string> binary = {
        {"pow", "x^(B)"}, {"mul", "x*(B)"}, {"div", "x/(B)"}, {"atan2", "atan2(x, B)"}};
    std::string formula = binary.count(row.operation) ? binary.at(row.operation) : row.operation + "(x)";
    const std::string lo = minibex(row.b.lo), hi = minibex(row.b.hi);
    const std::string b = form == as_interval ? "[" + lo + ", " + hi + "]" : form == as_real ? lo + "e0" : lo;
    if (binary.count(row.operation)) formula.replace(formula.find('B'), 1, b);
    alias::Context context;
    context.read_string("Variables x; Constraints " + formula + " = 0; end");
    alias_interval image;
    context.call(alias_evaluate, 0, 0, 0, 1, &row.a, size_t(1), &image, size_t(1));
    return image;
}

alias_interval in_c(const Row &row, Form form) {
    const std::map<std::string, alias_interval (*)(alias_interval, alias_interval)> binary = {
        {"pow", alias_pow}, {"mul", alias_mul}, {"div", alias_div}, {"atan2", alias_atan2}};
    const std::map<std::string, alias_interval (*)(alias_interval)> unary = {
        {"sqrt", alias_sqrt}, {"log", alias_log},   {"acos", alias_acos},   {"atanh", alias_atanh},
        {"tan", alias_tan},   {"sign", alias_sign}, {"round", alias_round}, {"floor", alias_floor}};
    if (row.operation == "pow" && form == as_integer) return alias_powi(row.a, int(row.b.lo));
    return unary.count(row.operation) ? unary.at(row.operation)(row.a) : binary.at(row.operation)(row.a, row.b);
}

template <class Interval, class Apply>
alias_interval with_operand(const Row &row, Form form, Apply apply) {
    return (form == as_interval ? apply(Interval(row.b)) : form == as_real ? apply(row.b.lo) : apply(int(row.b.lo)))
        .raw();
}

alias_interval in_cpp(const Row &row, Form form) {
    return with_operand<alias::Interval>(row, form, [&](auto b) {
        const alias::Interval a(row.a);
        const std::map<std::string, alias::Interval> images = {
            {"pow", pow(a, b)}, {"mul", a * b},    {"div", a / b},      {"atan2", atan2(a, b)},
            {"sqrt", sqrt(a)},  {"log", log(a)},   {"acos", acos(a)},   {"atanh", atanh(a)},
            {"tan", tan(a)},    {"sign", sign(a)}, {"round", round(a)}, {"floor", floor(a)}};
        return images.at(row.operation);
    });
}

alias_interval in_legacy(const Row &row, Form form) {
    return with_operand<INTERVAL>(row, form, [&](auto b) {
        const INTERVAL a(row.a);
        const std::map<std::string, INTERVAL> images = {
            {"pow", Power(a, b)}, {"mul", a * b},      {"div", a / b},       {"sqrt", Sqrt(a)},
            {"log", Log(a)},      {"acos", ArcCos(a)}, {"atanh", ArTanh(a)}, {"tan", Tan(a)},
            {"round", ALIAS_Round(a)}, {"floor", ALIAS_Floor(a)}};
        return images.at(row.operation);
    });
}

int faults = 0;

void expect(const char *language, const Row &row, Form form, alias_interval image) {
    if (image.lo == row.image.lo && image.hi == row.image.hi) return;
    std::printf("%s, form %d: %s([%g, %g], [%g, %g]) is [%.17g, %.17g], not [%g, %g]\n", language, form,
                row.operation.c_str(), row.a.lo, row.a.hi, row.b.lo, row.b.hi, image.lo, image.hi, row.image.lo,
                row.image.hi);
    faults++;
}

void run(const Row &row, bool has_text) {
    const bool is_number = !(row.b.lo < row.b.hi);
    const bool is_integer = is_number && std::fabs(row.b.lo) < 2e9 && row.b.lo == int(row.b.lo);
    for (const Form form : {as_interval, as_real, as_integer}) {
        if ((form == as_real && !is_number) || (form == as_integer && !is_integer)) continue;
        if (has_text) expect("text", row, form, in_text(row, form));
        expect("C", row, form, in_c(row, form));
        expect("C++", row, form, in_cpp(row, form));
        // Profil has no atan2, and ALIAS_Signum has ALIAS's own rule at 0.
        if (row.operation != "atan2" && row.operation != "sign") expect("legacy", row, form, in_legacy(row, form));
        alias_interval image;
        in_fortran(row.operation.data(), int(row.operation.size()), form, &row.a, &row.b, &image);
        expect("Fortran", row, form, image);
    }
}

// An integer power is smooth at a negative base, so a root there is proved and not merely enclosed.
bool negative_roots_are_proved() {
    alias::Context context;
    context.set_function(1, 1, [](auto x, auto f) { f[0] = pow(x[0], alias::Interval(2)) - 4; });
    context.set_jacobian([](auto x, auto jacobian) { jacobian[0][0] = 2 * x[0]; });
    context.set_domain({{-3, 3}});
    const auto roots = context.solve().solutions;
    return roots.size() == 2 && roots[0].kind == alias::Kind::proved && roots[1].kind == alias::Kind::proved;
}

} // namespace

int main() {
    for (const Row &row : table) run(row, true);
    for (const Row &row : beyond_text) run(row, false);
    return faults == 0 && negative_roots_are_proved() ? 0 : 1;
}
