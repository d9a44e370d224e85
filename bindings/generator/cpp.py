"""Writes alias/functions.hpp: the C++ overload of each function of one interval."""

from header import Header

# These are inlined by hand, in interval.hpp and arithmetic.hpp.
INLINED = ("neg", "sqr", "sqrt")
TEMPLATE = """\
// Generated from alias.h by scripts/regenerate. That header gives the domain of each function. Include alias.hpp.
#ifndef ALIAS_FUNCTIONS_HPP
#define ALIAS_FUNCTIONS_HPP

#include "interval.hpp"

namespace alias {{

{}
}} // namespace alias

#endif
"""


def functions(header: Header) -> str:
    overload = "inline Interval {0}(Interval x) {{ return Interval(alias_{0}(x.raw())); }}\n"
    return TEMPLATE.format("".join(overload.format(name) for name in header.unary_names() if name not in INLINED))
