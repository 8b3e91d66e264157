// Whether GAP's heap has room for a result.
//
// GAP ends the session when its heap cannot grow, so a large result is copied
// into it only after a look at the room that is left.
#ifndef PSGPS_HEAP_H
#define PSGPS_HEAP_H

#include "call.h"

// Estimates of the bytes that a result takes once GAP has made its objects.
size_t BytesOfPoints(const psgps_points *points);
size_t BytesOfSets(const psgps_sets *sets);
size_t BytesOfCounts(const psgps_counts *counts);

// Returns whether the heap can take this many more bytes. If it cannot, the
// call fails. This may collect garbage.
bool HeapTakes(Call *call, size_t bytes);

// Returns whether the block of memory that holds GAP's heap, which GAP calls
// its pool, has this size or can grow to it.
bool PoolCanReach(size_t bytes);

#endif
