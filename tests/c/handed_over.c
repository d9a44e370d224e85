/* Poles and jumps that a callback meets on another thread or fibre, and those that are none of its business. */
#define _XOPEN_SOURCE 600

#include <alias.h>
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <time.h>
#include <ucontext.h>

/* Each system is one equation, whose sign function is computed as a test chooses. */
typedef alias_interval (*sign_function)(alias_interval x);

/* Has no root, but its derivative is 1 wherever there is one. A solver that misses the jump proves a root at 0. */
static int step(void *data, int first, int last, const alias_interval *x, alias_interval *f) {
    (void)first, (void)last;
    alias_interval sign = (*(sign_function *)data)(x[0]);
    f[0] = alias_add(x[0], alias_mul(alias_add(sign, alias_point(0.5)), alias_point(1e-30)));
    return 0;
}

/* Adds, so that a second run on the same array would show. */
static int slope(void *data, const alias_interval *x, alias_interval *j) {
    (*(sign_function *)data)(x[0]);
    assert(j[0].lo == 0 && j[0].hi == 0);
    j[0] = alias_add(j[0], alias_point(1));
    return 0;
}

/* The kind of the one box that is found. */
static int solve(sign_function sign) {
    alias_context *context = alias_context_new();
    alias_set_function(context, 1, 1, step, &sign);
    alias_set_jacobian(context, slope, &sign);
    alias_set_domain(context, &(alias_interval){-1, 2}, 1);
    assert(alias_solve(context) == 1);
    int kind = alias_solution_kind(context, 0);
    alias_context_free(context);
    return kind;
}

static alias_interval no_jump(alias_interval x) {
    (void)x;
    return alias_point(0);
}

/* A thread that does one job at a time. */
static sem_t posted, done;
static sign_function job;
static alias_interval operand;

static void *serve(void *unused) {
    while (sem_wait(&posted) == 0 && job) {
        operand = job(operand);
        sem_post(&done);
    }
    return unused;
}

static alias_interval hand_over(sign_function work, alias_interval x) {
    job = work, operand = x;
    sem_post(&posted);
    if (work) sem_wait(&done);
    return operand;
}

static alias_interval own_sign(alias_interval x) {
    if (x.lo <= 0 && 0 <= x.hi) alias_mark_irregular();
    return alias_between((x.lo > 0) - (x.lo < 0), (x.hi > 0) - (x.hi < 0));
}

static alias_interval sign_elsewhere(alias_interval x) { return hand_over(alias_sign, x); }
static alias_interval own_sign_elsewhere(alias_interval x) { return hand_over(own_sign, x); }
static alias_interval no_jump_elsewhere(alias_interval x) { return hand_over(no_jump, x); }

/* As in a pool whose threads take up other work while a callback of theirs waits. */
static int serve_in_callback(void *data, double x, double *value) {
    (void)x;
    serve(data);
    *value = 0;
    return 1;
}

static void *serve_during_search(void *unused) {
    double root, residual;
    int outcome;
    alias_bracket_root(serve_in_callback, NULL, alias_between(0, 1), 0, 0, 1, &root, &residual, &outcome);
    return unused;
}

static void test_handing_over(void *(*server)(void *)) {
    pthread_t thread;
    assert(pthread_create(&thread, NULL, server, NULL) == 0);
    assert(solve(sign_elsewhere) == ALIAS_KIND_UNDECIDED);
    assert(solve(own_sign_elsewhere) == ALIAS_KIND_UNDECIDED);
    assert(solve(no_jump_elsewhere) == ALIAS_KIND_PROVED);
    hand_over(NULL, operand);
    pthread_join(thread, NULL);
}

/* A thread that meets a jump during every run of the callback, which does not wait for the result. */
static void *meet_jumps(void *unused) {
    while (sem_wait(&posted) == 0 && job) alias_sign(alias_between(-1, 1));
    return unused;
}

static alias_interval no_jump_beside_jumps(alias_interval x) {
    sem_post(&posted);
    nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    return no_jump(x);
}

static void test_unrelated_thread(void) {
    pthread_t thread;
    job = alias_sign;
    assert(pthread_create(&thread, NULL, meet_jumps, NULL) == 0);
    assert(solve(no_jump_beside_jumps) == ALIAS_KIND_PROVED);
    hand_over(NULL, operand);
    pthread_join(thread, NULL);
}

static alias_interval no_jump_after_search(alias_interval x) {
    assert(solve(alias_sign) == ALIAS_KIND_UNDECIDED);
    return no_jump(x);
}

static alias_interval sign_before_search(alias_interval x) {
    alias_interval sign = alias_sign(x);
    assert(solve(no_jump) == ALIAS_KIND_PROVED);
    return sign;
}

/* Two searches on one thread, which change places in every callback. */
static ucontext_t fibres[2];
static int current, running;

static void give_way(void) {
    if (running < 2) return;
    current = !current;
    swapcontext(&fibres[!current], &fibres[current]);
}

static alias_interval sign_between_switches(alias_interval x) {
    give_way();
    alias_interval sign = alias_sign(x);
    give_way();
    return sign;
}

static alias_interval no_jump_after_switch(alias_interval x) {
    give_way();
    return no_jump(x);
}

static void prove_on_fibre(void) {
    for (int round = 0; round < 2; round++) assert(solve(no_jump_after_switch) == ALIAS_KIND_PROVED);
    running--;
}

static void test_fibres(void) {
    enum { STACK = 1 << 22 };
    getcontext(&fibres[1]);
    fibres[1].uc_stack = (stack_t){.ss_sp = malloc(STACK), .ss_size = STACK};
    fibres[1].uc_link = &fibres[0];
    void *stack = fibres[1].uc_stack.ss_sp;
    makecontext(&fibres[1], prove_on_fibre, 0);
    running = 2;
    while (running == 2) assert(solve(sign_between_switches) == ALIAS_KIND_UNDECIDED);
    free(stack);
}

int main(void) {
    assert(sem_init(&posted, 0, 0) == 0 && sem_init(&done, 0, 0) == 0);
    test_handing_over(serve);
    test_handing_over(serve_during_search);
    assert(solve(no_jump_after_search) == ALIAS_KIND_PROVED);
    assert(solve(sign_before_search) == ALIAS_KIND_UNDECIDED);
    /* The tools that check memory neither follow a change of stack nor let threads run side by side. */
    if (getenv("ALIAS_MEMCHECK")) return 0;
    test_unrelated_thread();
    test_fibres();
    return 0;
}
