// Linked into the module by `make test-gc`: collects garbage before the module's
// allocations, so that a stale pointer or a missing CHANGED_BAG shows.
#include "gap_all.h"

Bag __real_NewBag(UInt type, UInt size);

Bag __wrap_NewBag(UInt type, UInt size) {
  // In bursts, or the long lists of the tests would take hours.
  static UInt calls;
  if (calls++ % 4096 < 256) CollectBags(0, calls % 512 == 1);
  return __real_NewBag(type, size);
}
