// The C library declares RTLD_DEFAULT only on request.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "heap.h"

#include <dlfcn.h>
#include <string.h>
#include <sys/mman.h>

// A smaller result is not worth a look at the heap.
enum { SMALL_BYTES = 1 << 20 };
// What a list costs beside its entries, with its place in another list.
enum { LIST_BYTES = 48 };
// The same for a set, with the semigroup that GAP makes of it.
enum { SET_BYTES = 160 };

size_t BytesOfPoints(const psgps_points *points) {
  return points->count * (LIST_BYTES + points->dimension * sizeof(Obj));
}

size_t BytesOfSets(const psgps_sets *sets) {
  return BytesOfPoints(&sets->points) + sets->count * SET_BYTES +
         sets->starts[sets->count] * sizeof(Obj);
}

size_t BytesOfCounts(const psgps_counts *counts) {
  size_t bytes = counts->count * LIST_BYTES;
  for (size_t i = 0; i < counts->count; i++)
    bytes += strlen(counts->decimals[i]) / 2;
  return bytes;
}

bool HeapTakes(Call *call, size_t bytes) {
  if (bytes < SMALL_BYTES) return true;
  // What is known of the garbage collector is known to GAP's library.
  Obj ask = Field(ValGVar(GVarName("_PSGPS")), "HeapCanTake");
  if (CALL_1ARGS(ask, ObjInt_UInt8(bytes)) == True) return true;
  Refuse(call, PSGPS_RESOURCES,
         "the result is too large for the memory that is left to GAP");
  return false;
}

bool PoolCanReach(size_t bytes) {
  // Not every GAP has this variable or exports it. Then nothing speaks against
  // the result.
  const UInt *known = dlsym(RTLD_DEFAULT, "SyAllocPool");
  if (!known || *known == 0) return true;
  size_t pool = *known, grown = pool;
  // GAP extends its pool by a half at a time.
  while (grown < bytes) grown += grown / 2;
  if (grown <= pool) return true;
  void *room = mmap(NULL, grown - pool, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANON, -1, 0);
  return room != MAP_FAILED && munmap(room, grown - pool) == 0;
}
