#include <alias_mpi.h>

#include "channel.h"

static int is_running(void) {
    int started = 0, finished = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&finished);
    return started && !finished;
}

/* Any thread may ask this and the next, at any level. */
static int allows(int level) {
    int provided = MPI_THREAD_SINGLE;
    MPI_Query_thread(&provided);
    return provided >= level;
}

static int may_call_mpi(void) {
    int is_main = 0;
    MPI_Is_thread_main(&is_main);
    return is_main || allows(MPI_THREAD_SERIALIZED);
}

/* Fails on this process alone, which may not talk to the others. */
static int refuse_thread(alias_context *context) {
    return alias_withdraw(context, 0, 1, alias_mpi_send, alias_mpi_receive, NULL,
                          "only the thread that started MPI may call it: ask MPI_Init_thread for MPI_THREAD_SERIALIZED");
}

int alias_solve_mpi(alias_context *context, MPI_Comm communicator) {
    if (is_running() && !may_call_mpi()) return refuse_thread(context);
    alias_mpi_channel channel;
    /* If this fails there are no ranks, which the library reports. */
    alias_mpi_open(&channel, communicator);
    const int rank = channel.rank, ranks = channel.ranks;
    const int status =
        ranks > 0 && context && context->threads != 1 && !allows(MPI_THREAD_FUNNELED)
            ? alias_withdraw(context, rank, ranks, alias_mpi_send, alias_mpi_receive, &channel,
                             "MPI allows no threads: ask MPI_Init_thread for MPI_THREAD_FUNNELED, or set threads to 1")
            : alias_solve_distributed(context, rank, ranks, alias_mpi_send, alias_mpi_receive, &channel);
    /* Closing would wait for ranks that may never answer. */
    if (status == ALIAS_ERROR_TRANSPORT) channel.failure = MPI_ERR_OTHER;
    alias_mpi_close(&channel);
    return status;
}

int alias_solve_mpi_fortran(alias_context *context, MPI_Fint communicator) {
    return alias_solve_mpi(context, is_running() && may_call_mpi() ? MPI_Comm_f2c(communicator) : MPI_COMM_NULL);
}
