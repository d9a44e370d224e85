/* Forward kinematics of a planar parallel robot: given three leg lengths, find every pose (x, y, angle). */
#include <stdio.h>

#include <alias.h>

enum { X, Y, ANGLE, UNKNOWNS, LEGS = 3 };

/* A leg joins a point of the base to a point of the platform. */
typedef struct {
    double base[2], platform[2], squared_length;
} leg;

static alias_interval point(double value) {
    alias_interval result = {value, value};
    return result;
}

/* The leg's platform point, turned by the pose's angle, and the vector along the leg. */
static void place(const leg *leg, const alias_interval *pose, alias_interval arm[2], alias_interval along[2]) {
    alias_interval c = alias_cos(pose[ANGLE]), s = alias_sin(pose[ANGLE]);
    alias_interval u = point(leg->platform[X]), v = point(leg->platform[Y]);
    arm[X] = alias_sub(alias_mul(c, u), alias_mul(s, v));
    arm[Y] = alias_add(alias_mul(s, u), alias_mul(c, v));
    for (int axis = X; axis <= Y; axis++) {
        along[axis] = alias_sub(alias_add(pose[axis], arm[axis]), point(leg->base[axis]));
    }
}

/* Equation i says that leg i has its length. */
static int equations(void *data, int first, int last, const alias_interval *pose, alias_interval *values) {
    const leg *legs = data;
    for (int i = first; i <= last; i++) {
        alias_interval arm[2], along[2];
        place(&legs[i], pose, arm, along);
        values[i] = alias_sub(alias_add(alias_sqr(along[X]), alias_sqr(along[Y])), point(legs[i].squared_length));
    }
    return 0;
}

static int jacobian(void *data, const alias_interval *pose, alias_interval *entries) {
    const leg *legs = data;
    for (int i = 0; i < LEGS; i++) {
        alias_interval arm[2], along[2], *row = entries + i * UNKNOWNS;
        place(&legs[i], pose, arm, along);
        row[X] = alias_mul(point(2), along[X]);
        row[Y] = alias_mul(point(2), along[Y]);
        row[ANGLE] = alias_sub(alias_mul(row[Y], arm[X]), alias_mul(row[X], arm[Y]));
    }
    return 0;
}

int main(void) {
    leg legs[LEGS] = {{{0, 0}, {0, 0}, 50}, {{10, 0}, {4, 0}, 26}, {{3, 10}, {2, 2}, 25}};
    alias_interval domain[UNKNOWNS] = {{0.9, 7.1}, {2.1, 7.1}, {-alias_pi().hi, alias_pi().hi}};

    alias_context *context = alias_context_new();
    alias_set_function(context, UNKNOWNS, LEGS, equations, legs);
    alias_set_jacobian(context, jacobian, legs);
    alias_set_domain(context, domain, UNKNOWNS);
    context->Single_Bisection = 2; /* Split the variable that most affects the equations. */

    int count = alias_solve_gradient(context), certified = 0;
    if (count < 0) fprintf(stderr, "%s\n", alias_last_error());
    for (int i = 0; i < count; i++) {
        alias_interval pose[UNKNOWNS];
        int proved = alias_solution_kind(context, i) == ALIAS_KIND_PROVED;
        alias_get_solution(context, i, pose, UNKNOWNS);
        printf("x = %.12f  y = %.12f  angle = %15.12f  %s\n", pose[X].hi, pose[Y].hi, pose[ANGLE].hi,
               proved ? "certified" : "not certified");
        certified += proved;
    }
    alias_context_free(context);
    return count == 2 && certified == 2 ? 0 : 1;
}
