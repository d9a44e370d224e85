#include <alias_mpi.h>

#include "channel.h"

int alias_solve_mpi(alias_context *context, MPI_Comm communicator) {
    alias_mpi_channel channel;
    /* If this fails there are no ranks, which the library reports. */
    alias_mpi_open(&channel, communicator);
    int status =
        alias_solve_distributed(context, channel.rank, channel.ranks, alias_mpi_send, alias_mpi_receive, &channel);
    /* Closing would wait for ranks that may never answer. */
    if (status == ALIAS_ERROR_TRANSPORT) channel.failure = MPI_ERR_OTHER;
    alias_mpi_close(&channel);
    return status;
}

int alias_solve_mpi_fortran(alias_context *context, MPI_Fint communicator) {
    int started = 0, finished = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&finished);
    return alias_solve_mpi(context, started && !finished ? MPI_Comm_f2c(communicator) : MPI_COMM_NULL);
}
