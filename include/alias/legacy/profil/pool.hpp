// The storage of the containers. Callbacks return a new container on every call, even a whole matrix for one
// Jacobian entry, so each thread keeps the blocks it frees and uses them again.
#ifndef ALIAS_LEGACY_PROFIL_POOL_HPP
#define ALIAS_LEGACY_PROFIL_POOL_HPP

#include <stdlib.h>

#include "../../arithmetic.hpp"

namespace alias {
namespace legacy {
namespace detail {

struct FreeBlock {
    FreeBlock *next;
} __attribute__((may_alias));

// The free blocks of one size, and how many more may be kept.
struct Shelf {
    FreeBlock *first;
    size_t room;
};

// Shelf k holds blocks of 2^k bytes. They need no construction, so reaching them needs no guard.
extern __thread Shelf shelves[65];

inline int shelf_for(size_t bytes) { return 64 - __builtin_clzll((bytes - 1) | 63); }

void *acquire_from_system(size_t bytes);

inline void *acquire_block(size_t bytes) {
    Shelf &shelf = shelves[shelf_for(bytes)];
    FreeBlock *const block = shelf.first;
    if (!ALIAS_LIKELY(block)) return acquire_from_system(bytes);
    shelf.first = block->next;
    shelf.room++;
    return block;
}

inline void release_block(void *memory, size_t bytes) {
    Shelf &shelf = shelves[shelf_for(bytes)];
    if (!ALIAS_LIKELY(shelf.room)) return free(memory);
    FreeBlock *const block = static_cast<FreeBlock *>(memory);
    block->next = shelf.first;
    shelf.first = block;
    shelf.room--;
}

} // namespace detail
} // namespace legacy
} // namespace alias

#endif
