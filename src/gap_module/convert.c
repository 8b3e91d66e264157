#include "convert.h"

#include <stdlib.h>

int64_t IntegerFromGap(Obj integer) {
  if (IS_INTOBJ(integer)) return INT_INTOBJ(integer);
  if (!IS_INT(integer)) ErrorQuit("psgps: the kernel needs an integer", 0, 0);
  return IS_NEG_INT(integer) ? -INT64_MAX : INT64_MAX;
}

Obj FieldByNumber(Obj record, UInt number) {
  return ISB_REC(record, number) ? ELM_REC(record, number) : Fail;
}

psgps_points PointsFromGap(Obj list) {
  size_t count = LEN_LIST(list);
  size_t dimension = count ? LEN_LIST(ELM_LIST(list, 1)) : 0;
  int64_t *flat = calloc(count + 1, (dimension + 1) * sizeof *flat);
  if (!flat) ErrorQuit("psgps: the system refused more memory", 0, 0);
  for (size_t i = 0; i < count; i++) {
    Obj point = ELM_LIST(list, i + 1);
    for (size_t j = 0; j < dimension; j++)
      flat[i * dimension + j] = IntegerFromGap(ELM_LIST(point, j + 1));
  }
  return (psgps_points){flat, count, dimension};
}

Obj NewList(UInt type, size_t capacity) {
  return NEW_PLIST_IMM(capacity ? type : T_PLIST_EMPTY, capacity);
}

void Append(Obj list, Obj entry) {
  Int position = LEN_PLIST(list) + 1;
  SET_LEN_PLIST(list, position);
  SET_ELM_PLIST(list, position, entry);
  CHANGED_BAG(list);
}

// The first points of N are made once. Making them anew, and collecting them,
// would be most of the time of a loop over numerical semigroups.
enum { SHARED_POINTS = 1024 };
static Obj shared_points;

void RegisterSharedPoints(void) {
  InitGlobalBag(&shared_points, "psgps:shared_points");
}

static Obj NewPoint(const int64_t *coordinates, size_t dimension) {
  Obj point = NewList(T_PLIST_CYC, dimension);
  for (size_t j = 0; j < dimension; j++)
    Append(point, ObjInt_Int8(coordinates[j]));
  return point;
}

Obj PointToGap(const int64_t *coordinates, size_t dimension) {
  if (dimension != 1 || *coordinates < 0 || *coordinates >= SHARED_POINTS)
    return NewPoint(coordinates, dimension);
  if (!shared_points) {
    Obj list = NewList(T_PLIST_DENSE, SHARED_POINTS);
    for (int64_t x = 0; x < SHARED_POINTS; x++) Append(list, NewPoint(&x, 1));
    shared_points = list;
  }
  // A user can have changed how it is stored.
  Obj point = ELM_PLIST(shared_points, *coordinates + 1);
  return IS_PLIST(point) ? point : NewPoint(coordinates, 1);
}

Obj PointsToGap(psgps_points *points) {
  Obj list = NewList(T_PLIST_DENSE, points->count);
  size_t dimension = points->dimension;
  for (size_t i = 0; i < points->count; i++)
    Append(list, PointToGap(points->coordinates + i * dimension, dimension));
  psgps_points_free(points);
  return list;
}

Obj CountsToGap(psgps_counts *counts) {
  Obj list = NewList(T_PLIST_CYC, counts->count);
  for (size_t i = 0; i < counts->count; i++)
    Append(list, IntStringInternal(0, counts->decimals[i]));
  psgps_counts_free(counts);
  return list;
}

// Converts sets whose points are the entries of `table`, and frees them. The
// sets share those entries, which is most of the speed of a list.
static Obj SetsOfEntries(psgps_sets *sets, Obj table, bool *interrupted) {
  Obj list = NewList(T_PLIST_DENSE, sets->count);
  for (size_t i = 0; i < sets->count && !*interrupted; i++) {
    size_t length = sets->starts[i + 1] - sets->starts[i];
    const uint32_t *indices = sets->indices + sets->starts[i];
    Obj set = NewList(T_PLIST_DENSE, length);
    SET_LEN_PLIST(set, length);
    for (size_t j = 0; j < length; j++)
      SET_ELM_PLIST(set, j + 1, ELM_PLIST(table, indices[j] + 1));
    CHANGED_BAG(set);
    Append(list, set);
    if (i % 4096 == 4095 && HaveInterrupt()) *interrupted = true;
  }
  psgps_sets_free(sets);
  return list;
}

Obj SetsToGap(psgps_sets *sets, bool *interrupted) {
  return SetsOfEntries(sets, PointsToGap(&sets->points), interrupted);
}

Obj IntegerSetsToGap(psgps_sets *sets, bool *interrupted) {
  Obj table = NewList(T_PLIST_CYC, sets->points.count);
  for (size_t i = 0; i < sets->points.count; i++)
    Append(table, ObjInt_Int8(sets->points.coordinates[i]));
  return SetsOfEntries(sets, table, interrupted);
}
