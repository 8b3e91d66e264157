// psgps: C-semigroups and P-semigroups. SPDX-License-Identifier: GPL-2.0-or-later
//
// - A call that can fail returns a psgps_status. It writes its result only with PSGPS_OK;
//   otherwise psgps_last_error says why.
// - `options` and `order` may be NULL, for the defaults. Any other null pointer gives
//   PSGPS_NULL_POINTER. A pointer that is not null must be valid for its type and count.
// - The library keeps no pointer to the caller's data. Release each result with its
//   psgps_..._free, in any order; these accept NULL.
// - A callback must return to the library. It may not leave by longjmp, by throwing an exception
//   or by ending its thread: that is undefined behaviour, since other threads may still be using
//   the call's stack. To stop a call, return non-zero.
// - Handles never change, so threads may share them.
// - Sets of points come back in lexicographic order, unless a function says otherwise.

#ifndef PSGPS_H
#define PSGPS_H

// Written by cbindgen (`make header`). Do not edit.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The library chooses the way that it expects to be quickest.
#define PSGPS_METHOD_AUTOMATIC 0

// Every member is visited, and no cache is used.
#define PSGPS_METHOD_WALK 1

// Nothing is visited that can be counted.
#define PSGPS_METHOD_COUNT 2

// Added to a method, it has sizes, shards, tables, frequencies and psgps_collection_first_below
// found twice, in different ways. If the two differ, the call gives PSGPS_DISAGREEMENT.
#define PSGPS_VERIFY 65536

// The shape of a key says which fields of psgps_condition hold its value. A flag has no value.
#define PSGPS_SHAPE_FLAG 0

// The value is `number`, which must not be negative.
#define PSGPS_SHAPE_NATURAL 1

// The value is `number`.
#define PSGPS_SHAPE_INTEGER 2

// The value is `points`, which must be one point.
#define PSGPS_SHAPE_POINT 3

// The value is `points`.
#define PSGPS_SHAPE_POINTS 4

// The value is `semigroup`, or `points` if that is NULL.
#define PSGPS_SHAPE_POINTS_OR_SEMIGROUP 5

// The value is `semigroup`.
#define PSGPS_SHAPE_SEMIGROUP 6

// The value is the array `pairs`, of length `pair_count`.
#define PSGPS_SHAPE_PAIRS 7

// The value is the array `statements`, of length `statement_count`.
#define PSGPS_SHAPE_STATEMENTS 8

// Points are compared by the sums of their coordinates, and ties are broken as in PSGPS_ORDER_LEX.
#define PSGPS_ORDER_GRLEX 0

// Points are compared by the sums of their coordinates, and ties are broken in reverse
// lexicographic order.
#define PSGPS_ORDER_GREVLEX 1

// Points are compared by the first coordinate in which they differ.
#define PSGPS_ORDER_LEX 2

// Points are compared by the rows of weights in psgps_order.
#define PSGPS_ORDER_WEIGHTS 3

// The constants from here to PSGPS_WEIGHT are the codes of invariants. psgps_invariant_name gives
// the name under which the manual defines each.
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

// The question is the size, or with names their tally.
#define PSGPS_QUESTION_TALLY 0

// The question is that of psgps_collection_gap_frequencies.
#define PSGPS_QUESTION_FREQUENCIES 1

// The question is a list, a loop or a tree of the members.
#define PSGPS_QUESTION_MEMBERS 2

// The question is the first member, or whether there is one.
#define PSGPS_QUESTION_FIRST 3

// The question is the first member in which one invariant is negative.
#define PSGPS_QUESTION_FIRST_BELOW 4

// The question is that of psgps_collection_exceeds.
#define PSGPS_QUESTION_EXCEEDS 5

// The question is that of psgps_collection_sample.
#define PSGPS_QUESTION_DRAWS 6

// The question is the mean of one invariant or term.
#define PSGPS_QUESTION_MEAN 7

// This and the next two constants are the answers of psgps_semigroup_symmetry.
#define PSGPS_REDUCIBLE 0

#define PSGPS_SYMMETRIC 1

#define PSGPS_PSEUDO_SYMMETRIC 2

// The value is a truth: `number` is 1 for true and 0 for false.
#define PSGPS_VALUE_TRUTH 0

// The value is `number`. In N a point is a number too.
#define PSGPS_VALUE_NUMBER 1

// The value is `point`.
#define PSGPS_VALUE_POINT 2

// How a call ended.
typedef enum psgps_status {
  // The call succeeded, and wrote its result.
  PSGPS_OK = 0,
  // A pointer that the call needs is NULL.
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
  // The fault lies in psgps itself.
  PSGPS_INTERNAL = 8,
  // A result would pass `max_bytes`. Only psgps_last_status gives this; the call itself
  // returns PSGPS_LIMIT.
  PSGPS_TOO_LARGE = 9,
  // The two counts of PSGPS_VERIFY differ.
  PSGPS_DISAGREEMENT = 10,
} psgps_status;

// The finite automaton of a semigroup and a set P.
typedef struct psgps_automaton psgps_automaton;

// The semigroups of a cone that meet some conditions. It holds only its description, so making one
// counts and lists nothing.
typedef struct psgps_collection psgps_collection;

// The integer points of a rational cone in N^d, with a monomial order.
typedef struct psgps_cone psgps_cone;

// A C-semigroup: the integer points of a cone less finitely many gaps, closed under addition. Free
// each one that a call makes with psgps_semigroup_free.
typedef struct psgps_semigroup psgps_semigroup;

// A list of `count` points with `dimension` coordinates each, stored one point after the other. A
// list of numbers has dimension 1.
typedef struct psgps_points {
  const int64_t *coordinates;
  size_t count;
  size_t dimension;
} psgps_points;

// What the progress callback is told about a running call. Later releases may add fields at the
// end.
typedef struct psgps_progress {
  // An estimate of the part that is done, from 0 to 1. It is 0 where there is no estimate.
  double fraction;
  // The time since the call began.
  double seconds_elapsed;
  // An estimate of the time left. It is negative where there is no estimate.
  double seconds_left;
} psgps_progress;

// How a call computes. No option changes a result. Zero the struct, set `size` to its `sizeof`,
// and then set what you need; a field that is 0 has its default.
typedef struct psgps_options {
  size_t size;
  // The most threads that the call uses. The default is the number of cores that the process may
  // use.
  uint64_t threads;
  // The bytes that a call on a collection may hold, beside its result and 256 MiB more. The
  // default is 1 GiB, or a quarter of psgps_memory_limit if that is less.
  uint64_t memory;
  // One of the PSGPS_METHOD constants, to which PSGPS_VERIFY may be added.
  uint32_t method;
  // If this is not 0, the call uses no vector instructions.
  uint32_t portable;
  // This is called about every 20 ms, on the calling thread, and cancels the call by returning
  // non-zero. It must return: it may not longjmp or throw.
  int (*progress)(void *user, const struct psgps_progress *progress);
  // This is passed to `progress` as it is.
  void *user;
  // A directory in which psgps_collection_size, psgps_collection_sizes_by_genus and
  // psgps_collection_table_by keep finished pieces, and from which they resume.
  const char *checkpoint;
} psgps_options;

// A list of sets of points, which are mostly the gap sets of semigroups. Set i has the points
// `indices[j]` of the table `points`, for j from `starts[i]` to before `starts[i + 1]`.
typedef struct psgps_sets {
  struct psgps_points points;
  size_t count;
  const size_t *starts;
  const uint32_t *indices;
} psgps_sets;

// A list of `count` exact integers of any size, each as a string of decimal digits.
typedef struct psgps_counts {
  size_t count;
  const char *const *decimals;
} psgps_counts;

// The most common conditions of a collection; psgps_collection_where adds any others. Zero the
// struct, set `size` to its `sizeof`, and then set the conditions that you want.
typedef struct psgps_query {
  size_t size;
  // The set P for which the members are P-semigroups.
  struct psgps_points p;
  // The Frobenius element of the members, as a list of one point.
  struct psgps_points frobenius;
  // The multiplicity of the members, as a list of one point.
  struct psgps_points multiplicity;
  // The genus of the members. It is read only if `has_genus` is not 0.
  uint64_t genus;
  // The greatest genus of a member. It is read only if `has_max_genus` is not 0.
  uint64_t max_genus;
  uint16_t has_genus;
  uint16_t has_max_genus;
  // If this is not 0, the members are irreducible.
  uint32_t irreducible;
} psgps_query;

// A pattern, as the keys "forbidden" and "forbiddenShapes" take them: a set A of points that are
// elements, and a set B of points that are gaps.
typedef struct psgps_pair {
  struct psgps_points elements;
  struct psgps_points gaps;
} psgps_pair;

// One condition on the members of a collection. Zero the struct, set `size` to its `sizeof`, and
// then set the key and the fields that its shape names.
typedef struct psgps_condition {
  size_t size;
  // The key, as in the record of GAP's CSemigroups, such as "maxDepth". The set P has the key
  // "P".
  const char *key;
  int64_t number;
  struct psgps_points points;
  const struct psgps_semigroup *semigroup;
  const struct psgps_pair *pairs;
  size_t pair_count;
  // The texts of statements in UTF-8, which must all hold.
  const char *const *statements;
  size_t statement_count;
} psgps_condition;

// A monomial order, which decides what the largest gap and the least element are. Where a pointer
// to one is NULL, the order is PSGPS_ORDER_GRLEX.
typedef struct psgps_order {
  // One of the PSGPS_ORDER constants.
  uint32_t kind;
  // Only PSGPS_ORDER_WEIGHTS reads these rows. Points are compared by their products with each
  // row in turn, and ties are broken as in PSGPS_ORDER_LEX.
  struct psgps_points weights;
} psgps_order;

// A rooted tree of semigroups, listed level by level. It is empty if it has no root.
typedef struct psgps_tree {
  // The gap set of each node, beginning with the root.
  struct psgps_sets nodes;
  // For each node, the position of its parent counted from 1, or 0 for the root.
  struct psgps_points parents;
  // For each node, the point that was removed from or added to its parent, or 0 for the root.
  struct psgps_points labels;
} psgps_tree;

// The work of the search for small Wilf or Eliahou numbers: the nodes that it opened, and the
// branches that each of its rules dropped. doc/method.md explains the rules.
typedef struct psgps_search_counters {
  uint64_t nodes;
  uint64_t by_size;
  uint64_t by_profit;
  uint64_t by_lasting_generators;
  uint64_t by_heirs;
  uint64_t by_conditions;
} psgps_search_counters;

// A table of counts. Row i has point i of `values`, and count i of `counts`.
typedef struct psgps_table {
  struct psgps_points values;
  struct psgps_counts counts;
} psgps_table;

// The value of a statement or a term on one semigroup.
typedef struct psgps_value {
  // One of the PSGPS_VALUE constants.
  uint32_t kind;
  int64_t number;
  // This list has one point if the value is a point, and none otherwise. Free it with
  // psgps_points_free.
  struct psgps_points point;
} psgps_value;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Makes the automaton of the semigroup `s` and the set `p`. Free it with psgps_automaton_free.
enum psgps_status psgps_automaton_new(const struct psgps_semigroup *s,
                                      struct psgps_points p,
                                      const struct psgps_options *options,
                                      struct psgps_automaton **out);

// Frees an automaton.
void psgps_automaton_free(struct psgps_automaton *automaton);

// Gives the states that are points, in the cone's order. If there are n of them, then state 0 is
// initial, state n is kappa and state n + 1 is chi.
enum psgps_status psgps_automaton_states(const struct psgps_automaton *automaton,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

// Gives the letters, in the cone's order.
enum psgps_status psgps_automaton_alphabet(const struct psgps_automaton *automaton,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

// Gives the transition table, which has a row for each state and a column for each letter. An
// entry is the number of the next state, counted from 0.
enum psgps_status psgps_automaton_table(const struct psgps_automaton *automaton,
                                        const struct psgps_options *options,
                                        struct psgps_points *out);

// Tells whether the automaton accepts the word, which is a list of points. A word with a point
// that is no letter is not accepted.
enum psgps_status psgps_automaton_accepts(const struct psgps_automaton *automaton,
                                          struct psgps_points word,
                                          bool *out);

// Gives the letters of a shortest accepted word that no letter extends to another, or no points if
// every accepted word can be extended.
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

// The bytes that this process can have at most, going by the machine, its limits, its control
// groups and Slurm. A part of it is a sensible `max_bytes` argument.
uint64_t psgps_memory_limit(void);

// Frees what the library keeps for the calling thread to make later calls quicker: up to 20 MB for
// each of the last four collections that it drew from, and the cones and the semigroup that it
// used last. Handles stay valid, and no result changes. The end of a thread frees these too.
void psgps_release_caches(void);

// Frees points that the library returned, and zeroes the struct.
void psgps_points_free(struct psgps_points *points);

// Frees sets that the library returned, and zeroes the struct.
void psgps_sets_free(struct psgps_sets *sets);

// Frees counts that the library returned, and zeroes the struct.
void psgps_counts_free(struct psgps_counts *counts);

// Frees a text that a call wrote to its argument `out`.
void psgps_string_free(char *text);

// Frees a collection.
void psgps_collection_free(struct psgps_collection *collection);

// Tells whether the collection has finitely many members.
enum psgps_status psgps_collection_is_finite(const struct psgps_collection *collection,
                                             const struct psgps_options *options,
                                             bool *out);

// Tells whether the collection has no member.
enum psgps_status psgps_collection_is_empty(const struct psgps_collection *collection,
                                            const struct psgps_options *options,
                                            bool *out);

// Tells whether the semigroup `s` is a member of the collection.
enum psgps_status psgps_collection_contains(const struct psgps_collection *collection,
                                            const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            bool *out);

// Tells whether `collection` has all the members of `other`. The status is PSGPS_INVALID if both
// are infinite, and neither their conditions nor their first members decide.
enum psgps_status psgps_collection_includes(const struct psgps_collection *collection,
                                            const struct psgps_collection *other,
                                            const struct psgps_options *options,
                                            bool *out);

// Checks that a loop over all the members can end. The status is PSGPS_LIMIT if they are known to
// be too many to visit, and PSGPS_INFINITE if they are infinitely many.
enum psgps_status psgps_collection_check_visit(const struct psgps_collection *collection,
                                               const struct psgps_options *options);

// Tells whether there are more than `bound` members. It counts little more than that many.
enum psgps_status psgps_collection_exceeds(const struct psgps_collection *collection,
                                           uint64_t bound,
                                           const struct psgps_options *options,
                                           bool *out);

// Gives the number of members, as a list of one count. For an infinite collection the status is
// PSGPS_INFINITE.
enum psgps_status psgps_collection_size(const struct psgps_collection *collection,
                                        const struct psgps_options *options,
                                        struct psgps_counts *out);

// Gives the number of members of each genus, from genus 0 on. The list ends at the collection's
// bound on the genus if it has one, and otherwise at the largest genus of a member.
enum psgps_status psgps_collection_sizes_by_genus(const struct psgps_collection *collection,
                                                  const struct psgps_options *options,
                                                  struct psgps_counts *out);

// Returns the key with this number, counted from 0, or NULL past the last. If `shape` is not NULL,
// it gets one of the PSGPS_SHAPE constants. The text must not be freed.
const char *psgps_condition_key(size_t index, uint32_t *shape);

// Makes the collection of the cone's semigroups that meet the query. Free it with
// psgps_collection_free.
enum psgps_status psgps_collection_new(const struct psgps_cone *cone,
                                       const struct psgps_query *query,
                                       struct psgps_collection **out);

// Makes the collection of those members of `collection` that also meet `condition`. A key may be
// given more than once. The group of "upToSymmetry" is that of the P given before it.
enum psgps_status psgps_collection_where(const struct psgps_collection *collection,
                                         const struct psgps_condition *condition,
                                         struct psgps_collection **out);

// Makes the collection of the members that two collections have in common. Both must have the same
// cone and order.
enum psgps_status psgps_collection_intersection(const struct psgps_collection *first,
                                                const struct psgps_collection *second,
                                                struct psgps_collection **out);

// Makes the cone that the vectors of N^d span. Free it with psgps_cone_free.
enum psgps_status psgps_cone_new(struct psgps_points vectors,
                                 const struct psgps_order *order,
                                 const struct psgps_options *options,
                                 struct psgps_cone **out);

// Makes the cone of those points of N^d whose product with every row is at least 0. Free it with
// psgps_cone_free.
enum psgps_status psgps_cone_by_inequalities(struct psgps_points rows,
                                             const struct psgps_order *order,
                                             const struct psgps_options *options,
                                             struct psgps_cone **out);

// Frees a cone. The semigroups and collections that were made in it stay valid.
void psgps_cone_free(struct psgps_cone *cone);

// Gives the primitive vector of each extremal ray.
enum psgps_status psgps_cone_rays(const struct psgps_cone *cone,
                                  const struct psgps_options *options,
                                  struct psgps_points *out);

// Gives rows that define the cone by inequalities: one for each facet, and each equation of its
// span with both signs.
enum psgps_status psgps_cone_hyperplanes(const struct psgps_cone *cone,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

// Gives the Hilbert basis, which is the set of minimal generators of the cone's integer points.
enum psgps_status psgps_cone_hilbert_basis(const struct psgps_cone *cone,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

// Tells whether `x`, a list of one point, lies in the cone.
enum psgps_status psgps_cone_contains(const struct psgps_cone *cone,
                                      struct psgps_points x,
                                      bool *out);

// Returns the name in GAP of the invariant with this code, or NULL past the last. If `is_point` is
// not NULL, it gets whether the values are points. The text must not be freed.
const char *psgps_invariant_name(uint32_t code, bool *is_point);

// Calls `visit` on this thread with the gaps of each member, until it returns non-zero. The gaps
// are valid only until it returns, and it must return: it may not longjmp or throw. An infinite
// collection comes genus by genus.
enum psgps_status psgps_collection_for_each(const struct psgps_collection *collection,
                                            int (*visit)(void *user, const struct psgps_points *gaps),
                                            void *user,
                                            const struct psgps_options *options);

// Gives the gaps of up to `most` members that follow the member `after`, or of the first ones if
// that is NULL. The result is empty only at the end of the collection.
enum psgps_status psgps_collection_batch(const struct psgps_collection *collection,
                                         const struct psgps_semigroup *after,
                                         size_t most,
                                         const struct psgps_options *options,
                                         struct psgps_sets *out);

// Gives the gaps of the first member, or no set if there is none. Where the possible gaps exceed
// the limits, it gives some member, which need not be the first.
enum psgps_status psgps_collection_representative(const struct psgps_collection *collection,
                                                  const struct psgps_options *options,
                                                  struct psgps_sets *out);

// Gives the gaps of the member of least genus whose gaps make the lexicographically least list, or
// no set if there is no member.
enum psgps_status psgps_collection_smallest(const struct psgps_collection *collection,
                                            const struct psgps_options *options,
                                            struct psgps_sets *out);

// Gives the gaps of all the members. If at 160 bytes for a member and 8 for a gap they would pass
// `max_bytes`, none is stored and the status is PSGPS_LIMIT.
enum psgps_status psgps_collection_list(const struct psgps_collection *collection,
                                        size_t max_bytes,
                                        const struct psgps_options *options,
                                        struct psgps_sets *out);

// Gives the gaps of `draws` members, drawn independently and uniformly. The 32 bytes at `seed` fix
// the draws, in every release. For `max_bytes` see psgps_collection_list. The thread keeps up to
// 20 MB to make later draws cheap; see psgps_release_caches.
enum psgps_status psgps_collection_sample(const struct psgps_collection *collection,
                                          const uint8_t *seed,
                                          size_t draws,
                                          size_t max_bytes,
                                          const struct psgps_options *options,
                                          struct psgps_sets *out);

// Gives the members as the tree that the manual describes under PSemigroupTree. For `max_bytes`
// see psgps_collection_list.
enum psgps_status psgps_collection_tree(const struct psgps_collection *collection,
                                        size_t max_bytes,
                                        const struct psgps_options *options,
                                        struct psgps_tree *out);

// Frees a tree that the library returned, and zeroes the struct.
void psgps_tree_free(struct psgps_tree *tree);

// Gives the gaps of the first member whose invariant with the code `which` is less than `bound`,
// or no set if there is none. The invariant must be a number. With PSGPS_WILF and 0, this looks
// for a counterexample to the Wilf inequality.
enum psgps_status psgps_collection_first_below(const struct psgps_collection *collection,
                                               uint32_t which,
                                               int64_t bound,
                                               const struct psgps_options *options,
                                               struct psgps_sets *out);

// Runs the search for all the members of a collection with the key maxWilf, maxGeneralizedWilf or
// maxEliahou, and gives the counts of its work. Those may change from release to release.
enum psgps_status psgps_collection_search_counters(const struct psgps_collection *collection,
                                                   const struct psgps_options *options,
                                                   struct psgps_search_counters *out);

// Describes how a question would be answered under these options, and why, with a sentence on each
// line. `question` is one of the PSGPS_QUESTION constants, and `names` is as in
// psgps_collection_table_by. The text may change from release to release. Free it with
// psgps_string_free.
enum psgps_status psgps_collection_plan(const struct psgps_collection *collection,
                                        uint32_t question,
                                        const char *const *names,
                                        size_t count,
                                        const struct psgps_options *options,
                                        char **out);

// Describes how psgps_collection_includes would be answered. Free the text with psgps_string_free.
enum psgps_status psgps_collection_plan_inclusion(const struct psgps_collection *collection,
                                                  const struct psgps_collection *other,
                                                  const struct psgps_options *options,
                                                  char **out);

// Makes the semigroup of the cone that has these gaps. If what they leave is not closed under
// addition, the message names a sum that shows it.
enum psgps_status psgps_semigroup_by_gaps(const struct psgps_cone *cone,
                                          struct psgps_points gaps,
                                          const struct psgps_options *options,
                                          struct psgps_semigroup **out);

// Makes the semigroup with these generators, in the cone that they span. If they leave infinitely
// many gaps there, the status is PSGPS_INFINITE.
enum psgps_status psgps_semigroup_by_generators(struct psgps_points generators,
                                                const struct psgps_order *order,
                                                const struct psgps_options *options,
                                                struct psgps_semigroup **out);

// Tells whether the generators leave finitely many gaps in the cone that they span.
enum psgps_status psgps_generates_c_semigroup(struct psgps_points generators,
                                              const struct psgps_options *options,
                                              bool *out);

// Makes the semigroup whose elements are 0 and the points of the cone that come after the point
// `f`.
enum psgps_status psgps_semigroup_ordinary(const struct psgps_cone *cone,
                                           struct psgps_points f,
                                           const struct psgps_options *options,
                                           struct psgps_semigroup **out);

// Makes the semigroup that is left when the minimal generator `a` is removed from `s`.
enum psgps_status psgps_semigroup_without_generator(const struct psgps_semigroup *s,
                                                    struct psgps_points a,
                                                    const struct psgps_options *options,
                                                    struct psgps_semigroup **out);

// Makes the semigroup that has the elements of `s` and its special gap `x`.
enum psgps_status psgps_semigroup_with_special_gap(const struct psgps_semigroup *s,
                                                   struct psgps_points x,
                                                   const struct psgps_options *options,
                                                   struct psgps_semigroup **out);

// Makes the intersection of two semigroups, which must have the same cone and order.
enum psgps_status psgps_semigroup_intersection(const struct psgps_semigroup *s,
                                               const struct psgps_semigroup *t,
                                               const struct psgps_options *options,
                                               struct psgps_semigroup **out);

// Makes the semigroup of those points x of the cone for which d x is an element of `s`.
enum psgps_status psgps_semigroup_quotient(const struct psgps_semigroup *s,
                                           int64_t d,
                                           const struct psgps_options *options,
                                           struct psgps_semigroup **out);

// Frees a semigroup.
void psgps_semigroup_free(struct psgps_semigroup *semigroup);

// Gives a new handle for the semigroup's cone. Free it with psgps_cone_free.
enum psgps_status psgps_semigroup_cone(const struct psgps_semigroup *s, struct psgps_cone **out);

// Tells whether `x`, a list of one point, is an element of the semigroup.
enum psgps_status psgps_semigroup_contains(const struct psgps_semigroup *s,
                                           struct psgps_points x,
                                           bool *out);

// Tells whether `t` is a subset of `s`.
enum psgps_status psgps_semigroup_includes(const struct psgps_semigroup *s,
                                           const struct psgps_semigroup *t,
                                           bool *out);

// Gives the gaps. Their number is the genus.
enum psgps_status psgps_semigroup_gaps(const struct psgps_semigroup *s,
                                       const struct psgps_options *options,
                                       struct psgps_points *out);

// Gives the minimal generators. Their number is the embedding dimension.
enum psgps_status psgps_semigroup_generators(const struct psgps_semigroup *s,
                                             const struct psgps_options *options,
                                             struct psgps_points *out);

// Gives the Frobenius element, which is the largest gap, or (-1, ..., -1) if there is no gap.
enum psgps_status psgps_semigroup_frobenius(const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            struct psgps_points *out);

// Gives the multiplicity, which is the least non-zero element.
enum psgps_status psgps_semigroup_multiplicity(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               struct psgps_points *out);

// Gives the elements that come before the Frobenius element.
enum psgps_status psgps_semigroup_small_elements(const struct psgps_semigroup *s,
                                                 const struct psgps_options *options,
                                                 struct psgps_points *out);

// Gives the special gaps, which are those that can be added to the semigroup so that it stays
// closed under addition.
enum psgps_status psgps_semigroup_special_gaps(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               struct psgps_points *out);

// Gives the pseudo-Frobenius elements, which are the gaps whose sum with each non-zero element is
// an element.
enum psgps_status psgps_semigroup_pseudo_frobenius(const struct psgps_semigroup *s,
                                                   const struct psgps_options *options,
                                                   struct psgps_points *out);

// Gives the Apery set for the point `b`: the elements a for which a - b is a gap.
enum psgps_status psgps_semigroup_apery_set(const struct psgps_semigroup *s,
                                            struct psgps_points b,
                                            const struct psgps_options *options,
                                            struct psgps_points *out);

// Makes the semigroup that stands for the orbit of `s` under the symmetries of its cone that map
// the set `p` to itself. A zeroed `p` admits all the symmetries.
enum psgps_status psgps_semigroup_canonical(const struct psgps_semigroup *s,
                                            struct psgps_points p,
                                            const struct psgps_options *options,
                                            struct psgps_semigroup **out);

// Tests whether `s` is a P-semigroup for the set `p`. If it is, this gives no point. Otherwise it
// gives a minimal generator whose sum with no point of `p` is an element.
enum psgps_status psgps_semigroup_obstruction(const struct psgps_semigroup *s,
                                              struct psgps_points p,
                                              const struct psgps_options *options,
                                              struct psgps_points *out);

// Does what psgps_semigroup_obstruction does for the affine semigroup with these generators, which
// may have infinitely many gaps.
enum psgps_status psgps_affine_obstruction(struct psgps_points generators,
                                           struct psgps_points p,
                                           const struct psgps_options *options,
                                           struct psgps_points *out);

// Gives PSGPS_SYMMETRIC or PSGPS_PSEUDO_SYMMETRIC for an irreducible semigroup, and
// PSGPS_REDUCIBLE for any other.
enum psgps_status psgps_semigroup_symmetry(const struct psgps_semigroup *s,
                                           const struct psgps_options *options,
                                           int64_t *out);

// Gives the gap sets of irreducible semigroups whose intersection is `s`, and of which none can be
// left out.
enum psgps_status psgps_semigroup_irreducible_components(const struct psgps_semigroup *s,
                                                         const struct psgps_options *options,
                                                         struct psgps_sets *out);

// Gives the gap sets of as few irreducible semigroups as can have the intersection `s`.
enum psgps_status psgps_semigroup_shortest_irreducible_components(const struct psgps_semigroup *s,
                                                                  const struct psgps_options *options,
                                                                  struct psgps_sets *out);

// Gives the `count` least elements, from 0 on, in the order of the cone. For an order in which
// infinitely many points come before another, the status is PSGPS_INFINITE.
enum psgps_status psgps_semigroup_first_elements(const struct psgps_semigroup *s,
                                                 size_t count,
                                                 const struct psgps_options *options,
                                                 struct psgps_points *out);

// Gives the minimal generators of each numerical semigroup in a list of gap sets, such as
// psgps_collection_list returns.
enum psgps_status psgps_numerical_generators(const struct psgps_sets *gaps,
                                             const struct psgps_options *options,
                                             struct psgps_sets *out);

// Gives the Wilf number e n - (n + g), where e is the embedding dimension, n the number of small
// elements, and g the genus.
enum psgps_status psgps_semigroup_wilf_number(const struct psgps_semigroup *s,
                                              const struct psgps_options *options,
                                              int64_t *out);

// Gives the generalized Wilf number e n - d c of a semigroup in N^d. Here e is the embedding
// dimension, c the number of points that are coordinatewise at most some gap, and n the number of
// elements among those.
enum psgps_status psgps_semigroup_generalized_wilf_number(const struct psgps_semigroup *s,
                                                          const struct psgps_options *options,
                                                          int64_t *out);

// Gives the conductor, which is one more than the Frobenius number. The cone must be N.
enum psgps_status psgps_semigroup_conductor(const struct psgps_semigroup *s,
                                            const struct psgps_options *options,
                                            int64_t *out);

// Gives the depth, which is the conductor divided by the multiplicity, rounded up. The cone must
// be N.
enum psgps_status psgps_semigroup_depth(const struct psgps_semigroup *s,
                                        const struct psgps_options *options,
                                        int64_t *out);

// Gives the Eliahou number l n + q r - c. Here c is the conductor, l and n are the numbers of
// minimal generators and of elements below it, r is the number of the other minimal generators,
// and q is the depth. The cone must be N.
enum psgps_status psgps_semigroup_eliahou_number(const struct psgps_semigroup *s,
                                                 const struct psgps_options *options,
                                                 int64_t *out);

// Tells whether the semigroup is Arf: 2 y - x is an element for all elements x <= y. The cone must
// be N.
enum psgps_status psgps_semigroup_is_arf(const struct psgps_semigroup *s,
                                         const struct psgps_options *options,
                                         bool *out);

// Tells whether the semigroup is saturated: for each element x, the sum of x and the gcd of the
// elements up to x is an element. The cone must be N.
enum psgps_status psgps_semigroup_is_saturated(const struct psgps_semigroup *s,
                                               const struct psgps_options *options,
                                               bool *out);

// Tells whether twice the genus is the Frobenius number plus the type. The cone must be N.
enum psgps_status psgps_semigroup_is_almost_symmetric(const struct psgps_semigroup *s,
                                                      const struct psgps_options *options,
                                                      bool *out);

// Tells whether the number of minimal generators equals the multiplicity. The cone must be N.
enum psgps_status psgps_semigroup_has_maximal_embedding_dimension(const struct psgps_semigroup *s,
                                                                  const struct psgps_options *options,
                                                                  bool *out);

// Makes shard `i`, counted from 1, of the `n` disjoint shards of a finite collection. A shard is a
// collection too, and has the same members in every release.
enum psgps_status psgps_collection_shard(const struct psgps_collection *collection,
                                         size_t i,
                                         size_t n,
                                         const struct psgps_options *options,
                                         struct psgps_collection **out);

// Counts shard `i` of `n` into a file in `directory`, and gives the file's path. Free that with
// psgps_string_free.
enum psgps_status psgps_count_shard(const struct psgps_collection *collection,
                                    size_t i,
                                    size_t n,
                                    const char *directory,
                                    const struct psgps_options *options,
                                    char **out);

// Gives the numbers of those of the `n` shards that have no sound file in `directory`. If the
// directory has a cut, it gives the numbers of the missing pieces instead.
enum psgps_status psgps_missing_shards(const struct psgps_collection *collection,
                                       size_t n,
                                       const char *directory,
                                       const struct psgps_options *options,
                                       struct psgps_points *out);

// Gives the counts by genus, from the files in `directory` of all the shards or pieces of one
// collection.
enum psgps_status psgps_merge_shards(const char *directory,
                                     const struct psgps_options *options,
                                     struct psgps_counts *out);

// Cuts the tally by `names`, as in psgps_collection_table_by, into `n` pieces of about equal cost,
// and records that cut in `directory` unless it is there already. It gives the numbers of the
// pieces that are missing. For sizes, the one name is "genus".
enum psgps_status psgps_cut_into_pieces(const struct psgps_collection *collection,
                                        const char *const *names,
                                        size_t count,
                                        size_t n,
                                        const char *directory,
                                        const struct psgps_options *options,
                                        struct psgps_points *out);

// Counts piece `i` of the `n` that psgps_cut_into_pieces recorded in `directory` into a file
// there, and gives the file's path. Free that with psgps_string_free.
enum psgps_status psgps_count_piece(const struct psgps_collection *collection,
                                    size_t i,
                                    size_t n,
                                    const char *directory,
                                    const struct psgps_options *options,
                                    char **out);

// Gives the tally, from the files in `directory` of all the pieces or shards of one run.
enum psgps_status psgps_merge_tally(const char *directory,
                                    const struct psgps_options *options,
                                    struct psgps_table *out);

// Gives the truth of a statement, or the value of a term, on the semigroup. The text is in UTF-8.
enum psgps_status psgps_semigroup_value(const struct psgps_semigroup *s,
                                        const char *text,
                                        const struct psgps_options *options,
                                        struct psgps_value *out);

// Gives the gaps of the first member of which the statement is false, or no set if it holds of
// all.
enum psgps_status psgps_collection_counterexample(const struct psgps_collection *collection,
                                                  const char *text,
                                                  const struct psgps_options *options,
                                                  struct psgps_sets *out);

// Frees a table that the library returned, and zeroes the struct.
void psgps_table_free(struct psgps_table *table);

// Tallies the members by `count` invariants, given by their codes. The table has a row for each
// list of values that occurs, in ascending order, with the number of members that have it. In N^d,
// PSGPS_FROBENIUS and PSGPS_MULTIPLICITY take d columns, and the other invariants take one.
enum psgps_status psgps_collection_table(const struct psgps_collection *collection,
                                         const uint32_t *invariants,
                                         size_t count,
                                         const struct psgps_options *options,
                                         struct psgps_table *out);

// Tallies the members as psgps_collection_table does, but by the names of invariants and the texts
// of integer terms, in UTF-8. A term takes one column. Unlike psgps_collection_table, this honours
// the option `checkpoint`.
enum psgps_status psgps_collection_table_by(const struct psgps_collection *collection,
                                            const char *const *names,
                                            size_t count,
                                            const struct psgps_options *options,
                                            struct psgps_table *out);

// Gives two numbers: the sum of an integer invariant or term over the members, which may begin
// with a minus sign, and the number of members. The mean is their quotient.
enum psgps_status psgps_collection_sum(const struct psgps_collection *collection,
                                       const char *name,
                                       const struct psgps_options *options,
                                       struct psgps_counts *out);

// Gives the rows of psgps_collection_table as points, each with its count as a last coordinate. If
// a count does not fit there, the status is PSGPS_LIMIT.
enum psgps_status psgps_collection_tally(const struct psgps_collection *collection,
                                         const uint32_t *invariants,
                                         size_t count,
                                         const struct psgps_options *options,
                                         struct psgps_points *out);

// Gives the points that are a gap of some member, in lexicographic order, each with the number of
// members that have it as a gap.
enum psgps_status psgps_collection_gap_frequencies(const struct psgps_collection *collection,
                                                   const struct psgps_options *options,
                                                   struct psgps_table *out);

// Gives a formula in DIMACS CNF that has one model for each member. Free it with
// psgps_string_free.
enum psgps_status psgps_collection_dimacs(const struct psgps_collection *collection,
                                          const struct psgps_options *options,
                                          char **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PSGPS_H */
