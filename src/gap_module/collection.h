// A collection from its description. This knows the shapes of conditions, and
// none of their kinds.
//   collection  rec(cone, conditions, parts, shards); the members lie in all
//               the collections of parts, and a shard is rec(index, count)
//   condition   rec(key), with number, points, semigroup, pairs or statements
//               as its shape needs; a pair is [elements, gaps]
#ifndef PSGPS_COLLECTION_H
#define PSGPS_COLLECTION_H

#include "call.h"

psgps_collection *CollectionArgument(Call *call, int position);

// A list of rec(key, shape), with shapes from SHAPES.
Obj ConditionKeys(void);

// A list of rec(name, code, isPoint).
Obj Invariants(void);

// For each description of a semigroup in `list`, whether that is a member.
Obj ContainsEach(Call *call, const psgps_collection *collection, Obj list);
// Copies of a list of strings, which the call owns.
const char *const *OwnedTexts(Call *call, Obj list);

#endif
