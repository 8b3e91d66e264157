// Converts GAP objects to the flat buffers of psgps.h, and back.
//
// Nothing here runs under a Rust frame, so GAP may collect garbage or raise an
// error at any point. No pointer into a bag is kept across an allocation.
#ifndef PSGPS_CONVERT_H
#define PSGPS_CONVERT_H

#include "gap_all.h"
#include "psgps.h"

// Converts an integer. One that does not fit becomes the nearest that does,
// which the library then refuses as past its limits.
int64_t IntegerFromGap(Obj integer);

// Field reads a component of a record, or `Fail` if it has none of that name.
// SetField writes one. The name must be a string literal.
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

// Tells GAP's garbage collector of the points that all results share. It must
// be called once, when the module starts.
void RegisterSharedPoints(void);

// Copies a list of equally long lists of integers. The caller frees the
// coordinates. The empty list gives count 0 and dimension 0.
psgps_points PointsFromGap(Obj list);

// These convert a result of the library to an immutable list, and free it.
Obj PointsToGap(psgps_points *points);
Obj CountsToGap(psgps_counts *counts);
// This does too, but gives up and sets `*interrupted` if the user presses
// Ctrl-C.
Obj SetsToGap(psgps_sets *sets, bool *interrupted);
// This is SetsToGap for points of N, each of which becomes an integer.
Obj IntegerSetsToGap(psgps_sets *sets, bool *interrupted);

// Makes an empty immutable list with room for `capacity` entries.
Obj NewList(UInt type, size_t capacity);
// Adds an entry to a list from NewList, which must still have room for it.
void Append(Obj list, Obj entry);
// Converts one point to an immutable list of integers, which may be shared.
Obj PointToGap(const int64_t *coordinates, size_t dimension);

#endif
