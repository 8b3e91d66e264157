// Lists of pairs in their one form. GAP itself takes seconds for a long one.
#ifndef PSGPS_PAIRS_H
#define PSGPS_PAIRS_H

#include "call.h"

// A list of pairs of lists of points, as an immutable set of pairs of sets.
// `Fail` unless all of it is made of plain lists and small integers.
Obj PlainPairs(Call *call, Obj pairs, size_t dimension);

#endif
