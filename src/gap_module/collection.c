#include "collection.h"

#include <stdlib.h>
#include <string.h>

// Frees `*collection`, and puts in its place the one that a function of psgps.h
// made from it, or null if that failed. `made` is passed by its address since C
// may evaluate it before the function has run.
static void Replace(Call *call, psgps_collection **collection,
                    psgps_status status, psgps_collection *const *made) {
  psgps_collection_free(*collection);
  *collection = Check(call, status) ? *made : NULL;
}

// One block holds the pointers and then the texts, so that the call has only
// one thing to free.
const char *const *OwnedTexts(Call *call, Obj list) {
  size_t count = LEN_LIST(list), bytes = (count + 1) * sizeof(char *);
  for (size_t i = 1; i <= count; i++)
    bytes += GET_LEN_STRING(ELM_LIST(list, i)) + 1;
  const char **texts = Own(call, BUFFER, malloc(bytes));
  if (!texts) ErrorQuit("psgps: the system refused more memory", 0, 0);
  char *next = (char *)(texts + count);
  for (size_t i = 0; i < count; i++) {
    texts[i] = strcpy(next, CONST_CSTR_STRING(ELM_LIST(list, i + 1)));
    next += strlen(next) + 1;
  }
  return texts;
}

// Narrows `*collection` by the condition with this description.
static void AddCondition(Call *call, psgps_collection **collection,
                         Obj description) {
  Obj number = Field(description, "number");
  Obj points = Field(description, "points");
  Obj list = Field(description, "pairs");
  int mark = call->owned_count;
  size_t count = list == Fail ? 0 : LEN_LIST(list);
  psgps_pair *pairs = Own(call, BUFFER, calloc(count + 1, sizeof *pairs));
  if (!pairs) ErrorQuit("psgps: the system refused more memory", 0, 0);
  for (size_t i = 0; i < count; i++) {
    pairs[i].elements = PointsFromGap(ELM_LIST(ELM_LIST(list, i + 1), 1));
    pairs[i].gaps = PointsFromGap(ELM_LIST(ELM_LIST(list, i + 1), 2));
  }
  psgps_condition condition = {
      .size = sizeof condition, .pairs = pairs, .pair_count = count};
  condition.key = OwnedString(call, Field(description, "key"));
  condition.semigroup = OwnedSemigroup(call, Field(description, "semigroup"));
  if (number != Fail) condition.number = IntegerFromGap(number);
  if (points != Fail) condition.points = OwnedPoints(call, points);
  Obj statements = Field(description, "statements");
  if (statements != Fail) {
    condition.statement_count = LEN_LIST(statements);
    condition.statements = OwnedTexts(call, statements);
  }
  psgps_collection *made;
  Replace(call, collection,
          psgps_collection_where(*collection, &condition, &made), &made);
  for (size_t i = 0; i < count; i++) {
    free((void *)pairs[i].elements.coordinates);
    free((void *)pairs[i].gaps.coordinates);
  }
  ReleaseSince(call, mark);
}

static psgps_collection *Collection(Call *call, const psgps_cone *cone,
                                    Obj description);

// Makes the intersection of the collections at the positions `first` to `last`
// of `parts`. It goes by halves, so that it takes no quadratic time.
static psgps_collection *Common(Call *call, const psgps_cone *cone, Obj parts,
                                Int first, Int last) {
  if (first == last) return Collection(call, cone, ELM_LIST(parts, first));
  Int middle = (first + last) / 2;
  psgps_collection *left = Common(call, cone, parts, first, middle), *made;
  psgps_collection *right = Common(call, cone, parts, middle + 1, last);
  Replace(call, &left, psgps_collection_intersection(left, right, &made), &made);
  psgps_collection_free(right);
  return left;
}

// Makes the collection with this description. The caller frees it.
static psgps_collection *Collection(Call *call, const psgps_cone *cone,
                                    Obj description) {
  psgps_collection *collection = NULL, *made;
  psgps_query all = {.size = sizeof all};
  Check(call, psgps_collection_new(cone, &all, &collection));
  Obj conditions = Field(description, "conditions");
  for (Int k = 1; k <= LEN_LIST(conditions); k++)
    AddCondition(call, &collection, ELM_LIST(conditions, k));
  Obj parts = Field(description, "parts");
  if (LEN_LIST(parts) > 0) {
    psgps_collection *part = Common(call, cone, parts, 1, LEN_LIST(parts));
    Replace(call, &collection,
            psgps_collection_intersection(collection, part, &made), &made);
    psgps_collection_free(part);
  }
  Obj shards = Field(description, "shards");
  for (Int k = 1; k <= LEN_LIST(shards); k++) {
    size_t i = SizeFromGap(Field(ELM_LIST(shards, k), "index"));
    size_t n = SizeFromGap(Field(ELM_LIST(shards, k), "count"));
    Replace(call, &collection,
            psgps_collection_shard(collection, i, n, &call->options, &made),
            &made);
  }
  return collection;
}

psgps_collection *CollectionArgument(Call *call, int position) {
  Obj description = Argument(call, position);
  psgps_cone *cone = OwnedCone(call, Field(description, "cone"));
  return Own(call, COLLECTION, Collection(call, cone, description));
}

Obj ConditionKeys(void) {
  Obj list = NEW_PLIST(T_PLIST, 0);
  uint32_t shape;
  const char *key;
  for (size_t i = 0; (key = psgps_condition_key(i, &shape)); i++) {
    Obj kind = NEW_PREC(2);
    SetField(kind, "key", MakeImmString(key));
    SetField(kind, "shape", CodeToGap(SHAPES, shape));
    PushPlist(list, kind);
  }
  return list;
}

Obj Invariants(void) {
  Obj list = NEW_PLIST(T_PLIST, 0);
  bool is_point;
  const char *name;
  for (uint32_t i = 0; (name = psgps_invariant_name(i, &is_point)); i++) {
    Obj invariant = NEW_PREC(3);
    SetField(invariant, "name", MakeImmString(name));
    SetField(invariant, "code", INTOBJ_INT(i));
    SetField(invariant, "isPoint", is_point ? True : False);
    PushPlist(list, invariant);
  }
  return list;
}

Obj ContainsEach(Call *call, const psgps_collection *collection, Obj list) {
  Obj truths = NEW_PLIST(T_PLIST, LEN_LIST(list));
  for (Int k = 1; k <= LEN_LIST(list) && call->status == PSGPS_OK; k++) {
    int mark = call->owned_count;
    bool truth = false;
    psgps_semigroup *s = OwnedSemigroup(call, ELM_LIST(list, k));
    Check(call, psgps_collection_contains(collection, s, &call->options, &truth));
    ReleaseSince(call, mark);
    PushPlist(truths, truth ? True : False);
    if (HaveInterrupt()) call->interrupted = true;
    if (call->interrupted) break;
  }
  return truths;
}
