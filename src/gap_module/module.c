// The GAP kernel module, through which GAP code reaches the C interface.
//
// It has one function, which takes the name of a function of psgps.h, a list of
// arguments and a record of options. A Call (call.h) holds the state of that
// one call. Dispatch turns the arguments from descriptions into handles and
// buffers, calls the function, and converts its result (convert.h) once GAP's
// heap is known to have room for it (heap.h). A failure comes back to GAP as a
// status and a message, and gap/kernel.gi raises the error.
#include <string.h>

#include "collection.h"
#include "heap.h"
#include "pairs.h"
#include "position.h"

// Each of the functions from here to Counters takes the status and the result
// of a function of psgps.h. It returns the value for GAP and frees the result.
// After a failure its value is never read.

static Obj Points(Call *call, psgps_status status, psgps_points *points) {
  if (!Check(call, status)) return Fail;
  if (HeapTakes(call, BytesOfPoints(points))) return PointsToGap(points);
  psgps_points_free(points);
  return Fail;
}

static Obj Sets(Call *call, psgps_status status, psgps_sets *sets) {
  if (!Check(call, status)) return Fail;
  if (HeapTakes(call, BytesOfSets(sets)))
    return SetsToGap(sets, &call->interrupted);
  psgps_sets_free(sets);
  return Fail;
}

// Converts members of the collection that is the first argument. Numerical ones
// become rec(gaps, generators), each with a list of integers for every member.
static Obj Members(Call *call, psgps_status status, psgps_sets *sets) {
  if (Field(Argument(call, 1), "isNumerical") != True)
    return Sets(call, status, sets);
  if (!Check(call, status)) return Fail;
  psgps_sets generators = {0};
  status = psgps_numerical_generators(sets, &call->options, &generators);
  if (!Check(call, status) ||
      !HeapTakes(call, BytesOfSets(sets) + BytesOfSets(&generators))) {
    psgps_sets_free(sets);
    psgps_sets_free(&generators);
    return Fail;
  }
  Obj record = NEW_PREC(2);
  SetField(record, "gaps", IntegerSetsToGap(sets, &call->interrupted));
  SetField(record, "generators",
           IntegerSetsToGap(&generators, &call->interrupted));
  return record;
}

static Obj Counts(Call *call, psgps_status status, psgps_counts *counts) {
  if (!Check(call, status)) return Fail;
  if (HeapTakes(call, BytesOfCounts(counts))) return CountsToGap(counts);
  psgps_counts_free(counts);
  return Fail;
}

static Obj Truth(Call *call, psgps_status status, const bool *truth) {
  return Check(call, status) && *truth ? True : False;
}

static Obj Integer(Call *call, psgps_status status, const int64_t *integer) {
  return Check(call, status) ? ObjInt_Int8(*integer) : Fail;
}

static Obj Text(Call *call, psgps_status status, char **text) {
  if (!Check(call, status)) return Fail;
  Obj string = HeapTakes(call, strlen(*text)) ? MakeString(*text) : Fail;
  psgps_string_free(*text);
  return string;
}

static Obj Table(Call *call, psgps_status status, psgps_table *table) {
  if (!Check(call, status)) return Fail;
  Obj record = NEW_PREC(2);
  SetField(record, "values", Points(call, status, &table->values));
  SetField(record, "counts", Counts(call, status, &table->counts));
  // After a refusal, the parts that were not converted are still there.
  psgps_table_free(table);
  return record;
}

static Obj Value(Call *call, psgps_status status, psgps_value *value) {
  if (!Check(call, status)) return Fail;
  Obj points = PointsToGap(&value->point);
  if (value->kind == PSGPS_VALUE_POINT) return ELM_LIST(points, 1);
  if (value->kind == PSGPS_VALUE_NUMBER) return ObjInt_Int8(value->number);
  return value->number ? True : False;
}

static Obj Symmetry(Call *call, psgps_status status, const int64_t *code) {
  return Check(call, status) ? CodeToGap(SYMMETRIES, *code) : Fail;
}

static Obj Cone(Call *call, psgps_status status, psgps_cone **cone) {
  if (!Check(call, status)) return Fail;
  Own(call, CONE, *cone);
  Obj record = NEW_PREC(2);
  psgps_points points;
  status = psgps_cone_rays(*cone, NULL, &points);
  SetField(record, "rays", Points(call, status, &points));
  status = psgps_cone_hyperplanes(*cone, NULL, &points);
  SetField(record, "hyperplanes", Points(call, status, &points));
  return record;
}

// Converts a semigroup in a cone that the GAP code already has.
static Obj Semigroup(Call *call, psgps_status status, psgps_semigroup **s) {
  if (!Check(call, status)) return Fail;
  Own(call, SEMIGROUP, *s);
  Obj record = NEW_PREC(3);
  psgps_points points;
  status = psgps_semigroup_gaps(*s, NULL, &points);
  SetField(record, "gaps", Points(call, status, &points));
  status = psgps_semigroup_generators(*s, NULL, &points);
  SetField(record, "generators", Points(call, status, &points));
  return record;
}

// Converts a semigroup together with its cone, which the library has found.
static Obj SemigroupAndCone(Call *call, psgps_status status,
                            psgps_semigroup **s) {
  Obj record = Semigroup(call, status, s);
  if (record == Fail) return Fail;
  psgps_cone *cone;
  SetField(record, "cone", Cone(call, psgps_semigroup_cone(*s, &cone), &cone));
  return record;
}

static Obj Tree(Call *call, psgps_status status, psgps_tree *tree) {
  if (!Check(call, status)) return Fail;
  Obj record = NEW_PREC(3);
  SetField(record, "nodes", Members(call, status, &tree->nodes));
  SetField(record, "parents", Points(call, status, &tree->parents));
  SetField(record, "labels", Points(call, status, &tree->labels));
  // After a refusal, the parts that were not converted are still there.
  psgps_tree_free(tree);
  return record;
}

static Obj Counters(Call *call, psgps_status status, psgps_search_counters *c) {
  if (!Check(call, status)) return Fail;
  Obj record = NEW_PREC(6);
  SetField(record, "nodes", ObjInt_UInt8(c->nodes));
  SetField(record, "bySize", ObjInt_UInt8(c->by_size));
  SetField(record, "byProfit", ObjInt_UInt8(c->by_profit));
  SetField(record, "byLastingGenerators", ObjInt_UInt8(c->by_lasting_generators));
  SetField(record, "byHeirs", ObjInt_UInt8(c->by_heirs));
  SetField(record, "byConditions", ObjInt_UInt8(c->by_conditions));
  return record;
}

// Makes the automaton of the first two arguments, a semigroup and a set P.
static psgps_automaton *AutomatonArguments(Call *call) {
  psgps_semigroup *s = SemigroupArgument(call, 1);
  psgps_points p = PointsArgument(call, 2);
  psgps_automaton *automaton = NULL;
  Check(call, psgps_automaton_new(s, p, &call->options, &automaton));
  return Own(call, AUTOMATON, automaton);
}

// Copies the 32 bytes of a seed to `seed`, and returns that. They come as a
// list, so that their order does not depend on the machine.
static const uint8_t *SeedArgument(Call *call, int position, uint8_t *seed) {
  for (int i = 0; i < 32; i++)
    seed[i] = IntegerFromGap(ELM_LIST(Argument(call, position), i + 1));
  return seed;
}

// Calls the function with this name, and returns its value for GAP.
static Obj Dispatch(Call *call, const char *name) {
  // The variable for each kind of result bears the name of its converter.
  struct {
    psgps_points Points;
    psgps_sets Sets, Members;
    psgps_counts Counts;
    bool Truth;
    int64_t Integer, Symmetry;
    char *Text;
    psgps_table Table;
    psgps_value Value;
    psgps_cone *Cone;
    psgps_semigroup *Semigroup, *SemigroupAndCone;
    psgps_tree Tree;
    psgps_search_counters Counters;
  } out;
  const psgps_options *options = &call->options;

// If `name` is this function, calls it with the arguments that follow, and
// returns what the converter `Result` makes of its result. The short macros
// below stand for arguments: a cone C, semigroups S and T, an automaton M, and
// collections F and G.
#define OFFER(function, Result, ...) \
  if (strcmp(name, #function) == 0)  \
  return Result(call, psgps_##function(__VA_ARGS__, &out.Result), &out.Result)
#define POINTS(position) PointsArgument(call, position)
#define SIZE(position) SizeArgument(call, position)
#define TEXT(position) StringArgument(call, position)
#define SEED(position) SeedArgument(call, position, (uint8_t[32]){0})
#define ORDER ((psgps_order[]){OrderArgument(call, 2)})
#define C ConeArgument(call, 1)
#define S SemigroupArgument(call, 1)
#define T SemigroupArgument(call, 2)
#define M AutomatonArguments(call)
#define F CollectionArgument(call, 1)
#define G CollectionArgument(call, 2)

  OFFER(cone_new, Cone, POINTS(1), ORDER, options);
  OFFER(cone_by_inequalities, Cone, POINTS(1), ORDER, options);
  OFFER(cone_hilbert_basis, Points, C, options);

  OFFER(semigroup_by_gaps, Semigroup, C, POINTS(2), options);
  OFFER(semigroup_by_generators, SemigroupAndCone, POINTS(1), ORDER, options);
  OFFER(semigroup_ordinary, Semigroup, C, POINTS(2), options);
  OFFER(semigroup_without_generator, Semigroup, S, POINTS(2), options);
  OFFER(semigroup_with_special_gap, Semigroup, S, POINTS(2), options);
  OFFER(semigroup_canonical, Semigroup, S, POINTS(2), options);
  OFFER(semigroup_intersection, Semigroup, S, T, options);
  OFFER(semigroup_quotient, Semigroup, S, IntegerFromGap(Argument(call, 2)),
        options);
  OFFER(generates_c_semigroup, Truth, POINTS(1), options);
  OFFER(semigroup_includes, Truth, S, T);
  OFFER(semigroup_generators, Points, S, options);
  OFFER(semigroup_frobenius, Points, S, options);
  OFFER(semigroup_multiplicity, Points, S, options);
  OFFER(semigroup_small_elements, Points, S, options);
  OFFER(semigroup_special_gaps, Points, S, options);
  OFFER(semigroup_pseudo_frobenius, Points, S, options);
  OFFER(semigroup_apery_set, Points, S, POINTS(2), options);
  OFFER(semigroup_obstruction, Points, S, POINTS(2), options);
  OFFER(affine_obstruction, Points, POINTS(1), POINTS(2), options);
  OFFER(semigroup_symmetry, Symmetry, S, options);
  OFFER(semigroup_irreducible_components, Sets, S, options);
  OFFER(semigroup_shortest_irreducible_components, Sets, S, options);
  OFFER(semigroup_first_elements, Points, S, SIZE(2), options);
  OFFER(semigroup_wilf_number, Integer, S, options);
  OFFER(semigroup_generalized_wilf_number, Integer, S, options);
  OFFER(semigroup_conductor, Integer, S, options);
  OFFER(semigroup_eliahou_number, Integer, S, options);
  OFFER(semigroup_is_arf, Truth, S, options);
  OFFER(semigroup_is_saturated, Truth, S, options);
  OFFER(semigroup_value, Value, S, TEXT(2), options);
  OFFER(semigroup_is_almost_symmetric, Truth, S, options);
  OFFER(semigroup_has_maximal_embedding_dimension, Truth, S, options);

  OFFER(automaton_states, Points, M, options);
  OFFER(automaton_alphabet, Points, M, options);
  OFFER(automaton_table, Points, M, options);
  OFFER(automaton_accepts, Truth, M, POINTS(3));
  OFFER(automaton_non_extendable_word, Points, M, options);

  OFFER(collection_is_finite, Truth, F, options);
  OFFER(collection_is_empty, Truth, F, options);
  OFFER(collection_exceeds, Truth, F, SIZE(2), options);
  OFFER(collection_representative, Members, F, options);
  OFFER(collection_counterexample, Members, F, TEXT(2), options);
  OFFER(collection_smallest, Members, F, options);
  OFFER(collection_contains, Truth, F, T, options);
  OFFER(collection_includes, Truth, F, G, options);
  OFFER(collection_plan_inclusion, Text, F, G, options);
  OFFER(collection_size, Counts, F, options);
  OFFER(collection_sizes_by_genus, Counts, F, options);
  OFFER(collection_batch, Members, F, T, SIZE(3), options);
  OFFER(collection_list, Members, F, SIZE(2), options);
  OFFER(collection_tree, Tree, F, SIZE(2), options);
  OFFER(collection_first_below, Members, F, SIZE(2), 0, options);
  OFFER(collection_search_counters, Counters, F, options);
  OFFER(collection_gap_frequencies, Table, F, options);
  OFFER(collection_sum, Counts, F, TEXT(2), options);
  OFFER(collection_dimacs, Text, F, options);
  OFFER(collection_sample, Members, F, SEED(2), SIZE(3), SIZE(4), options);
  OFFER(count_shard, Text, F, SIZE(2), SIZE(3), TEXT(4), options);
  OFFER(count_piece, Text, F, SIZE(2), SIZE(3), TEXT(4), options);
  OFFER(merge_tally, Table, TEXT(1), options);
  OFFER(missing_shards, Points, F, SIZE(2), TEXT(3), options);
  OFFER(merge_shards, Counts, TEXT(1), options);

  if (strcmp(name, "collection_new") == 0) return F ? True : Fail;
  if (strcmp(name, "collection_check_visit") == 0)
    return Check(call, psgps_collection_check_visit(F, options)) ? True : Fail;
  if (strcmp(name, "collection_contains_each") == 0)
    return ContainsEach(call, F, Argument(call, 2));
  if (strcmp(name, "plain_pairs") == 0)
    return PlainPairs(call, Argument(call, 1), SIZE(2));
  if (strcmp(name, "invariants") == 0) return Invariants();
  if (strcmp(name, "condition_keys") == 0) return ConditionKeys();
  if (strcmp(name, "memory_limit") == 0)
    return ObjInt_UInt8(psgps_memory_limit());
  if (strcmp(name, "pool_can_reach") == 0)
    return PoolCanReach(SIZE(1)) ? True : False;

  // The remaining functions take a list of names as their second argument.
  const char *const *names = OwnedTexts(call, Argument(call, 2));
  size_t count = LEN_LIST(Argument(call, 2));
  OFFER(cut_into_pieces, Points, F, names, count, SIZE(3), TEXT(4), options);
  OFFER(collection_table_by, Table, F, names, count, options);
  OFFER(collection_plan, Text, F, CodeFromGap(QUESTIONS, Argument(call, 3)),
        names, count, options);

  ErrorQuit("psgps: the kernel has no function %s", (Int)name, 0);
}

// The module's one function, which GAP code knows as _PSGPS.Kernel.
static Obj Func_PSGPS(Obj self, Obj name, Obj arguments, Obj options) {
  (void)self;
  // A copy, since the string can move.
  char function[64] = "";
  if (IS_STRING_REP(name))
    strncat(function, CONST_CSTR_STRING(name), sizeof function - 1);
  Call call;
  BeginCall(&call, arguments, options);
  return EndCall(&call, Dispatch(&call, function));
}

// init.g moves this function into the package's private record of that name.
static StructGVarFunc GVarFuncs[] = {
    {"_PSGPS", 3, "name, arguments, options", (ObjFunc)Func_PSGPS,
     "psgps:_PSGPS"},
    {0},
};

static Int InitKernel(StructInitInfo *module) {
  (void)module;
  InitHdlrFuncsFromTable(GVarFuncs);
  RegisterSharedPoints();
  InstallPositionSearch();
  return 0;
}

static Int InitLibrary(StructInitInfo *module) {
  (void)module;
  InitGVarFuncsFromTable(GVarFuncs);
  return 0;
}

// GAP looks this function up when it loads the module. It is the only name that
// the module exports.
__attribute__((visibility("default"))) StructInitInfo *Init__Dynamic(void) {
  static StructInitInfo module = {
      .type = MODULE_DYNAMIC,
      .name = "psgps",
      .initKernel = InitKernel,
      .initLibrary = InitLibrary,
  };
  return &module;
}
