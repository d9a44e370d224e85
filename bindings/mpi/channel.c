#include "channel.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Rank 0 waits for its sends beyond this, so that a large report to many ranks is not in memory many times over. */
#define MOST_OUTBOX_BYTES ((size_t)64 << 20)
/* One tag, since MPI keeps the order of messages only among those that match the same receive. */
#define TAG 0

struct alias_mpi_parcel {
    alias_mpi_parcel *next;
    MPI_Request request;
    size_t length;
    char bytes[];
};

/* Remembers a failure, and tells whether there has been none. */
static int ok(alias_mpi_channel *channel, int code) {
    if (channel->failure == MPI_SUCCESS) channel->failure = code;
    return channel->failure == MPI_SUCCESS;
}

int alias_mpi_open(alias_mpi_channel *channel, MPI_Comm communicator) {
    *channel = (alias_mpi_channel){.communicator = MPI_COMM_NULL, .failure = MPI_SUCCESS};
    /* Each of these mistakes would abort the program inside MPI. */
    int started = 0, finished = 0, is_inter = 0, ranks = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&finished);
    if (ok(channel, started && !finished && communicator != MPI_COMM_NULL ? MPI_SUCCESS : MPI_ERR_COMM) &&
        ok(channel, MPI_Comm_test_inter(communicator, &is_inter)) &&
        ok(channel, is_inter ? MPI_ERR_COMM : MPI_SUCCESS) &&
        ok(channel, MPI_Comm_dup(communicator, &channel->communicator)) &&
        ok(channel, MPI_Comm_set_errhandler(channel->communicator, MPI_ERRORS_RETURN)) &&
        ok(channel, MPI_Comm_rank(channel->communicator, &channel->rank)) &&
        ok(channel, MPI_Comm_size(channel->communicator, &ranks))) {
        channel->ranks = ranks;
    }
    return channel->failure;
}

/* Frees the parcels that have gone, waiting for some while more than `most_bytes` are left. */
static int tidy_outbox(alias_mpi_channel *channel, size_t most_bytes) {
    for (alias_mpi_parcel **link = &channel->outbox; *link;) {
        alias_mpi_parcel *parcel = *link;
        int has_gone = 1;
        if (!ok(channel, channel->outbox_bytes > most_bytes
                             ? MPI_Wait(&parcel->request, MPI_STATUS_IGNORE)
                             : MPI_Test(&parcel->request, &has_gone, MPI_STATUS_IGNORE))) {
            break;
        }
        if (has_gone) {
            *link = parcel->next;
            channel->outbox_bytes -= parcel->length;
            free(parcel);
        } else {
            link = &parcel->next;
        }
    }
    return channel->failure;
}

int alias_mpi_send(void *data, int to, const void *message, size_t length) {
    alias_mpi_channel *channel = data;
    if (!ok(channel, length <= INT_MAX ? MPI_SUCCESS : MPI_ERR_COUNT)) return channel->failure;
    alias_mpi_parcel *parcel = malloc(sizeof *parcel + length);
    if (!parcel) return channel->failure = MPI_ERR_NO_MEM;
    memcpy(parcel->bytes, message, length);
    if (!ok(channel, MPI_Isend(parcel->bytes, (int)length, MPI_BYTE, to, TAG, channel->communicator, &parcel->request))) {
        free(parcel);
        return channel->failure;
    }
    parcel->next = channel->outbox;
    parcel->length = length;
    channel->outbox = parcel;
    channel->outbox_bytes += length;
    /* The other ranks never wait to send, so they always come to receive this. */
    if (channel->rank == 0 && channel->outbox_bytes > MOST_OUTBOX_BYTES) tidy_outbox(channel, MOST_OUTBOX_BYTES);
    return channel->failure;
}

int alias_mpi_receive(void *data, int *from, const void **message, size_t *length) {
    alias_mpi_channel *channel = data;
    MPI_Status status;
    int has_come = 0, count = 0;
    *message = NULL;
    tidy_outbox(channel, (size_t)-1);
    /* A probe that finds nothing only then fetches what has arrived, so a second one saves waiting for the next call. */
    for (int attempt = 0; attempt < 2 && !has_come; attempt++) {
        if (!ok(channel, MPI_Iprobe(MPI_ANY_SOURCE, TAG, channel->communicator, &has_come, &status))) break;
    }
    if (!has_come || !ok(channel, MPI_Get_count(&status, MPI_BYTE, &count))) return channel->failure;
    free(channel->inbox);
    channel->inbox = malloc((size_t)count + 1);
    if (!channel->inbox) return channel->failure = MPI_ERR_NO_MEM;
    *from = status.MPI_SOURCE;
    if (ok(channel, MPI_Recv(channel->inbox, count, MPI_BYTE, *from, TAG, channel->communicator, MPI_STATUS_IGNORE))) {
        *message = channel->inbox;
        *length = (size_t)count;
    }
    return channel->failure;
}

int alias_mpi_close(alias_mpi_channel *channel) {
    free(channel->inbox);
    channel->inbox = NULL;
    /* After a failure the parcels stay allocated: MPI may still read them, and waiting might never end. */
    if (channel->failure == MPI_SUCCESS && tidy_outbox(channel, 0) == MPI_SUCCESS) {
        ok(channel, MPI_Comm_free(&channel->communicator));
    }
    return channel->failure;
}
