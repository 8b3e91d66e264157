// Makes the handle of a collection from its description in GAP. This file knows
// the shapes that the values of conditions can have, and none of their keys.
//   collection  rec(cone, conditions, parts, shards); the members lie in all
//               the collections of parts, and a shard is rec(index, count)
//   condition   rec(key), with number, points, semigroup, pairs or statements
//               as its shape needs; a pair is [elements, gaps]
#ifndef PSGPS_COLLECTION_H
#define PSGPS_COLLECTION_H

#include "call.h"

// Makes the collection that an argument describes. The call owns it.
psgps_collection *CollectionArgument(Call *call, int position);

// Returns a rec(key, shape) for each condition that the library knows, with the
// shapes named as in SHAPES.
Obj ConditionKeys(void);

// Returns a rec(name, code, isPoint) for each invariant that the library knows.
Obj Invariants(void);

// Returns, for each description of a semigroup in `list`, whether that is a
// member of the collection.
Obj ContainsEach(Call *call, const psgps_collection *collection, Obj list);
// Copies a list of strings to an array of C strings, which the call owns.
const char *const *OwnedTexts(Call *call, Obj list);

#endif
