/* The transport of a distributed search, over MPI. Not installed. Functions return an MPI error code. */

#ifndef ALIAS_MPI_CHANNEL_H
#define ALIAS_MPI_CHANNEL_H

#include <mpi.h>
#include <stddef.h>

typedef struct alias_mpi_parcel alias_mpi_parcel;

typedef struct {
    MPI_Comm communicator;
    int rank, ranks;
    /* The first error. After one, the other ranks cannot be counted on. */
    int failure;
    /* The sends not yet complete, and their total size. */
    alias_mpi_parcel *outbox;
    size_t outbox_bytes;
    /* The last message received. */
    void *inbox;
} alias_mpi_channel;

/* Collective. After a failure, `ranks` is 0. */
int alias_mpi_open(alias_mpi_channel *channel, MPI_Comm communicator);
/* An alias_send_callback and an alias_receive_callback. */
int alias_mpi_send(void *channel, int to, const void *message, size_t length);
int alias_mpi_receive(void *channel, int *from, const void **message, size_t *length);
/* Collective, unless the channel has failed. */
int alias_mpi_close(alias_mpi_channel *channel);

#endif
