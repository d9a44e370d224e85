// The problem that is solved is the one that the program wrote.
#include <alias.hpp>

#include "check.hpp"

using alias::Box;
using alias::Context;
using alias::Interval;

namespace {

bool holds(Interval range, const char *decimal) { return range.contains(Interval::from_decimal(decimal)); }

void decimals_are_kept() {
    const auto sums = alias::solve(Box(4, {0, 10}), [](auto x) {
        return Box{x[0] + x[1] - 10.3, x[2] + x[3] - 5.4, x[0] + x[2] - 7.1, x[1] + x[3] - 8.6, x[0] - 2 * x[3]};
    });
    CHECK(sums.solutions.size() == 1 && holds(sums.solutions[0].bounds[0], "3.4"));

    // The double 0.3 is below three tenths, and the double 0.1 above one tenth.
    const auto tenth = alias::solve({{0, 1}}, [](auto x) { return x[0] - 0.1; }).solutions.at(0);
    CHECK(tenth.kind == alias::Kind::proved && holds(tenth.bounds[0], "0.1") && tenth.bounds[0].contains(0.1));
    const auto edge = alias::solve({{0, 0.3}, {0, 1}}, [](auto x) { return Box{10 * x[0] - 3, x[1] - x[0]}; });
    CHECK(edge.solutions.size() == 1 && edge.solutions[0].kind == alias::Kind::boundary);

    Context text;
    text.read_string("Constants s = 1; Variables x in [0, 1]; y in [0, 1]; Constraints 10*x = 1; 5*y = 1; x + y = s; end");
    text.set_parameter("s", 0.3);
    CHECK(holds(text.solve().solutions.at(0).bounds[0], "0.1"));
}

void rounded_data_are_noticed() {
    const auto distances = [](auto x) {
        return Box{sqr(x[0]) + sqr(x[1]) - 25, sqr(x[0] - 10) + sqr(x[1]) - 65, sqr(x[0] - 5) + sqr(x[1] - 10) - 40.0001};
    };
    const auto refuted = alias::solve(Box(2, {-10, 10}), distances);
    CHECK(refuted.solutions.empty() && refuted.warnings.at(0).find("equation_slack") != std::string::npos);

    for (const int threads : {1, 2}) {
        Context called;
        called.set_function(2, 3, [&](alias::Arguments x, alias::Values f) { std::copy_n(distances(x).begin(), 3, f.begin()); });
        called.set_jacobian([](alias::Arguments x, alias::Jacobian j) {
            const double centres[3][2] = {{0, 0}, {10, 0}, {5, 10}};
            for (size_t i = 0; i < 6; i++) j[i / 2][i % 2] = 2 * (x[i % 2] - centres[i / 2][i % 2]);
        });
        called.set_domain(Box(2, {-10, 10}));
        called->threads = threads;
        CHECK(called.solve().warnings.size() == 1);
        called->equation_slack = 1e-3;
        const auto found = called.solve();
        CHECK(found.solutions.size() == 1 && found.warnings.empty() && called.solution_exists(0));
        CHECK(found.solutions[0].bounds[0].contains(3) && found.solutions[0].bounds[0].width() < 0.01);
    }
}

void settings_outlast_parameters() {
    Context context;
    context.read_string("Constants k = 2; n = 1; Variables x[n] in [-1, 1]; Minimize k*x(1);"
                        "Constraints for i = 1:n; x(i) <= 5; end end");
    context.set_ints("ALIAS_Type_Eq", {-1, 2});
    context.set_parameter("k", 3);
    CHECK(context.optimize().value.contains(3));
    context.set_parameter("n", 2);
    context.set_domain({{0, 0.5}, {0, 1}});
    context.set_parameter("n", 3);
    CHECK(context.optimize().value.contains(1.5));

    context.set_ints("ALIAS_Type_Eq", {1, -1, -1, 2});
    context.set_parameter("k", 4);
    CHECK(context.optimize().verdict == alias::Verdict::infeasible);
    context.set_parameter("n", 4);
    CHECK_THROWS(alias::Error, "ALIAS_Type_Eq", context.optimize());
}

void text_is_simplified() {
    Context context;
    context.read_string("Variables x in [-5, 5]; Constraints x^2 = 2; end");
    context.set_simplification([](alias::Values x) { return x[0].hi() >= 0; });
    const auto roots = context.solve().solutions;
    CHECK(roots.size() == 1 && roots[0].bounds[0].lo() > 0);
}

void one_range_needs_one_pair_of_braces() {
    const auto two = [](auto x) { return sqr(x[0]) - 2; };
    CHECK(alias::solve({-10, 10}, two).solutions.size() == 2 && alias::solve({{-10, 10}}, two).solutions.size() == 2);
    CHECK_THROWS(alias::Error, "{{-10, 10}}", alias::solve(Box{-10, 10}, two));
    CHECK_THROWS(alias::Error, "braces", alias::solve({-10, 10, -10, 10}, two));
}

void lambdas_follow_their_data() {
    double area = 4;
    Context context;
    context.trace({0, 10}, [&](auto x) { return area > 0 ? sqr(x[0]) - area : throw std::domain_error("no area"); });
    area = 9;
    CHECK(context.solve().solutions.at(0).bounds[0].contains(3));
    area = -1;
    CHECK_THROWS(std::domain_error, "no area", context.solve());
    CHECK(context.result().pending.size() == 1);
    CHECK_THROWS(std::domain_error, "no area", context.minibex());
    context.detach_function();
    CHECK(context.solve().solutions.at(0).bounds[0].contains(3));
}

void full_storage_is_thrown_unless_asked_for() {
    Context context;
    context.trace({0, 1}, [](auto x) { return x[0]; });
    const auto fills_up = [](alias_context *raw) { return alias_solve(raw), int(ALIAS_ERROR_STORAGE_FULL); };
    size_t kept = 0;
    try {
        context.solve(fills_up);
    } catch (const alias::Incomplete &stopped) {
        kept = stopped.result().solutions.size();
    }
    CHECK(kept == 1);
    context->memory_limit = 1000;
    CHECK(context.solve(fills_up).solutions.size() == 1);
}

} // namespace

int main() {
    decimals_are_kept();
    rounded_data_are_noticed();
    settings_outlast_parameters();
    text_is_simplified();
    one_range_needs_one_pair_of_braces();
    lambdas_follow_their_data();
    full_storage_is_thrown_unless_asked_for();
}
