// One call from GAP: its options, its first failure, and what it must free.
//
// GAP objects hold no native pointer, so that workspaces can be saved. They
// describe themselves as records, from which each call makes new handles:
//   cone        rec(rays, order) or rec(inequalities, order); an order is a
//               name or weight rows
//   semigroup   rec(cone, gaps)
//   collection  see collection.h
//   options     rec(threads, memory, method, portable, checkpoint,
//               showProgress); what is absent has its default
#ifndef PSGPS_CALL_H
#define PSGPS_CALL_H

#include "convert.h"
#include "names.h"

enum { MOST_OWNED = 16 };

typedef enum { BUFFER, CONE, SEMIGROUP, AUTOMATON, COLLECTION } Kind;

typedef struct {
  Obj arguments;
  psgps_options options;
  psgps_status status;
  // A copy, since later calls with the null handles of this one fail too.
  char *message;
  bool interrupted;
  bool show_progress;
  double progress_shown_at;
  int owned_count;
  struct {
    Kind kind;
    void *pointer;
  } owned[MOST_OWNED];
} Call;

void BeginCall(Call *call, Obj arguments, Obj options);
// Returns rec(status, value), or rec(status, message) after a failure. The
// status is a name from STATUSES.
Obj EndCall(Call *call, Obj value);

// Records a status, and returns whether the call is still free of failure.
bool Check(Call *call, psgps_status status);
// Records a failure that the module itself has found, unless there is an
// earlier one.
void Refuse(Call *call, psgps_status status, const char *message);
void *Own(Call *call, Kind kind, void *pointer);
// Frees what the call came to own since `owned_count` was `mark`.
void ReleaseSince(Call *call, int mark);

size_t SizeFromGap(Obj integer);
// Copies and handles that the call owns. `Fail` gives no string or semigroup.
const char *OwnedString(Call *call, Obj string);
psgps_points OwnedPoints(Call *call, Obj list);
psgps_cone *OwnedCone(Call *call, Obj description);
psgps_semigroup *OwnedSemigroup(Call *call, Obj description);

// Arguments by position, from 1. After a failure the handles are null.
Obj Argument(Call *call, int position);
size_t SizeArgument(Call *call, int position);
const char *StringArgument(Call *call, int position);
psgps_points PointsArgument(Call *call, int position);
psgps_order OrderArgument(Call *call, int position);
psgps_cone *ConeArgument(Call *call, int position);
psgps_semigroup *SemigroupArgument(Call *call, int position);

#endif
