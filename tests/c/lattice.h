/* A callback system with a root at each integer point of a square, slow enough that every worker gets a share. */

#include <alias.h>
#include <assert.h>
#include <time.h>

enum { SIDE = 8, ROOTS = SIDE * SIDE };

typedef struct {
    /* If set, runs at the end of each evaluation and gives its status. */
    int (*hook)(void);
    /* Added to the second function. */
    alias_interval offset;
} lattice;

static int lattice_function(void *data, int first, int last, const alias_interval *x, alias_interval *values) {
    const lattice *system = data;
    (void)first, (void)last;
    values[0] = alias_sin(alias_mul(alias_pi(), x[0]));
    values[1] = alias_add(alias_sin(alias_mul(alias_pi(), x[1])), system->offset);
    nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
    return system->hook ? system->hook() : 0;
}

static int lattice_jacobian(void *data, const alias_interval *x, alias_interval *entries) {
    (void)data;
    for (int i = 0; i < 2; i++) entries[3 * i] = alias_mul(alias_pi(), alias_cos(alias_mul(alias_pi(), x[i])));
    return 0;
}

static alias_context *lattice_context(lattice *system) {
    const alias_interval domain[2] = {{0.5, SIDE + 0.5}, {0.5, SIDE + 0.5}};
    alias_context *context = alias_context_new();
    assert(alias_set_function(context, 2, 2, lattice_function, system) == 0);
    assert(alias_set_jacobian(context, lattice_jacobian, NULL) == 0);
    assert(alias_set_domain(context, domain, 2) == 0);
    context->tolerance = 1e-3;
    return context;
}

typedef int box_getter(const alias_context *, size_t, alias_interval *, size_t);

static int holds_root(const alias_context *context, box_getter *get, int index, int root) {
    alias_interval box[2];
    assert(get(context, index, box, 2) == 0);
    return alias_contains(box[0], root / SIDE + 1) && alias_contains(box[1], root % SIDE + 1);
}

/* Each proved once, in order. */
static int has_all_roots(const alias_context *context) {
    int right = alias_solution_count(context) == ROOTS && alias_ending(context) == ALIAS_ENDING_COMPLETE;
    for (int root = 0; right && root < ROOTS; root++) {
        right = alias_solution_kind(context, root) == ALIAS_KIND_PROVED &&
                holds_root(context, alias_get_solution, root, root);
    }
    return right;
}

static int loses_no_root(const alias_context *context) {
    int found = 1, solutions = alias_solution_count(context), pending = alias_pending_count(context);
    for (int root = 0; found && root < ROOTS; root++) {
        found = 0;
        for (int index = 0; index < solutions; index++) found |= holds_root(context, alias_get_solution, index, root);
        for (int index = 0; index < pending; index++) found |= holds_root(context, alias_get_pending, index, root);
    }
    return found;
}
