// The pool behind the containers, and their errors.
#include <algorithm>
#include <cstdarg>
#include <new>
#include <utility>

#include "profil/containers.hpp"

namespace alias::legacy::detail {

__thread Shelf shelves[65];

namespace {

// Blocks of more than 2^LAST_SHELF bytes go straight back to the system.
constexpr int LAST_SHELF = 28;

// What a thread keeps on each shelf: these bytes or these blocks, whichever is more.
constexpr size_t KEPT_BYTES = size_t(4) << 20;
constexpr size_t KEPT_BLOCKS = 4;

// Gives the shelves their room, and empties them for good when the thread ends.
struct ShelfKeeper {
    ShelfKeeper() {
        for (int k = 0; k <= LAST_SHELF; k++) shelves[k].room = std::max(KEPT_BYTES >> k, KEPT_BLOCKS);
    }

    ~ShelfKeeper() {
        for (Shelf &shelf : shelves) {
            while (FreeBlock *block = shelf.first) {
                shelf.first = block->next;
                free(block);
            }
            shelf.room = 0;
        }
    }
};

} // namespace

void *acquire_from_system(size_t bytes) {
    thread_local bool has_keeper = false; // Static destructors come here after the keeper is gone.
    if (!std::exchange(has_keeper, true)) thread_local ShelfKeeper keeper;
    const int k = shelf_for(bytes);
    // Zeroed, since old programs that forget `Clear` were often saved by fresh memory.
    void *block = calloc(1, k <= LAST_SHELF ? size_t(1) << k : bytes);
    if (!block) throw std::bad_alloc();
    return block;
}

void fail(const char *format, ...) {
    char message[1024] = "*** Fatal Error: ";
    const size_t used = strlen(message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, sizeof message - used, format, arguments);
    va_end(arguments);
    throw FatalError(message);
}

void fail_index(int i, int size) { fail("index %d is out of range for a vector of size %d", i, size); }

void fail_index(int i, int j, int rows, int columns) {
    fail("index (%d,%d) is out of range for a %d x %d matrix", i, j, rows, columns);
}

void fail_size(int rank, int rows, int columns) {
    if (rank == 1) fail("a vector cannot have size %d", rows);
    fail("a matrix cannot have size %d x %d: it holds 0 to %d elements", rows, columns, __INT_MAX__);
}

void fail_mismatch(const char *operation, int rank, int rows, int columns, int other_rows, int other_columns) {
    if (rank == 1) fail("sizes %d and %d do not match in %s", rows, other_rows, operation);
    fail("sizes %d x %d and %d x %d do not match in %s", rows, columns, other_rows, other_columns, operation);
}

} // namespace alias::legacy::detail
