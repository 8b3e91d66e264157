// Brings a list of pairs into its canonical form, so that equal conditions have
// equal descriptions. GAP code takes seconds to do that for a long list.
#ifndef PSGPS_PAIRS_H
#define PSGPS_PAIRS_H

#include "call.h"

// Returns a list of pairs of lists of points as an immutable set of pairs of
// sets. It returns `Fail` unless all of it is made of plain lists and small
// integers, and the GAP code then does the work and reports any error.
Obj PlainPairs(Call *call, Obj pairs, size_t dimension);

#endif
