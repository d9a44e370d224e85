// The poses of a planar parallel robot, each proved, from lambdas.
//   c++ -std=c++17 -O2 robot.cpp $(pkg-config --cflags --libs alias)
#include <alias.hpp>
#include <iostream>

// Each leg joins a point of the base to a point of the platform.
struct Leg {
    double base_x, base_y, platform_x, platform_y, squared_length;
};
constexpr Leg legs[] = {{0, 0, 0, 0, 50}, {10, 0, 4, 0, 26}, {3, 10, 2, 2, 25}};

// The platform's point relative to its origin, when it is turned by `angle`.
static auto turned(const Leg &leg, alias::Interval angle) {
    const alias::Interval c = cos(angle), s = sin(angle);
    return std::pair(leg.platform_x * c - leg.platform_y * s, leg.platform_x * s + leg.platform_y * c);
}

int main() {
    alias::Context robot;
    robot.set_function(3, 3, [](auto pose, auto f) {
        for (size_t i = 0; i < 3; i++) {
            const auto [u, v] = turned(legs[i], pose[2]);
            f[i] = sqr(pose[0] + u - legs[i].base_x) + sqr(pose[1] + v - legs[i].base_y) - legs[i].squared_length;
        }
    });
    robot.set_jacobian([](auto pose, auto jacobian) {
        for (size_t i = 0; i < 3; i++) {
            const auto [u, v] = turned(legs[i], pose[2]);
            const alias::Interval dx = pose[0] - legs[i].base_x, dy = pose[1] - legs[i].base_y;
            jacobian[i][0] = 2 * (dx + u);
            jacobian[i][1] = 2 * (dy + v);
            jacobian[i][2] = 2 * (dy * u - dx * v);
        }
    });
    robot.set_domain({{0.9, 7.1}, {2.1, 7.1}, alias::Interval(-1, 1) * alias::Interval::pi()});

    int proved = 0;
    for (const alias::Solution &pose : robot.solve().solutions) {
        proved += pose.kind == alias::Kind::proved;
        std::cout << "x " << pose.bounds[0] << "  y " << pose.bounds[1] << "  angle " << pose.bounds[2] << '\n';
    }
    return proved == 2 ? 0 : 1;
}
