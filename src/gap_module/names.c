#include "names.h"

#include <string.h>

const Name STATUSES[] = {
    {"ok", PSGPS_OK},
    {"nullPointer", PSGPS_NULL_POINTER},
    {"invalid", PSGPS_INVALID},
    {"limit", PSGPS_LIMIT},
    {"infinite", PSGPS_INFINITE},
    {"cancelled", PSGPS_CANCELLED},
    {"resources", PSGPS_RESOURCES},
    {"file", PSGPS_FILE},
    {"internal", PSGPS_INTERNAL},
    {"tooLarge", PSGPS_TOO_LARGE},
    {"disagreement", PSGPS_DISAGREEMENT},
    {0},
};

const Name METHODS[] = {
    {"walk", PSGPS_METHOD_WALK},
    {"count", PSGPS_METHOD_COUNT},
    {0},
};

const Name ORDERS[] = {
    {"grlex", PSGPS_ORDER_GRLEX},
    {"grevlex", PSGPS_ORDER_GREVLEX},
    {"lex", PSGPS_ORDER_LEX},
    {0},
};

const Name SYMMETRIES[] = {
    {"reducible", PSGPS_REDUCIBLE},
    {"symmetric", PSGPS_SYMMETRIC},
    {"pseudoSymmetric", PSGPS_PSEUDO_SYMMETRIC},
    {0},
};

const Name QUESTIONS[] = {
    {"tally", PSGPS_QUESTION_TALLY},
    {"frequencies", PSGPS_QUESTION_FREQUENCIES},
    {"members", PSGPS_QUESTION_MEMBERS},
    {"first", PSGPS_QUESTION_FIRST},
    {"firstBelow", PSGPS_QUESTION_FIRST_BELOW},
    {"exceeds", PSGPS_QUESTION_EXCEEDS},
    {"mean", PSGPS_QUESTION_MEAN},
    {"draws", PSGPS_QUESTION_DRAWS},
    {0},
};

const Name SHAPES[] = {
    {"flag", PSGPS_SHAPE_FLAG},
    {"natural", PSGPS_SHAPE_NATURAL},
    {"integer", PSGPS_SHAPE_INTEGER},
    {"point", PSGPS_SHAPE_POINT},
    {"points", PSGPS_SHAPE_POINTS},
    {"pointsOrSemigroup", PSGPS_SHAPE_POINTS_OR_SEMIGROUP},
    {"semigroup", PSGPS_SHAPE_SEMIGROUP},
    {"pairs", PSGPS_SHAPE_PAIRS},
    {"statements", PSGPS_SHAPE_STATEMENTS},
    {0},
};

int CodeFromGap(const Name *table, Obj name) {
  if (IsStringConv(name))
    for (; table->name; table++)
      if (strcmp(table->name, CONST_CSTR_STRING(name)) == 0) return table->code;
  ErrorQuit("psgps: the kernel was given a name that it does not know", 0, 0);
}

Obj CodeToGap(const Name *table, int code) {
  for (; table->name; table++)
    if (table->code == code) return MakeImmString(table->name);
  ErrorQuit("psgps: the kernel has no name for the code %d", code, 0);
}
