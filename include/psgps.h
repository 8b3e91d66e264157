// psgps: C-semigroups and P-semigroups. SPDX-License-Identifier: GPL-2.0-or-later
//
// - A call that can fail returns a psgps_status. It writes its result only with PSGPS_OK;
//   otherwise psgps_last_error says why.
// - `options` and `order` may be NULL, for the defaults. Any other null pointer gives
//   PSGPS_NULL_POINTER. A pointer that is not null must be valid for its type and count.
// - The library keeps no pointer to the caller's data. Release each result with its
//   psgps_..._free, in any order; these accept NULL.
// - Handles never change, so threads may share them.
// - Sets of points come back in lexicographic order, unless a function says otherwise.

#ifndef PSGPS_H
#define PSGPS_H

// Written by cbindgen (`make header`). Do not edit.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PSGPS_METHOD_AUTOMATIC 0

#define PSGPS_METHOD_WALK 1

#define PSGPS_METHOD_COUNT 2

// Added to a method, it has sizes, shards, tables, frequencies and psgps_collection_first_below
// found twice, in different ways. If the two differ, the call gives PSGPS_DISAGREEMENT.
#define PSGPS_VERIFY 65536

// Reads no field.
#define PSGPS_SHAPE_FLAG 0

// Reads `number`, which must not be negative.
#define PSGPS_SHAPE_NATURAL 1

// Reads `number`.
#define PSGPS_SHAPE_INTEGER 2

// Reads `points`, which must be one point.
#define PSGPS_SHAPE_POINT 3

// Reads `points`.
#define PSGPS_SHAPE_POINTS 4

// Reads `semigroup`, or if that is NULL `points`.
#define PSGPS_SHAPE_POINTS_OR_SEMIGROUP 5

// Reads `semigroup`.
#define PSGPS_SHAPE_SEMIGROUP 6

// Reads `pairs` and `pair_count`.
#define PSGPS_SHAPE_PAIRS 7

// Reads `statements` and `statement_count`.
#define PSGPS_SHAPE_STATEMENTS 8

#define PSGPS_ORDER_GRLEX 0

#define PSGPS_ORDER_GREVLEX 1

#define PSGPS_ORDER_LEX 2

#define PSGPS_ORDER_WEIGHTS 3

#define PSGPS_GENUS 0

#define PSGPS_FROBENIUS 1

#define PSGPS_MULTIPLICITY 2

#define PSGPS_EMBEDDING_DIMENSION 3

#define PSGPS_TYPE 4

#define PSGPS_WILF 5

#define PSGPS_GENERALIZED_WILF 6

#define PSGPS_ELIAHOU 7

#define PSGPS_DEPTH 8

#define PSGPS_CHILDREN 9

#define PSGPS_CONDUCTOR 10

#define PSGPS_EVEN_GAPS 11

#define PSGPS_ORDINARIZATION 12

#define PSGPS_WEIGHT 13

// A size, or with invariants their tally.
#define PSGPS_QUESTION_TALLY 0

#define PSGPS_QUESTION_FREQUENCIES 1

// A list, a loop or a tree.
#define PSGPS_QUESTION_MEMBERS 2

// The first member, or whether there is one.
#define PSGPS_QUESTION_FIRST 3

// The first member in which one invariant is negative.
#define PSGPS_QUESTION_FIRST_BELOW 4

#define PSGPS_QUESTION_EXCEEDS 5

#define PSGPS_QUESTION_DRAWS 6

// The mean of one invariant or term.
#define PSGPS_QUESTION_MEAN 7

#define PSGPS_REDUCIBLE 0

#define PSGPS_SYMMETRIC 1

#define PSGPS_PSEUDO_SYMMETRIC 2

// `number` is 1 for true and 0 for false.
#define PSGPS_VALUE_TRUTH 0

// In N a point is a number too.
#define PSGPS_VALUE_NUMBER 1

#define PSGPS_VALUE_POINT 2

typedef enum psgps_status {
  PSGPS_OK = 0,
  PSGPS_NULL_POINTER = 1,
  // An argument is wrong.
  PSGPS_INVALID = 2,
  // A stated limit is exceeded.
  PSGPS_LIMIT = 3,
  // The answer would be infinite.
  PSGPS_INFINITE = 4,
  // The progress callback asked to stop.
  PSGPS_CANCELLED = 5,
  // The system refused memory or a thread.
  PSGPS_RESOURCES = 6,
  // A shard file or its directory is at fault.
  PSGPS_FILE = 7,
  // A fault in psgps itself.
  PSGPS_INTERNAL = 8,
  // A result would pass `max_bytes`. Only psgps_last_status gives this; the call itself
  // returns PSGPS_LIMIT.
  PSGPS_TOO_LARGE = 9,
  // The two counts of PSGPS_VERIFY differ.
  PSGPS_DISAGREEMENT = 10,
} psgps_status;

// The finite automaton of a semigroup and a set P.
typedef struct psgps_automaton psgps_automaton;

// The semigroups of a cone that meet a query. Making one computes nothing.
typedef struct psgps_collection psgps_collection;

// The integer points of a rational cone in N^d, with a monomial order.
typedef struct psgps_cone psgps_cone;

// A cone less finitely many gaps, closed under addition.
typedef struct psgps_semigroup psgps_semigroup;

// `count` points of `dimension` coordinates each, one point after the other.
typedef struct psgps_points {
  const int64_t *coordinates;
  size_t count;
  size_t dimension;
} psgps_points;

// Later releases may add fields at the end.
typedef struct psgps_progress {
  // An estimate from 0 to 1; 0 where there is none.
  double fraction;
  double seconds_elapsed;
  // An estimate; negative where there is none.
  double seconds_left;
} psgps_progress;

// Zero the struct, set `size` to its `sizeof`, then set what you need: 0 means the default.
typedef struct psgps_options {
  size_t size;
  // By default, the cores that the process may use.
  uint64_t threads;
  // Bytes for the count. By default 1 GiB, or a quarter of the memory if that is less.
  uint64_t memory;
  // One of the PSGPS_METHOD constants, perhaps with PSGPS_VERIFY.
  uint32_t method;
  // If not 0, use no vector instructions.
  uint32_t portable;
  // Called about every 20 ms, on the calling thread. Return non-zero to cancel.
  int (*progress)(void *user, const struct psgps_progress *progress);
  // Passed to `progress`.
  void *user;
  // A directory in which psgps_collection_size, psgps_collection_sizes_by_genus and
  // psgps_collection_table_by keep finished pieces, and from which they resume.
  const char *checkpoint;
} psgps_options;

// Sets of points, mostly gap sets. Set i has the points `indices[j]` of the table `points`, for
// j from `starts[i]` to before `starts[i + 1]`.
typedef struct psgps_sets {
  struct psgps_points points;
  size_t count;
  const size_t *starts;
  const uint32_t *indices;
} psgps_sets;

// Exact integers of any size, in decimal.
typedef struct psgps_counts {
  size_t count;
  const char *const *decimals;
} psgps_counts;

// Zero the struct, set `size` to its `sizeof`, then set the conditions that you want.
// psgps_collection_where adds any others.
typedef struct psgps_query {
  size_t size;
  // The set P.
  struct psgps_points p;
  // One point.
  struct psgps_points frobenius;
  // One point.
  struct psgps_points multiplicity;
  // Read only if `has_genus` is not 0.
  uint64_t genus;
  // Read only if `has_max_genus` is not 0.
  uint64_t max_genus;
  uint16_t has_genus;
  uint16_t has_max_genus;
  // If not 0, only irreducible semigroups.
  uint32_t irreducible;
} psgps_query;

// The sets A and B of a pattern.
typedef struct psgps_pair {
  struct psgps_points elements;
  struct psgps_points gaps;
} psgps_pair;

// Zero the struct, set `size` to its `sizeof`, then set the key and the fields of its shape.
typedef struct psgps_condition {
  size_t size;
  // As in the record of CSemigroups, such as "maxDepth"; or "P".
  const char *key;
  int64_t number;
  struct psgps_points points;
  const struct psgps_semigroup *semigroup;
  const struct psgps_pair *pairs;
  size_t pair_count;
  // Texts in UTF-8, which must all hold.
  const char *const *statements;
  size_t statement_count;
} psgps_condition;

typedef struct psgps_order {
  // One of the PSGPS_ORDER constants.
  uint32_t kind;
  // For PSGPS_ORDER_WEIGHTS: rows that are compared in turn, with ties broken by lex.
  struct psgps_points weights;
} psgps_order;

// A rooted tree, level by level. It is empty if it has no root.
typedef struct psgps_tree {
  // Gap sets, the root's first.
  struct psgps_sets nodes;
  // A number per node: its parent's position counted from 1, or 0 for the root.
  struct psgps_points parents;
  // A point per node: the one removed from or added to its parent, or 0 for the root.
  struct psgps_points labels;
} psgps_tree;

// The nodes that the bounded search opened, and the branches that each of its rules dropped.
typedef struct psgps_search_counters {
  uint64_t nodes;
  uint64_t by_size;
  uint64_t by_profit;
  uint64_t by_lasting_generators;
  uint64_t by_heirs;
  uint64_t by_conditions;
} psgps_search_counters;

// A count for each row of values.
typedef struct psgps_table {
  struct psgps_points values;
  struct psgps_counts counts;
} psgps_table;

typedef struct psgps_value {
  // One of the PSGPS_VALUE constants.
  uint32_t kind;
  int64_t number;
  // One point or none. Free it with psgps_points_free.
  struct psgps_points point;
} psgps_value;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

enum psgps_status psgps_automaton_new(const struct psgps_semigroup *s,
                                      struct psgps_points p,
                                      const struct psgps_options *options,
                                      struct psgps_automaton **out);

void psgps_automaton_free(struct psgps_automaton *automaton);

// The states that are points, in the cone's order. If there are n, then state 0 is initial,
// state n is kappa and state n + 1 is chi.
enum psgps_status psgps_automaton_states(const struct psgps_automaton *automaton,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

// The letters, in the cone's order.
enum psgps_status psgps_automaton_alphabet(const struct psgps_automaton *automaton,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

// A row per state and a column per letter, with states counted from 0.
enum psgps_status psgps_automaton_table(const struct psgps_automaton *automaton,
                                        const struct psgps_options *options,
                                        struct psgps_points *out);

// A word with a point that is no letter is not accepted.
enum psgps_status psgps_automaton_accepts(const struct psgps_automaton *automaton,
                                          struct psgps_points word,
                                          bool *out);

// The letters of a shortest accepted word that cannot be extended, or none if all can be.
enum psgps_status psgps_automaton_non_extendable_word(const struct psgps_automaton *automaton,
                                                      const struct psgps_options *options,
                                                      struct psgps_points *out);

// The status of this thread's last failing call, or PSGPS_OK if none has failed. It is finer
// than what the call returned: it tells PSGPS_TOO_LARGE from the other limits.
enum psgps_status psgps_last_status(void);

// Why this thread's last failing call failed. The text is valid until its next failing call.
const char *psgps_last_error(void);

// The version of the library, such as "1.0.0".
const char *psgps_version(void);

// The bytes that this process can have at most; a start for a `max_bytes` argument.
uint64_t psgps_memory_limit(void);

// Frees what the library keeps for the calling thread to make later calls quicker: up to 20 MB for
// each of the last four collections that it drew from, and the cones and the semigroup that it
// used last. Handles stay valid, and no result changes. The end of a thread frees these too.
void psgps_release_caches(void);

// Frees points that the library returned, and zeroes the struct.
void psgps_points_free(struct psgps_points *points);

// Frees the sets, and zeroes the struct.
void psgps_sets_free(struct psgps_sets *sets);

// Frees the counts, and zeroes the struct.
void psgps_counts_free(struct psgps_counts *counts);

void psgps_string_free(char *text);

void psgps_collection_free(struct psgps_collection *collection);

enum psgps_status psgps_collection_is_finite(const struct psgps_collection *collection,
                                             const struct psgps_options *options,
                                             bool *out);

enum psgps_status psgps_collection_is_empty(const struct psgps_collection *collection,
                                            const struct psgps_options *options,
                                            bool *out);

enum psgps_status psgps_collection_contains(const struct psgps_collection *collection,
                                            const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            bool *out);

// Whether `collection` has all the members of `other`. Gives PSGPS_INVALID if both are infinite,
// and neither their conditions nor their first members decide.
enum psgps_status psgps_collection_includes(const struct psgps_collection *collection,
                                            const struct psgps_collection *other,
                                            const struct psgps_options *options,
                                            bool *out);

// Gives PSGPS_LIMIT if the members are known to be too many to visit, and PSGPS_INFINITE if they
// are infinitely many.
enum psgps_status psgps_collection_check_visit(const struct psgps_collection *collection,
                                               const struct psgps_options *options);

// Whether there are more than `bound` members. This counts little more than that many.
enum psgps_status psgps_collection_exceeds(const struct psgps_collection *collection,
                                           uint64_t bound,
                                           const struct psgps_options *options,
                                           bool *out);

// One count. An infinite collection gives PSGPS_INFINITE.
enum psgps_status psgps_collection_size(const struct psgps_collection *collection,
                                        const struct psgps_options *options,
                                        struct psgps_counts *out);

// Count g is that of the members of genus g, up to the bound in the query, or else up to the
// largest genus of a member.
enum psgps_status psgps_collection_sizes_by_genus(const struct psgps_collection *collection,
                                                  const struct psgps_options *options,
                                                  struct psgps_counts *out);

// The key with this number, counted from 0, or NULL past the last. If `shape` is not NULL, it gets
// one of the PSGPS_SHAPE constants.
const char *psgps_condition_key(size_t index, uint32_t *shape);

enum psgps_status psgps_collection_new(const struct psgps_cone *cone,
                                       const struct psgps_query *query,
                                       struct psgps_collection **out);

// The members of `collection` that also meet `condition`. A key may be given more than once.
// The group of "upToSymmetry" is that of the P given before it.
enum psgps_status psgps_collection_where(const struct psgps_collection *collection,
                                         const struct psgps_condition *condition,
                                         struct psgps_collection **out);

// Both must have the same cone and order.
enum psgps_status psgps_collection_intersection(const struct psgps_collection *first,
                                                const struct psgps_collection *second,
                                                struct psgps_collection **out);

// The cone that the vectors span.
enum psgps_status psgps_cone_new(struct psgps_points vectors,
                                 const struct psgps_order *order,
                                 const struct psgps_options *options,
                                 struct psgps_cone **out);

// The points of N^d on which every row is non-negative.
enum psgps_status psgps_cone_by_inequalities(struct psgps_points rows,
                                             const struct psgps_order *order,
                                             const struct psgps_options *options,
                                             struct psgps_cone **out);

void psgps_cone_free(struct psgps_cone *cone);

// The primitive vector of each extremal ray.
enum psgps_status psgps_cone_rays(const struct psgps_cone *cone,
                                  const struct psgps_options *options,
                                  struct psgps_points *out);

// Rows that define the cone: one per facet, and each equation of its span with both signs.
enum psgps_status psgps_cone_hyperplanes(const struct psgps_cone *cone,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

enum psgps_status psgps_cone_hilbert_basis(const struct psgps_cone *cone,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

enum psgps_status psgps_cone_contains(const struct psgps_cone *cone,
                                      struct psgps_points x,
                                      bool *out);

// The name in GAP of the invariant with this code, or NULL past the last. If `is_point` is not
// NULL, it gets whether the values are points.
const char *psgps_invariant_name(uint32_t code, bool *is_point);

// Calls `visit`, on this thread, with the gaps of each member, until it returns non-zero. The
// gaps are valid during that call only. An infinite collection comes genus by genus.
enum psgps_status psgps_collection_for_each(const struct psgps_collection *collection,
                                            int (*visit)(void *user, const struct psgps_points *gaps),
                                            void *user,
                                            const struct psgps_options *options);

// Up to `most` members that follow the member `after`, or the first ones if that is NULL. The
// result is empty only at the end of the collection.
enum psgps_status psgps_collection_batch(const struct psgps_collection *collection,
                                         const struct psgps_semigroup *after,
                                         size_t most,
                                         const struct psgps_options *options,
                                         struct psgps_sets *out);

// The first member, or no set. Where the possible gaps exceed the limits, it is some member.
enum psgps_status psgps_collection_representative(const struct psgps_collection *collection,
                                                  const struct psgps_options *options,
                                                  struct psgps_sets *out);

// Of the members of least genus, the one whose gaps make the lexicographically least list; or no
// set.
enum psgps_status psgps_collection_smallest(const struct psgps_collection *collection,
                                            const struct psgps_options *options,
                                            struct psgps_sets *out);

// All the members. Gives PSGPS_LIMIT, before storing any, if at 160 bytes a member and 8 a gap
// they pass `max_bytes`.
enum psgps_status psgps_collection_list(const struct psgps_collection *collection,
                                        size_t max_bytes,
                                        const struct psgps_options *options,
                                        struct psgps_sets *out);

// `draws` independent uniform draws, fixed by the 32 bytes at `seed`. For `max_bytes` see
// psgps_collection_list.
enum psgps_status psgps_collection_sample(const struct psgps_collection *collection,
                                          const uint8_t *seed,
                                          size_t draws,
                                          size_t max_bytes,
                                          const struct psgps_options *options,
                                          struct psgps_sets *out);

// The paper's tree. For `max_bytes` see psgps_collection_list.
enum psgps_status psgps_collection_tree(const struct psgps_collection *collection,
                                        size_t max_bytes,
                                        const struct psgps_options *options,
                                        struct psgps_tree *out);

// Frees the tree, and zeroes the struct.
void psgps_tree_free(struct psgps_tree *tree);

// The first member whose invariant, a number, is less than `bound`; or no set. With PSGPS_WILF
// and 0, this looks for a counterexample to the Wilf inequality.
enum psgps_status psgps_collection_first_below(const struct psgps_collection *collection,
                                               uint32_t which,
                                               int64_t bound,
                                               const struct psgps_options *options,
                                               struct psgps_sets *out);

// Runs the search for all the members of a collection with the key maxWilf, maxGeneralizedWilf or
// maxEliahou. The counters may change from release to release.
enum psgps_status psgps_collection_search_counters(const struct psgps_collection *collection,
                                                   const struct psgps_options *options,
                                                   struct psgps_search_counters *out);

// How a question would be answered under these options, and why: a sentence on each line. `names`
// is as in psgps_collection_table_by. The text may change from release to release. Free it with
// psgps_string_free.
enum psgps_status psgps_collection_plan(const struct psgps_collection *collection,
                                        uint32_t question,
                                        const char *const *names,
                                        size_t count,
                                        const struct psgps_options *options,
                                        char **out);

// The same for psgps_collection_includes.
enum psgps_status psgps_collection_plan_inclusion(const struct psgps_collection *collection,
                                                  const struct psgps_collection *other,
                                                  const struct psgps_options *options,
                                                  char **out);

// Fails, naming a sum, if what the gaps leave is not closed.
enum psgps_status psgps_semigroup_by_gaps(const struct psgps_cone *cone,
                                          struct psgps_points gaps,
                                          const struct psgps_options *options,
                                          struct psgps_semigroup **out);

// The cone is the one that the generators span. Infinitely many gaps give PSGPS_INFINITE.
enum psgps_status psgps_semigroup_by_generators(struct psgps_points generators,
                                                const struct psgps_order *order,
                                                const struct psgps_options *options,
                                                struct psgps_semigroup **out);

// Whether the generators leave finitely many gaps in the cone that they span.
enum psgps_status psgps_generates_c_semigroup(struct psgps_points generators,
                                              const struct psgps_options *options,
                                              bool *out);

// 0 and the points after `f`.
enum psgps_status psgps_semigroup_ordinary(const struct psgps_cone *cone,
                                           struct psgps_points f,
                                           const struct psgps_options *options,
                                           struct psgps_semigroup **out);

enum psgps_status psgps_semigroup_without_generator(const struct psgps_semigroup *s,
                                                    struct psgps_points a,
                                                    const struct psgps_options *options,
                                                    struct psgps_semigroup **out);

enum psgps_status psgps_semigroup_with_special_gap(const struct psgps_semigroup *s,
                                                   struct psgps_points x,
                                                   const struct psgps_options *options,
                                                   struct psgps_semigroup **out);

// Both must have the same cone and order.
enum psgps_status psgps_semigroup_intersection(const struct psgps_semigroup *s,
                                               const struct psgps_semigroup *t,
                                               const struct psgps_options *options,
                                               struct psgps_semigroup **out);

// The points x of the cone for which d x is an element.
enum psgps_status psgps_semigroup_quotient(const struct psgps_semigroup *s,
                                           int64_t d,
                                           const struct psgps_options *options,
                                           struct psgps_semigroup **out);

void psgps_semigroup_free(struct psgps_semigroup *semigroup);

enum psgps_status psgps_semigroup_cone(const struct psgps_semigroup *s, struct psgps_cone **out);

enum psgps_status psgps_semigroup_contains(const struct psgps_semigroup *s,
                                           struct psgps_points x,
                                           bool *out);

// Whether `t` is a subset of `s`.
enum psgps_status psgps_semigroup_includes(const struct psgps_semigroup *s,
                                           const struct psgps_semigroup *t,
                                           bool *out);

// Their count is the genus.
enum psgps_status psgps_semigroup_gaps(const struct psgps_semigroup *s,
                                       const struct psgps_options *options,
                                       struct psgps_points *out);

// The minimal generators; their count is the embedding dimension.
enum psgps_status psgps_semigroup_generators(const struct psgps_semigroup *s,
                                             const struct psgps_options *options,
                                             struct psgps_points *out);

// The largest gap, or (-1, ..., -1) if there is none.
enum psgps_status psgps_semigroup_frobenius(const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            struct psgps_points *out);

// The least non-zero element.
enum psgps_status psgps_semigroup_multiplicity(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               struct psgps_points *out);

// The elements before the Frobenius element.
enum psgps_status psgps_semigroup_small_elements(const struct psgps_semigroup *s,
                                                 const struct psgps_options *options,
                                                 struct psgps_points *out);

enum psgps_status psgps_semigroup_special_gaps(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               struct psgps_points *out);

enum psgps_status psgps_semigroup_pseudo_frobenius(const struct psgps_semigroup *s,
                                                   const struct psgps_options *options,
                                                   struct psgps_points *out);

// The elements a for which a - b is a gap.
enum psgps_status psgps_semigroup_apery_set(const struct psgps_semigroup *s,
                                            struct psgps_points b,
                                            const struct psgps_options *options,
                                            struct psgps_points *out);

// The chosen semigroup in the orbit of `s`, under the symmetries of its cone that map P to itself.
// A zeroed `p` stands for no P.
enum psgps_status psgps_semigroup_canonical(const struct psgps_semigroup *s,
                                            struct psgps_points p,
                                            const struct psgps_options *options,
                                            struct psgps_semigroup **out);

// A minimal generator a with no a + p in `s`, or no point if `s` is a P-semigroup.
enum psgps_status psgps_semigroup_obstruction(const struct psgps_semigroup *s,
                                              struct psgps_points p,
                                              const struct psgps_options *options,
                                              struct psgps_points *out);

// As psgps_semigroup_obstruction, for the affine semigroup that any generators generate.
enum psgps_status psgps_affine_obstruction(struct psgps_points generators,
                                           struct psgps_points p,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

// PSGPS_REDUCIBLE, or else PSGPS_SYMMETRIC or PSGPS_PSEUDO_SYMMETRIC.
enum psgps_status psgps_semigroup_symmetry(const struct psgps_semigroup *s,
                                           const struct psgps_options *options,
                                           int64_t *out);

// The gap sets of an irredundant decomposition into irreducible semigroups.
enum psgps_status psgps_semigroup_irreducible_components(const struct psgps_semigroup *s,
                                                         const struct psgps_options *options,
                                                         struct psgps_sets *out);

// The same, with as few parts as there can be.
enum psgps_status psgps_semigroup_shortest_irreducible_components(const struct psgps_semigroup *s,
                                                                  const struct psgps_options *options,
                                                                  struct psgps_sets *out);

// The `count` least elements, from 0 on, in the order of the cone. An order in which infinitely many
// points come before another gives PSGPS_INFINITE.
enum psgps_status psgps_semigroup_first_elements(const struct psgps_semigroup *s,
                                                 size_t count,
                                                 const struct psgps_options *options,
                                                 struct psgps_points *out);

// For each gap set of a numerical semigroup, such as a list of members has, its minimal generators.
enum psgps_status psgps_numerical_generators(const struct psgps_sets *gaps,
                                             const struct psgps_options *options,
                                             struct psgps_sets *out);

// e n - n - g, with e generators, n small elements and g gaps.
enum psgps_status psgps_semigroup_wilf_number(const struct psgps_semigroup *s,
                                              const struct psgps_options *options,
                                              int64_t *out);

// e n' - d c, in N^d: c points are coordinatewise at most some gap, and n' of them are elements.
enum psgps_status psgps_semigroup_generalized_wilf_number(const struct psgps_semigroup *s,
                                                          const struct psgps_options *options,
                                                          int64_t *out);

// In N only: one more than the Frobenius number.
enum psgps_status psgps_semigroup_conductor(const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            int64_t *out);

// In N only: the conductor divided by the multiplicity, rounded up.
enum psgps_status psgps_semigroup_depth(const struct psgps_semigroup *s,
                                        const struct psgps_options *options,
                                        int64_t *out);

// In N only: l n + q r - c, with l generators and n elements below the conductor c, r other
// generators, and depth q.
enum psgps_status psgps_semigroup_eliahou_number(const struct psgps_semigroup *s,
                                                 const struct psgps_options *options,
                                                 int64_t *out);

// In N only: whether 2 u - s is an element for all elements s <= u.
enum psgps_status psgps_semigroup_is_arf(const struct psgps_semigroup *s,
                                         const struct psgps_options *options,
                                         bool *out);

// In N only: whether, with an element, its sum with the gcd of the elements up to it is one.
enum psgps_status psgps_semigroup_is_saturated(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               bool *out);

// In N only: whether twice the genus is the Frobenius number plus the type.
enum psgps_status psgps_semigroup_is_almost_symmetric(const struct psgps_semigroup *s,
                                                      const struct psgps_options *options,
                                                      bool *out);

// In N only: whether there are as many minimal generators as the multiplicity.
enum psgps_status psgps_semigroup_has_maximal_embedding_dimension(const struct psgps_semigroup *s,
                                                                  const struct psgps_options *options,
                                                                  bool *out);

// Part `i` of `n`, counted from 1, of a finite collection.
enum psgps_status psgps_collection_shard(const struct psgps_collection *collection,
                                         size_t i,
                                         size_t n,
                                         const struct psgps_options *options,
                                         struct psgps_collection **out);

// Counts shard `i` of `n` into a file in `directory`, and gives its path (psgps_string_free).
enum psgps_status psgps_count_shard(const struct psgps_collection *collection,
                                    size_t i,
                                    size_t n,
                                    const char *directory,
                                    const struct psgps_options *options,
                                    char **out);

// The numbers of the shards that have no sound file in `directory`; or of the pieces, if that has a cut.
enum psgps_status psgps_missing_shards(const struct psgps_collection *collection,
                                       size_t n,
                                       const char *directory,
                                       const struct psgps_options *options,
                                       struct psgps_points *out);

// The counts by genus, from the files of all the shards or pieces of one collection.
enum psgps_status psgps_merge_shards(const char *directory,
                                     const struct psgps_options *options,
                                     struct psgps_counts *out);

// Cuts the tally by `names`, as in psgps_collection_table_by, into `n` pieces of about equal cost,
// and records that in `directory`, unless it is there. Gives the numbers of the pieces that are
// missing. For sizes, the one name is "genus".
enum psgps_status psgps_cut_into_pieces(const struct psgps_collection *collection,
                                        const char *const *names,
                                        size_t count,
                                        size_t n,
                                        const char *directory,
                                        const struct psgps_options *options,
                                        struct psgps_points *out);

// Counts piece `i` of those `n` into a file in `directory`, and gives its path (psgps_string_free).
enum psgps_status psgps_count_piece(const struct psgps_collection *collection,
                                    size_t i,
                                    size_t n,
                                    const char *directory,
                                    const struct psgps_options *options,
                                    char **out);

// The tally, from the files of all the pieces or shards of one run.
enum psgps_status psgps_merge_tally(const char *directory,
                                    const struct psgps_options *options,
                                    struct psgps_table *out);

// The truth of a statement, or the value of a term. The text is in UTF-8.
enum psgps_status psgps_semigroup_value(const struct psgps_semigroup *s,
                                        const char *text,
                                        const struct psgps_options *options,
                                        struct psgps_value *out);

// The first member of which the statement is false, or no set.
enum psgps_status psgps_collection_counterexample(const struct psgps_collection *collection,
                                                  const char *text,
                                                  const struct psgps_options *options,
                                                  struct psgps_sets *out);

// Frees the table, and zeroes the struct.
void psgps_table_free(struct psgps_table *table);

// A sorted row for each list of values that occurs, with how many members have them.
// PSGPS_FROBENIUS and PSGPS_MULTIPLICITY take d columns, the other invariants one.
enum psgps_status psgps_collection_table(const struct psgps_collection *collection,
                                         const uint32_t *invariants,
                                         size_t count,
                                         const struct psgps_options *options,
                                         struct psgps_table *out);

// The same by the names of invariants and the texts of integer terms, in UTF-8. A term takes one
// column. Unlike psgps_collection_table, this honours the option `checkpoint`.
enum psgps_status psgps_collection_table_by(const struct psgps_collection *collection,
                                            const char *const *names,
                                            size_t count,
                                            const struct psgps_options *options,
                                            struct psgps_table *out);

// Two numbers: the sum of an integer invariant or term over the members, which may begin with a
// minus sign, and the number of members. The mean is their quotient.
enum psgps_status psgps_collection_sum(const struct psgps_collection *collection,
                                       const char *name,
                                       const struct psgps_options *options,
                                       struct psgps_counts *out);

// As psgps_collection_table, with the count as the last entry of its row. Gives PSGPS_LIMIT if a
// count does not fit there.
enum psgps_status psgps_collection_tally(const struct psgps_collection *collection,
                                         const uint32_t *invariants,
                                         size_t count,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

// The points that are a gap of some member, in lexicographic order, each with how many.
enum psgps_status psgps_collection_gap_frequencies(const struct psgps_collection *collection,
                                                   const struct psgps_options *options,
                                                   struct psgps_table *out);

// A formula in DIMACS CNF with one model for each member. Free it with psgps_string_free.
enum psgps_status psgps_collection_dimacs(const struct psgps_collection *collection,
                                          const struct psgps_options *options,
                                          char **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PSGPS_H */
