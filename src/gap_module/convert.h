// GAP objects to flat buffers and back.
//
// Nothing here runs under a Rust frame, so GAP may collect garbage or raise an
// error at any point. No pointer into a bag is kept across an allocation.
#ifndef PSGPS_CONVERT_H
#define PSGPS_CONVERT_H

#include "gap_all.h"
#include "psgps.h"

// An integer that does not fit becomes the nearest that does, which the
// kernel then refuses as past its limits.
int64_t IntegerFromGap(Obj integer);

// The component of a record, or `Fail` if it has none of that name.
#define Field(record, name) FieldByNumber(record, NAME_NUMBER(name))
#define SetField(record, name, value) \
  AssPRec(record, NAME_NUMBER(name), value)
Obj FieldByNumber(Obj record, UInt number);

// GAP's number for a name, which each place looks up only once.
#define NAME_NUMBER(name)                         \
  __extension__({                                 \
    static UInt known;                            \
    known ? known : (known = RNamName("" name));  \
  })

// Must be called once, when the module starts.
void RegisterSharedPoints(void);

// `list` is a list of equally long lists of integers. The caller frees the
// coordinates. The empty list gives the zeroed struct.
psgps_points PointsFromGap(Obj list);

// The results are immutable. Each conversion frees its argument.
Obj PointsToGap(psgps_points *points);
Obj CountsToGap(psgps_counts *counts);
// Sets `*interrupted`, and gives up, if the user presses Ctrl-C.
Obj SetsToGap(psgps_sets *sets, bool *interrupted);
// The same in N, with an integer for each point.
Obj IntegerSetsToGap(psgps_sets *sets, bool *interrupted);

// An immutable list with room for its entries, which Append fills.
Obj NewList(UInt type, size_t capacity);
void Append(Obj list, Obj entry);
Obj PointToGap(const int64_t *coordinates, size_t dimension);

#endif
