/* alias_solve_mpi on a callback system, on 4 ranks. */
#define _POSIX_C_SOURCE 200809L

#include <alias_mpi.h>
#include <pthread.h>
#include <string.h>

#include "../c/lattice.h"

static int rank, calls;

/* Lets the first calls through, which sample the system and check its derivatives. */
static int fail_on_rank_2(void) { return rank == 2 && ++calls > 30 ? 7 : 0; }

static int count_call(void) {
    calls++;
    return 0;
}

static int said(const char *words) { return strstr(alias_last_error(), words) != NULL; }

static void *solve_on_another_thread(void *context) {
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_INVALID && said("MPI_THREAD_SERIALIZED"));
    return NULL;
}

/* With an argument, MPI is asked for no threads. */
int main(int count, char **words) {
    lattice system = {.hook = count_call};
    alias_context *context = lattice_context(&system);
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_INVALID && said("communicator"));

    int thread_support, token = 0;
    MPI_Init_thread(&count, &words, count > 1 ? MPI_THREAD_SINGLE : MPI_THREAD_FUNNELED, &thread_support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (count > 1) {
        context->threads = 1 + rank;
        assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_INVALID && said("MPI_THREAD_FUNNELED"));
        const MPI_Fint world = MPI_Comm_c2f(MPI_COMM_WORLD);
        assert(alias_solve_mpi_fortran(context, world) == ALIAS_ERROR_INVALID && said("MPI_THREAD_FUNNELED"));
        context->threads = 1;
        assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ROOTS);
        alias_context_free(context);
        return MPI_Finalize();
    }
    pthread_t thread;
    assert(pthread_create(&thread, NULL, solve_on_another_thread, context) == 0 && pthread_join(thread, NULL) == 0);
    assert(alias_solve_mpi(context, MPI_COMM_NULL) == ALIAS_ERROR_INVALID);

    /* Every rank works and gets every root, and the caller's own message is left alone. */
    MPI_Request request;
    MPI_Irecv(&token, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &request);
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ROOTS && has_all_roots(context) && calls > 10);
    MPI_Send(&rank, 1, MPI_INT, rank, 0, MPI_COMM_WORLD);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    assert(token == rank);

    system.hook = fail_on_rank_2;
    calls = 0;
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_CALLBACK && said("rank 2: the function callback"));
    assert(alias_pending_count(context) > 0 && loses_no_root(context));

    system = (lattice){.offset = {0, rank == 3 ? 0.5 : 0}};
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_INVALID && said("rank 3: its system is not"));
    system = (lattice){.hook = NULL};
    context->threads = rank == 1 ? -1 : 1;
    assert(alias_solve_mpi(context, MPI_COMM_WORLD) == ALIAS_ERROR_INVALID && said("threads"));

    /* Two searches at once, each on two ranks of two threads. */
    MPI_Comm pair;
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &pair);
    context->threads = 2;
    assert(alias_solve_mpi_fortran(context, MPI_Comm_c2f(pair)) == ROOTS && has_all_roots(context));
    MPI_Comm_free(&pair);

    alias_context_free(context);
    return MPI_Finalize();
}
