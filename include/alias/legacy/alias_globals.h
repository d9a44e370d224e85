// The ALIAS globals. They are ordinary variables, so a hand-written `extern` line reaches them too.
#ifndef ALIAS_LEGACY_GLOBALS_H
#define ALIAS_LEGACY_GLOBALS_H

#include "IntervalMatrix.h"

namespace alias {
namespace legacy {
namespace detail {

typedef char Text200[200];
typedef char Text400[400];
typedef char Names[200][200];
typedef double Values[200];
typedef int RowRange[2];

} // namespace detail
} // namespace legacy
} // namespace alias

#define ALIAS_SETTING(type, name, initial) extern type name;
#define ALIAS_TABLE(type, name) extern type name;
#define ALIAS_STATE(type, name, initial) extern type name;
#define ALIAS_STATUS(type, name, initial) extern type name;
#define ALIAS_OPTIMISER(type, name, initial) extern type name;
#define ALIAS_OTHER(type, name, initial) extern type name;
#include "alias_globals.def"

#endif
