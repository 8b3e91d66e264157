// The names by which GAP knows the constants of psgps.h.
#ifndef PSGPS_NAMES_H
#define PSGPS_NAMES_H

#include "convert.h"

// A constant and its name. A table of these ends with a null name.
typedef struct {
  const char *name;
  int code;
} Name;

extern const Name STATUSES[], METHODS[], ORDERS[], SYMMETRIES[], QUESTIONS[],
    SHAPES[];

// These look a name or a code up in a table. The GAP code has checked the
// user's word, so an unknown one is a fault of psgps and raises an error.
int CodeFromGap(const Name *table, Obj name);
Obj CodeToGap(const Name *table, int code);

#endif
