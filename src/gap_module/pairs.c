#include "pairs.h"

#include <stdlib.h>

// Returns an immutable copy of a point, or `Fail` if it is not plain. In N an
// integer stands for a point.
static Obj PlainPoint(Obj x, size_t dimension) {
  int64_t coordinates[64];
  if (IS_INTOBJ(x) && dimension == 1) return PointToGap(&(int64_t){INT_INTOBJ(x)}, 1);
  if (!IS_PLIST(x) || (size_t)LEN_PLIST(x) != dimension || dimension > 64)
    return Fail;
  for (size_t j = 0; j < dimension; j++) {
    Obj coordinate = ELM_PLIST(x, j + 1);
    if (!IS_INTOBJ(coordinate)) return Fail;
    coordinates[j] = INT_INTOBJ(coordinate);
  }
  return PointToGap(coordinates, dimension);
}

// Returns a list of points as an immutable set, or `Fail` if it is not plain.
static Obj PlainSet(Obj list, size_t dimension) {
  if (!list || !(IS_PLIST(list) || (IS_RANGE(list) && LEN_LIST(list) < 1024)))
    return Fail;
  Obj set = NewList(T_PLIST_DENSE, LEN_LIST(list));
  bool ascends = true;
  for (Int k = 1; k <= LEN_LIST(list); k++) {
    Obj x = ELM0_LIST(list, k);
    x = x ? PlainPoint(x, dimension) : Fail;
    if (x == Fail) return Fail;
    ascends = ascends && (k == 1 || LT(ELM_PLIST(set, k - 1), x));
    Append(set, x);
  }
  if (ascends) return set;
  set = SetList(set);
  MakeImmutable(set);
  return set;
}

// Returns the pairs in their given order with each side as a set, or `Fail`.
static Obj Copy(Obj pairs, size_t dimension) {
  if (!IS_PLIST(pairs)) return Fail;
  Obj copy = NewList(T_PLIST_DENSE, LEN_PLIST(pairs));
  for (Int k = 1; k <= LEN_PLIST(pairs); k++) {
    Obj pair = ELM_PLIST(pairs, k), sets = NewList(T_PLIST_DENSE, 2);
    if (!pair || !IS_PLIST(pair) || LEN_PLIST(pair) != 2) return Fail;
    for (Int side = 1; side <= 2; side++) {
      Obj set = PlainSet(ELM_PLIST(pair, side), dimension);
      if (set == Fail) return Fail;
      Append(sets, set);
    }
    Append(copy, sets);
  }
  return copy;
}

// The key by which a pair is sorted: its coordinates in a row, which compare as
// the pair does in GAP, and its position in the list.
typedef struct {
  const int64_t *start, *end;
  Int position;
} Key;

// This ends each set in a key. It is below every small integer, so that a set
// precedes those that extend it.
static const int64_t END_OF_SET = INT64_MIN;

static int Compare(const void *first, const void *second) {
  const Key *a = first, *b = second;
  for (const int64_t *x = a->start, *y = b->start; x < a->end; x++, y++)
    if (*x != *y) return *x < *y ? -1 : 1;
  return 0;
}

// Writes a set into a key from `next` on, and returns where that ends.
static int64_t *Spell(Obj set, size_t dimension, int64_t *next) {
  for (Int k = 1; k <= LEN_PLIST(set); k++)
    for (size_t j = 1; j <= dimension; j++)
      *next++ = INT_INTOBJ(ELM_PLIST(ELM_PLIST(set, k), j));
  *next = END_OF_SET;
  return next + 1;
}

Obj PlainPairs(Call *call, Obj pairs, size_t dimension) {
  Obj copy = Copy(pairs, dimension);
  if (copy == Fail) return Fail;
  size_t count = LEN_PLIST(copy), length = 1;
  for (size_t i = 1; i <= count; i++)
    for (Int side = 1; side <= 2; side++)
      length += 1 + dimension * LEN_PLIST(ELM_PLIST(ELM_PLIST(copy, i), side));
  int64_t *next = Own(call, BUFFER, calloc(length, sizeof *next));
  Key *keys = Own(call, BUFFER, calloc(count + 1, sizeof *keys));
  if (!next || !keys) return Fail;
  for (size_t i = 0; i < count; i++) {
    keys[i] = (Key){.start = next, .position = i + 1};
    for (Int side = 1; side <= 2; side++)
      next = Spell(ELM_PLIST(ELM_PLIST(copy, i + 1), side), dimension, next);
    keys[i].end = next;
  }
  qsort(keys, count, sizeof *keys, Compare);
  Obj set = NewList(T_PLIST_DENSE, count);
  for (size_t i = 0; i < count; i++)
    if (i == 0 || Compare(&keys[i - 1], &keys[i]) != 0)
      Append(set, ELM_PLIST(copy, keys[i].position));
  return set;
}
