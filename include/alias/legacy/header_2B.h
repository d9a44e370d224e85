// The 2B filter of ALIAS: hull consistency on constraints read from a file. docs/file-formats.md describes the file.
#ifndef ALIAS_LEGACY_HEADER_2B_H
#define ALIAS_LEGACY_HEADER_2B_H

#include "Functions.h"
#include "IntervalVector.h"

// Replaces the constraints. Text that cannot be read leaves none, and creates the file `_hull_error`;
// `alias_last_error()` then gives the line and the cause. A file that cannot be opened is a fatal error.
void load(const char *file, REAL epsilon);
void load(char *file, REAL epsilon);
void load_equation(const char *file, REAL epsilon);
void load_equation(const char *file);

// The filter repeats while some range shrinks by more than this.
void set_epsilon(REAL epsilon);

// A simplification procedure: returns -1 if the box holds no solution, 1 if it narrowed, else 0.
int _2b(INTERVAL_VECTOR &box);

// Forgets the constraints.
void clean();

#endif
