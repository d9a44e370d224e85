// The C++17 interface.
#include <algorithm>
#include <alias.hpp>
#include <cmath>
#include <filesystem>
#include <sstream>

#include "check.hpp"

using alias::Context;
using alias::Ending;
using alias::Error;
using alias::Interval;

static std::string text(Interval x) {
    std::ostringstream out;
    out << x;
    return out.str();
}

static void intervals() {
    const Interval x(-1, 2), tenth = Interval::from_decimal("0.1");
    CHECK(2 * x + 1 == Interval(-1, 5) && x / 2 - x == Interval(-2.5, 2) && sqr(x) == Interval(0, 4) && -x != x);
    CHECK(x.lo() == -1 && x.hi() == 2 && x.mid() == 0.5 && x.width() == 3 && x.mag() == 2 && x.mig() == 0);
    CHECK(tenth.width() > 0 && (10 * tenth).contains(1) && x.contains(tenth) && !tenth.contains(x));
    CHECK(hull(x, 5) == Interval(-1, 5) && intersect(x, 5).is_empty() && Interval(NAN) == Interval::entire());
    CHECK(pow(x, 3) == Interval(-1, 8) && pow(x, 3.0) == pow(x, 3) && pow(Interval(4), 0.5).contains(2));
    CHECK(sin(Interval::pi()).contains(0) && min(x, 0) == Interval(-1, 0) && sqrt(Interval(-2, -1)).is_empty());
    CHECK(text(Interval(2) / 3 * Interval(-1, 0.5)) == "[-0.666667, 0.333334]" && text(x - 2) == "[-3, 0]");
    CHECK(text(Interval::empty()) == "[empty]" && std::fegetround() == FE_TONEAREST);
    CHECK_THROWS(Error, "no real lies from 2", Interval(2, 1));
    CHECK_THROWS(Error, "no real", Interval(HUGE_VAL, HUGE_VAL));
    CHECK_THROWS(Error, "no real", Interval(0, NAN));
    CHECK_THROWS(Error, "\"1,5\" is not", Interval::from_decimal("1,5"));
}

// The circle x^2 + y^2 = 5 meets the hyperbola xy = 2 at (1,2), (2,1) and their opposites.
static Context circle_and_hyperbola() {
    Context context;
    context.set_function(2, 2, [](auto x, auto f) {
        f[0] = sqr(x[0]) + sqr(x[1]) - 5;
        f[1] = x[0] * x[1] - 2;
    });
    context.set_jacobian([](auto x, auto jacobian) {
        for (size_t j = 0; j < 2; j++) {
            jacobian[0][j] = 2 * x[j];
            jacobian[1][j] = x[1 - j];
        }
    });
    context.set_hessians([](auto, auto hessians) {
        hessians[0][0][0] = hessians[0][1][1] = 2;
        hessians[1][0][1] = hessians[1][1][0] = 1;
    });
    context.set_domain({{-3.1, 3.3}, {-3.2, 3.7}});
    return context;
}

static bool proves(const alias::Result &result, double x, double y) {
    return std::any_of(result.solutions.begin(), result.solutions.end(), [&](const alias::Solution &root) {
        return root.kind == alias::Kind::proved && root.bounds[0].contains(x) && root.bounds[1].contains(y);
    });
}

static void lambdas() {
    Context moved;
    moved = circle_and_hyperbola();
    for (const auto search : {alias_solve, alias_solve_gradient, alias_solve_hessian}) {
        const alias::Result result = moved.solve(search);
        CHECK(result.ending == Ending::complete && result.solutions.size() == 4 && result.pending.empty());
        CHECK(proves(result, 1, 2) && proves(result, -2, -1));
    }

    moved.set_simplification([](alias::Values x) { return !(x[0] = intersect(x[0], {0, 9})).is_empty(); });
    CHECK(moved.solve(alias_solve_gradient).solutions.size() == 2);
    moved.set_simplification(nullptr);
    moved.set_ints("ALIAS_Type_Eq", {0, 0});
    moved.set_reals("tolerances", {1e-6, 1e-6});
    moved.set_text("threads", "2");
    CHECK(moved->threads == 2 && moved.solve().solutions.size() == 4);

    const double guess[] = {1.01, 1.99};
    alias_interval root[2];
    int outcome = 0;
    moved.call(alias_certify_root, guess, size_t(2), root, nullptr, &outcome);
    CHECK(outcome == ALIAS_OUTCOME_SUCCESS && Interval(root[1]).contains(2));
}

static void text_systems() {
    Context context;
    context.read_string("Constants a = 4; Variables x in [0, 9]; y in [0, 9]; Constraints x^2 = a; y = 2*x; end");
    CHECK(context.variable_count() == 2 && context.variable_name(1) == "y" && proves(context.solve(), 2, 4));
    context.set_parameter("a", 9);
    CHECK(proves(context.solve(), 3, 6));
    context.set_parameter_text("a", "1/4");
    CHECK(proves(context.solve(), 0.5, 1));
    context.set_simplification([](auto x) { return x.size() != 2; });
    CHECK(context.solve(alias_solve_general).solutions.empty());
    context.set_simplification(nullptr);

    context.read_string("Constants c = 1; Variables x; Constraints x = 2; end");
    context.set_parameter_text("c", "2");
    CHECK(context.warnings().size() == 1 && context.warnings()[0].find("nothing uses") != std::string::npos);
    context.read_string("Variables x in [-1, 2]; Constraints x^2 = 0; end");
    CHECK(context.solve().solutions.at(0).reason == alias::Reason::singular);
    CHECK_THROWS(Error, ":1:", context.read_string("Variables x in [0, 1; end"));
    CHECK_THROWS(Error, "missing.bch", context.read_file("missing.bch"));
    CHECK_THROWS(Error, "no name 5", context.variable_name(5));
}

static void optimisation() {
    Context context;
    context.read_string("Constants r = 2; Variables x in [-9, 9]; y in [-9, 9]; Minimize x + y; "
                        "Constraints x^2 + y^2 <= r; end");
    const alias::Optimum lowest = context.optimize();
    CHECK(lowest.verdict == alias::Verdict::optimal && lowest.value.contains(-2) && lowest.value.width() < 1e-2);
    CHECK(lowest.ending == Ending::complete && (lowest.point.at(1) + 1).mag() < 0.1);
    CHECK_THROWS(Error, "all_optima", context.optimum_cover());
    context.set_text("all_optima", "1");
    context.optimize();
    CHECK(context.optimum_cover().size() == 1 && context.optimum_cover()[0][1].contains(-1));
    context.set_parameter("r", -1);
    const alias::Optimum none = context.optimize();
    CHECK(none.verdict == alias::Verdict::infeasible && none.value.is_empty() && none.point.empty());

    context.set_function(1, 1, [](auto x, auto f) { f[0] = x[0] * (2 - x[0]); });
    context.set_jacobian([](auto x, auto jacobian) { jacobian[0][0] = 2 - 2 * x[0]; });
    context.set_domain({{-3, 4}});
    context.set_ints("ALIAS_Type_Eq", {2});
    CHECK(context.optimize().value.contains(1));
    context.set_progress([](auto &) { return false; });
    const alias::Optimum cancelled = context.optimize();
    CHECK(cancelled.ending == Ending::cancelled && cancelled.value.contains(1));
}

static void stops_and_failures() {
    Context context = circle_and_hyperbola();
    context.set_progress([](const alias_progress &) { return false; });
    const alias::Result cancelled = context.solve();
    CHECK(cancelled.ending == Ending::cancelled && !cancelled.pending.empty());
    context.set_progress([](auto &) -> bool { throw std::out_of_range("from progress"); });
    CHECK_THROWS(std::out_of_range, "from progress", context.solve());
    context.set_progress([&](auto &) { return context.set_progress(nullptr), true; });
    CHECK_THROWS(Error, "cannot redefine", context.solve());
    context.set_progress(nullptr);

    context->M = 2;
    CHECK(context.solve(alias_solve_general).ending == Ending::storage_full);
    try {
        context.set_text("Single_Bisection", "99");
        CHECK(false);
    } catch (const Error &error) {
        CHECK(error.status() == ALIAS_ERROR_BISECTION_MODE);
    }

    for (const int threads : {1, 2}) {
        context->threads = threads;
        context.set_jacobian([](auto, auto jacobian) { jacobian[0][2] = 1; });
        CHECK_THROWS(Error, "index 2 is out of range for size 2", context.solve());
        CHECK(context.result().ending == Ending::failed && !context.result().pending.empty());
    }
    CHECK_THROWS(Error, "no system", Context().solve());
}

static void tracing() {
    const alias::Box line = {{-3, 3}};
    CHECK(alias::solve(line, [](auto x) { return pow(x[0], 2.0) - 4; }).solutions.size() == 2);
    CHECK_THROWS(Error, "reads a bound", alias::solve(line, [](auto x) { return x[0].hi() < 9 ? x[0] : 1; }));
    CHECK_THROWS(Error, "compares", alias::solve(line, [](auto x) { return x[0] == 9 ? 1 : x[0]; }));
    CHECK_THROWS(Error, "hull", alias::solve(line, [](auto x) { return hull(x[0], 0); }));

    Context context = circle_and_hyperbola(), copy;
    context.check_derivatives();
    context.set_jacobian(nullptr);
    context.trace();
    copy.read_string(context.minibex());
    CHECK(context.solve().solutions.size() == 4 && copy.solve().solutions.size() == 4);
}

static void constants_are_as_typed() {
    const auto rest = alias::solve({0, 1}, [](auto x) { return x[0] - (1 - Interval(0.9) - 0.1); });
    CHECK(rest.solutions.size() == 1 && rest.solutions[0].bounds[0].contains(0));
    const auto used = alias::solve({0, 1}, [](auto x) { return x[0] - (Interval(10.3) - 10.1); });
    CHECK(used.solutions.size() == 1 && used.solutions[0].bounds[0].contains(Interval::from_decimal("0.2")));
    CHECK(used.solutions[0].kind == alias::Kind::proved && (Interval(10.3) - 10.1).width() == 0);

    // Release 0.1 took these doubles as exact, and saved a finished search with no root.
    Context context;
    context.trace({{0, 20}, {0, 20}}, [](auto x) { return alias::Box{x[0] + x[1] - 10.3, x[0] - 10.1, x[1] - 0.2}; });
    const auto tests = std::filesystem::path(__FILE__).parent_path().parent_path();
    context.set_text("resume_file", (tests / "program/checkpoints/decimals.checkpoint").c_str());
    CHECK(context.solve().solutions.size() == 1);
}

static void a_text_leaves_no_types_behind() {
    Context context;
    context.read_string("Variables x in [-5, 5]; Constraints x >= 0; end");
    context.trace({{-5, 5}}, [](auto x) { return sqr(x[0]) - 4; });
    const auto roots = context.solve().solutions;
    CHECK(roots.size() == 2 && roots[0].kind == alias::Kind::proved);
}

// Each function is flat or undefined on nearly all of its range.
static void wrong_signs_show() {
    const auto check = [](double reach, auto function, auto slope) {
        for (const double sign : {1, -1}) {
            Context context;
            context.set_function(1, 1, [=](auto x, auto values) { values[0] = function(x[0]) - 0.25; });
            context.set_jacobian([=](auto x, auto jacobian) { jacobian[0][0] = sign * slope(x[0]); });
            context.set_domain({{-reach, reach}});
            if (sign > 0) CHECK(!context.solve().solutions.empty());
            else CHECK_THROWS(Error, "is wrong", context.solve());
        }
    };
    check(1e6, [](Interval x) { return exp(-sqr(x)); }, [](Interval x) { return -2 * x * exp(-sqr(x)); });
    check(10, [](Interval x) { return tanh(50 * (x - 2)); }, [](Interval x) { return 50 - 50 * sqr(tanh(50 * (x - 2))); });
    check(10, [](Interval x) { return sqrt(x - 9.9); }, [](Interval x) { return 0.5 / sqrt(x - 9.9); });
}

static void curves() {
    Context context;
    context.read_string("Variables x in [-9, 9]; y in [0, 1]; Constraints x = y/4; end");
    context->tolerance = 0.25;
    CHECK(context.solve().solutions.size() > 1);
    CHECK(context.solution_exists(0) && context.free_variables(0) == std::vector<size_t>{1});
}

int main() {
    curves();
    intervals();
    lambdas();
    tracing();
    constants_are_as_typed();
    a_text_leaves_no_types_behind();
    wrong_signs_show();
    text_systems();
    optimisation();
    stops_and_failures();
}
