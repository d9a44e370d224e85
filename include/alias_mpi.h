/* The certified solver on the processes of an MPI communicator. Link with Alias::mpi, or pkg-config's alias-mpi. */

#ifndef ALIAS_MPI_H
#define ALIAS_MPI_H

#include <mpi.h>

#include "alias.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * As `alias_solve`, shared among the processes of an intracommunicator. The call is collective: every process makes
 * it with the same system, from text or callbacks, and gets the same results. The limits and checkpoint files are
 * those of rank 0. The search talks on a duplicate of `communicator`, so it cannot meet the caller's messages. Only
 * the calling thread uses MPI. The call fails with `ALIAS_ERROR_INVALID` unless MPI's thread level allows it: `threads`
 * other than 1 needs MPI_THREAD_FUNNELED, and a caller other than the thread that started MPI needs
 * MPI_THREAD_SERIALIZED.
 */
int alias_solve_mpi(alias_context *context, MPI_Comm communicator);

/** The same, for a communicator as Fortran holds it. */
int alias_solve_mpi_fortran(alias_context *context, MPI_Fint communicator);

#ifdef __cplusplus
}
#endif

#endif
