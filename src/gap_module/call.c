#include "call.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The progress line appears after the first of these times, and is redrawn
// after the second.
static const double QUIET_SECONDS = 2, REDRAW_SECONDS = 0.25;
static const char CLEAR_LINE[] = "\r\033[K";

// Draws the progress line. It writes past GAP's own output, which can raise an
// error and so must not be called under a Rust frame.
static void ShowProgress(const psgps_progress *progress) {
  printf("%s#I  psgps: %.0f s", CLEAR_LINE, progress->seconds_elapsed);
  double left = progress->seconds_left;
  if (progress->fraction > 0)
    printf(", %d%% of the tasks done", (int)(100 * progress->fraction));
  if (left >= 0) {
    printf(", about ");
    if (left < 120)
      printf("%.0f s left", left);
    else if (left < 7200)
      printf("%.0f min left", left / 60);
    else
      printf("%.0f h left", left / 3600);
  }
  fflush(stdout);
}

// The progress callback of every call. It cancels the call on Ctrl-C.
static int Poll(void *user, const psgps_progress *progress) {
  Call *call = user;
  // Asking clears GAP's flag, so the answer is kept.
  if (HaveInterrupt()) call->interrupted = true;
  double now = progress->seconds_elapsed;
  if (call->show_progress && now >= QUIET_SECONDS &&
      now >= call->progress_shown_at + REDRAW_SECONDS) {
    ShowProgress(progress);
    call->progress_shown_at = now;
  }
  return call->interrupted;
}

static void Release(Kind kind, void *pointer) {
  switch (kind) {
    case BUFFER: free(pointer); break;
    case CONE: psgps_cone_free(pointer); break;
    case SEMIGROUP: psgps_semigroup_free(pointer); break;
    case AUTOMATON: psgps_automaton_free(pointer); break;
    case COLLECTION: psgps_collection_free(pointer); break;
  }
}

void *Own(Call *call, Kind kind, void *pointer) {
  if (call->owned_count == MOST_OWNED)
    ErrorQuit("psgps: a call owns too many handles", 0, 0);
  call->owned[call->owned_count].kind = kind;
  return call->owned[call->owned_count++].pointer = pointer;
}

void ReleaseSince(Call *call, int mark) {
  for (; call->owned_count > mark; call->owned_count--)
    Release(call->owned[call->owned_count - 1].kind,
            call->owned[call->owned_count - 1].pointer);
}

bool Check(Call *call, psgps_status status) {
  if (call->progress_shown_at > 0) {
    fputs(CLEAR_LINE, stdout);
    fflush(stdout);
    call->progress_shown_at = 0;
  }
  if (status != PSGPS_OK) Refuse(call, psgps_last_status(), psgps_last_error());
  return call->status == PSGPS_OK;
}

void Refuse(Call *call, psgps_status status, const char *message) {
  if (call->status != PSGPS_OK) return;
  call->status = status;
  call->message = strdup(message);
}

const char *OwnedString(Call *call, Obj string) {
  if (!IS_STRING_REP(string)) return NULL;
  char *copy = strdup(CONST_CSTR_STRING(string));
  if (!copy) ErrorQuit("psgps: the system refused more memory", 0, 0);
  return Own(call, BUFFER, copy);
}

size_t SizeFromGap(Obj integer) {
  uint64_t value = IntegerFromGap(integer);
  return value > SIZE_MAX ? SIZE_MAX : value;
}

static void ReadOptions(Call *call, Obj options) {
  Obj threads = Field(options, "threads"), memory = Field(options, "memory");
  Obj method = Field(options, "method");
  if (threads != Fail) call->options.threads = IntegerFromGap(threads);
  if (memory != Fail) call->options.memory = IntegerFromGap(memory);
  if (method != Fail) call->options.method = CodeFromGap(METHODS, method);
  call->options.portable = Field(options, "portable") == True;
  if (Field(options, "verify") == True) call->options.method |= PSGPS_VERIFY;
  call->options.checkpoint = OwnedString(call, Field(options, "checkpoint"));
  call->show_progress = Field(options, "showProgress") == True;
}

void BeginCall(Call *call, Obj arguments, Obj options) {
  *call = (Call){.arguments = arguments};
  call->options = (psgps_options){
      .size = sizeof(psgps_options), .progress = Poll, .user = call};
  ReadOptions(call, options);
}

Obj EndCall(Call *call, Obj value) {
  if (HaveInterrupt() || call->interrupted) {
    call->status = PSGPS_CANCELLED;
    // The caller raises the interrupt, so GAP must not raise it as well.
    ClearError();
  }
  // A failure lacks its message only if there was no memory for the copy. That
  // of an interrupt is never read.
  if (call->status != PSGPS_OK)
    value = MakeImmString(call->message ? call->message
                                        : "the system refused more memory");
  free(call->message);
  ReleaseSince(call, 0);
  Obj result = NEW_PREC(2);
  SetField(result, "status", CodeToGap(STATUSES, call->status));
  if (call->status == PSGPS_OK)
    SetField(result, "value", value);
  else
    SetField(result, "message", value);
  return result;
}

psgps_points OwnedPoints(Call *call, Obj list) {
  psgps_points points = PointsFromGap(list);
  Own(call, BUFFER, (void *)points.coordinates);
  return points;
}

// Converts an order, which is a name or a list of rows of weights.
static psgps_order Order(Call *call, Obj order) {
  if (IS_STRING(order))
    return (psgps_order){.kind = CodeFromGap(ORDERS, order)};
  return (psgps_order){PSGPS_ORDER_WEIGHTS, OwnedPoints(call, order)};
}

psgps_cone *OwnedCone(Call *call, Obj description) {
  Obj rays = Field(description, "rays");
  psgps_points rows = OwnedPoints(
      call, rays != Fail ? rays : Field(description, "inequalities"));
  psgps_order order = Order(call, Field(description, "order"));
  psgps_cone *cone = NULL;
  Check(call, (rays != Fail ? psgps_cone_new : psgps_cone_by_inequalities)(
                  rows, &order, &call->options, &cone));
  return Own(call, CONE, cone);
}

Obj Argument(Call *call, int position) {
  return ELM_LIST(call->arguments, position);
}

size_t SizeArgument(Call *call, int position) {
  return SizeFromGap(Argument(call, position));
}

const char *StringArgument(Call *call, int position) {
  return OwnedString(call, Argument(call, position));
}

psgps_points PointsArgument(Call *call, int position) {
  return OwnedPoints(call, Argument(call, position));
}

psgps_order OrderArgument(Call *call, int position) {
  return Order(call, Argument(call, position));
}

psgps_cone *ConeArgument(Call *call, int position) {
  return OwnedCone(call, Argument(call, position));
}

psgps_semigroup *OwnedSemigroup(Call *call, Obj description) {
  if (description == Fail) return NULL;
  psgps_cone *cone = OwnedCone(call, Field(description, "cone"));
  psgps_points gaps = OwnedPoints(call, Field(description, "gaps"));
  psgps_semigroup *semigroup = NULL;
  Check(call, psgps_semigroup_by_gaps(cone, gaps, &call->options, &semigroup));
  return Own(call, SEMIGROUP, semigroup);
}

psgps_semigroup *SemigroupArgument(Call *call, int position) {
  return OwnedSemigroup(call, Argument(call, position));
}
