// One call from GAP: its options, its first failure, and what it must free.
//
// GAP objects hold no native pointer, so that workspaces can be saved. They
// describe themselves as records, from which each call makes new handles:
//   cone        rec(rays, order) or rec(inequalities, order); an order is a
//               name or weight rows
//   semigroup   rec(cone, gaps)
//   collection  see collection.h
//   options     rec(threads, memory, method, portable, verify, checkpoint,
//               showProgress); what is absent has its default
#ifndef PSGPS_CALL_H
#define PSGPS_CALL_H

#include "convert.h"
#include "names.h"

// The most buffers and handles that one call owns at a time.
enum { MOST_OWNED = 16 };

// The kinds of things that a call can own. Each is freed in its own way.
typedef enum { BUFFER, CONE, SEMIGROUP, AUTOMATON, COLLECTION } Kind;

// The state of one call. It lives on the C stack, where GAP's garbage collector
// finds `arguments`.
typedef struct {
  Obj arguments;
  psgps_options options;
  psgps_status status;
  // A copy of the first failure's message. The steps after a failure go on with
  // null handles and fail too, which overwrites the library's own message.
  char *message;
  bool interrupted;
  bool show_progress;
  // The time in the call at which the progress line was last drawn, or 0 if no
  // line is showing.
  double progress_shown_at;
  int owned_count;
  struct {
    Kind kind;
    void *pointer;
  } owned[MOST_OWNED];
} Call;

// Starts a call with GAP's list of arguments and its record of options.
void BeginCall(Call *call, Obj arguments, Obj options);
// Frees what the call owns. Returns rec(status, value), or rec(status, message)
// after a failure. The status is a name from STATUSES.
Obj EndCall(Call *call, Obj value);

// Records the status of a function of psgps.h, and returns whether the call is
// still free of failure.
bool Check(Call *call, psgps_status status);
// Records a failure that the module itself has found, unless there is an
// earlier one.
void Refuse(Call *call, psgps_status status, const char *message);
// Has the call free the pointer when it ends, and returns the pointer.
void *Own(Call *call, Kind kind, void *pointer);
// Frees what the call came to own since `owned_count` was `mark`.
void ReleaseSince(Call *call, int mark);

// Converts an integer to a size. One that is too large becomes the greatest.
size_t SizeFromGap(Obj integer);
// These make copies and handles that the call owns. For `Fail`, the string and
// the semigroup are null.
const char *OwnedString(Call *call, Obj string);
psgps_points OwnedPoints(Call *call, Obj list);
psgps_cone *OwnedCone(Call *call, Obj description);
psgps_semigroup *OwnedSemigroup(Call *call, Obj description);

// These convert the argument at a position, counted from 1. The call owns the
// results. After a failure the handles are null, so that the function that is
// given them fails too and the caller need not test each step.
Obj Argument(Call *call, int position);
size_t SizeArgument(Call *call, int position);
const char *StringArgument(Call *call, int position);
psgps_points PointsArgument(Call *call, int position);
psgps_order OrderArgument(Call *call, int position);
psgps_cone *ConeArgument(Call *call, int position);
psgps_semigroup *SemigroupArgument(Call *call, int position);

#endif
