// Where a line meets circles of several radii, from text.
#include <alias.hpp>
#include <iostream>

int main() {
    alias::Context context;
    context.read_string(R"(
        Constants   r = 1;
        Variables   x in [-10, 10]; y in [-10, 10];
        Constraints x^2 + y^2 = r^2; y = x + 1;
        end)");
    context->tolerance = 1e-10;
    for (const double radius : {0.5, 1.0, 5.0}) {
        context.set_parameter("r", radius);
        for (const alias::Solution &root : context.solve().solutions)
            std::cout << "r = " << radius << ": " << root.bounds[0] << ' ' << root.bounds[1] << '\n';
    }
}
