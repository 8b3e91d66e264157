// The rules of the C interface. Run under valgrind, so that it also tests each free.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <psgps.h>

#define EXPECT(condition)                                                   \
  do {                                                                      \
    if (!(condition)) {                                                     \
      printf("line %d: %s (%s)\n", __LINE__, #condition, psgps_last_error()); \
      exit(1);                                                              \
    }                                                                       \
  } while (0)
#define OK(call) EXPECT((call) == PSGPS_OK)
#define POINTS(dimension, ...)                                              \
  ((psgps_points){(const int64_t[]){__VA_ARGS__},                           \
                  sizeof((int64_t[]){__VA_ARGS__}) / 8 / (dimension), dimension})

static psgps_cone *line;

static psgps_collection *numerical(psgps_query query) {
  psgps_collection *collection;
  query.size = sizeof query;
  OK(psgps_collection_new(line, &query, &collection));
  return collection;
}

static int stop_at_once(void *user, const psgps_progress *progress) {
  *(double *)user = progress->seconds_elapsed;
  return 1;
}

static int count_to_ten(void *user, const psgps_points *gaps) {
  (void)gaps;
  return ++*(int *)user == 10;
}

static void test_bad_arguments(void) {
  psgps_cone *cone = NULL;
  psgps_points points;
  EXPECT(psgps_cone_new(POINTS(1, 1), NULL, NULL, NULL) == PSGPS_NULL_POINTER);
  EXPECT(psgps_cone_new((psgps_points){NULL, 1, 1}, NULL, NULL, &cone) == PSGPS_NULL_POINTER);
  EXPECT(psgps_cone_rays(NULL, NULL, &points) == PSGPS_NULL_POINTER);
  EXPECT(psgps_semigroup_gaps(NULL, NULL, &points) == PSGPS_NULL_POINTER);
  EXPECT(psgps_automaton_table(NULL, NULL, &points) == PSGPS_NULL_POINTER);
  EXPECT(psgps_collection_for_each(NULL, count_to_ten, NULL, NULL) == PSGPS_NULL_POINTER);
  EXPECT(psgps_cone_new(POINTS(2, 1, -1), NULL, NULL, &cone) == PSGPS_INVALID);
  EXPECT(strstr(psgps_last_error(), "negative"));
  EXPECT(psgps_cone_new(POINTS(1, INT64_MIN), NULL, NULL, &cone) == PSGPS_LIMIT);
  EXPECT(psgps_last_status() == PSGPS_LIMIT);
  psgps_points endless = {(const int64_t[]){1}, SIZE_MAX, SIZE_MAX};
  EXPECT(psgps_cone_new(endless, NULL, NULL, &cone) == PSGPS_LIMIT);
  EXPECT(psgps_cone_new(POINTS(1, 1), &(psgps_order){.kind = 9}, NULL, &cone) == PSGPS_INVALID);
  EXPECT(cone == NULL);
  psgps_cone_free(NULL);
  psgps_points_free(NULL);
  psgps_sets_free(&(psgps_sets){.count = 0});
  psgps_counts_free(&(psgps_counts){.count = 0});
}

static void test_structs_can_grow(void) {
  psgps_points points;
  size_t *older = malloc(sizeof *older);
  *older = sizeof *older;
  OK(psgps_cone_rays(line, (psgps_options *)older, &points));
  psgps_points_free(&points);
  free(older);
  struct {
    psgps_options options;
    int64_t later;
  } newer;
  memset(&newer, 0, sizeof newer);
  EXPECT(psgps_cone_rays(line, &newer.options, &points) == PSGPS_INVALID);
  newer.options.size = sizeof newer;
  OK(psgps_cone_rays(line, &newer.options, &points));
  psgps_points_free(&points);
  newer.later = 1;
  EXPECT(psgps_cone_rays(line, &newer.options, &points) == PSGPS_INVALID);
}

static void test_one_semigroup(void) {
  psgps_semigroup *s;
  psgps_automaton *automaton;
  psgps_points points;
  psgps_sets sets;
  bool truth;
  EXPECT(psgps_semigroup_by_generators(POINTS(1, 4, 6), NULL, NULL, &s) == PSGPS_INFINITE);
  OK(psgps_semigroup_by_generators(POINTS(1, 4, 5, 6, 7), NULL, NULL, &s));
  OK(psgps_semigroup_contains(s, POINTS(1, 3), &truth));
  EXPECT(!truth);
  OK(psgps_cone_contains(line, POINTS(1, 3), &truth));
  EXPECT(truth);
  int64_t depth;
  OK(psgps_semigroup_depth(s, NULL, &depth));
  OK(psgps_semigroup_is_arf(s, NULL, &truth));
  EXPECT(depth == 1 && truth);
  OK(psgps_semigroup_irreducible_components(s, NULL, &sets));
  EXPECT(sets.count == 2);
  psgps_sets_free(&sets);
  OK(psgps_automaton_new(s, POINTS(1, 4), NULL, &automaton));
  psgps_semigroup_free(s);
  OK(psgps_automaton_table(automaton, NULL, &points));
  EXPECT(points.count == 3 && points.dimension == 1 && points.coordinates[0] == 1);
  psgps_points_free(&points);
  psgps_automaton_free(automaton);
}

static void test_collections(const char *directory) {
  psgps_collection *all = numerical((psgps_query){.size = 0});
  psgps_counts counts;
  int seen = 0;
  EXPECT(psgps_collection_size(all, NULL, &counts) == PSGPS_INFINITE);
  OK(psgps_collection_for_each(all, count_to_ten, &seen, NULL));
  EXPECT(seen == 10);
  psgps_collection_free(all);

  psgps_collection *far = numerical((psgps_query){.has_genus = 1, .genus = 100});
  double elapsed = 0;
  psgps_options options = {.size = sizeof options, .progress = stop_at_once, .user = &elapsed};
  EXPECT(psgps_collection_size(far, &options, &counts) == PSGPS_CANCELLED && elapsed > 0);
  psgps_collection_free(far);

  psgps_query query = {.p = POINTS(1, 1, 2), .multiplicity = POINTS(1, 300), .frobenius = POINTS(1, 500)};
  psgps_collection *words = numerical(query);
  OK(psgps_collection_size(words, NULL, &counts));
  // The Fibonacci number F(200); src/tests/engines.rs has the reason.
  EXPECT(strcmp(counts.decimals[0], "280571172992510140037611932413038677189525") == 0);
  psgps_counts_free(&counts);
  psgps_collection_free(words);

  psgps_collection *small = numerical((psgps_query){.has_genus = 1, .genus = 5});
  psgps_sets sets;
  psgps_tree tree;
  psgps_points rows;
  EXPECT(psgps_collection_list(small, 100, NULL, &sets) == PSGPS_LIMIT);
  EXPECT(psgps_last_status() == PSGPS_TOO_LARGE);
  OK(psgps_collection_list(small, SIZE_MAX, NULL, &sets));
  EXPECT(sets.count == 12 && sets.starts[12] == 60);
  psgps_sets_free(&sets);
  OK(psgps_collection_sample(small, (uint8_t[32]){1}, 7, SIZE_MAX, NULL, &sets));
  EXPECT(sets.count == 7);
  psgps_sets_free(&sets);
  OK(psgps_collection_first_below(small, PSGPS_EMBEDDING_DIMENSION, 3, NULL, &sets));
  EXPECT(sets.count == 1 && sets.points.coordinates[sets.indices[4]] == 9);
  psgps_sets_free(&sets);
  OK(psgps_collection_tree(small, SIZE_MAX, NULL, &tree));
  EXPECT(tree.nodes.count == 27);
  psgps_tree_free(&tree);
  OK(psgps_collection_tally(small, (uint32_t[]){PSGPS_GENUS}, 1, NULL, &rows));
  EXPECT(rows.count == 1 && rows.coordinates[0] == 5 && rows.coordinates[1] == 12);
  psgps_points_free(&rows);
  for (size_t i = 1; i <= 2; i++) {
    char *path;
    EXPECT(psgps_merge_shards(directory, NULL, &counts) == PSGPS_FILE);
    OK(psgps_count_shard(small, i, 2, directory, NULL, &path));
    psgps_string_free(path);
  }
  OK(psgps_merge_shards(directory, NULL, &counts));
  EXPECT(counts.count == 6 && strcmp(counts.decimals[5], "12") == 0);
  psgps_counts_free(&counts);
  psgps_collection_free(small);
}

static psgps_collection *where(psgps_collection *collection, psgps_condition condition) {
  psgps_collection *narrower;
  condition.size = sizeof condition;
  OK(psgps_collection_where(collection, &condition, &narrower));
  psgps_collection_free(collection);
  return narrower;
}

static void test_conditions(void) {
  psgps_semigroup *s;
  OK(psgps_semigroup_by_generators(POINTS(1, 9, 11), NULL, NULL, &s));
  psgps_collection *over = numerical((psgps_query){.size = 0}), *both;
  over = where(over, (psgps_condition){.key = "containing", .semigroup = s});
  psgps_semigroup_free(s);
  psgps_counts counts;
  OK(psgps_collection_size(over, NULL, &counts));
  EXPECT(strcmp(counts.decimals[0], "1555") == 0);
  psgps_counts_free(&counts);
  bool truth;
  OK(psgps_collection_exceeds(over, 1554, NULL, &truth));
  EXPECT(truth);

  // Of genus 3, that leaves the gaps 1, 2, 4 and 1, 2, 5.
  psgps_collection *few = numerical((psgps_query){.has_genus = 1, .genus = 3});
  psgps_pair pair = {.gaps = POINTS(1, 3)};
  few = where(few, (psgps_condition){.key = "forbidden", .pairs = &pair, .pair_count = 1});
  few = where(few, (psgps_condition){.key = "symmetric"});
  OK(psgps_collection_intersection(over, few, &both));
  psgps_sets sets;
  OK(psgps_collection_representative(both, NULL, &sets));
  EXPECT(sets.count == 1 && sets.points.coordinates[sets.indices[2]] == 5);
  psgps_sets_free(&sets);
  psgps_collection_free(both);

  psgps_condition wrong = {.size = sizeof wrong, .key = "colour"};
  EXPECT(psgps_collection_where(few, &wrong, &both) == PSGPS_INVALID);
  wrong.key = "inside";
  EXPECT(psgps_collection_where(few, &wrong, &both) == PSGPS_NULL_POINTER);
  uint32_t shape;
  EXPECT(strcmp(psgps_condition_key(1, &shape), "genus") == 0 && shape == PSGPS_SHAPE_NATURAL);
  EXPECT(psgps_condition_key(SIZE_MAX, NULL) == NULL);
  psgps_collection_free(few);
  psgps_collection_free(over);
}

static void test_statements(void) {
  const char *texts[] = {"all x, y in M: x + y - 1 in S", "F < 2*m"}, *broken = "g = \xff";
  psgps_collection *family = numerical((psgps_query){.has_genus = 1, .genus = 4}), *refused;
  family = where(family, (psgps_condition){.key = "where", .statements = texts, .statement_count = 2});
  psgps_counts counts;
  OK(psgps_collection_size(family, NULL, &counts));
  EXPECT(strcmp(counts.decimals[0], "3") == 0);
  psgps_counts_free(&counts);
  psgps_sets sets;
  OK(psgps_collection_counterexample(family, "F < 6", NULL, &sets));
  EXPECT(sets.count == 1 && sets.points.coordinates[sets.indices[3]] == 6);
  psgps_sets_free(&sets);
  psgps_condition wrong = {.size = sizeof wrong, .key = "where", .statement_count = 1};
  EXPECT(psgps_collection_where(family, &wrong, &refused) == PSGPS_NULL_POINTER);
  wrong.statements = &broken;
  EXPECT(psgps_collection_where(family, &wrong, &refused) == PSGPS_INVALID);
  EXPECT(psgps_collection_counterexample(family, NULL, NULL, &sets) == PSGPS_NULL_POINTER);
  psgps_collection_free(family);

  psgps_semigroup *s;
  OK(psgps_semigroup_by_generators(POINTS(1, 3, 5), NULL, NULL, &s));
  psgps_value value;
  OK(psgps_semigroup_value(s, "sum(x in Gaps: x)", NULL, &value));
  EXPECT(value.kind == PSGPS_VALUE_NUMBER && value.number == 14);
  psgps_points_free(&value.point);
  bool is_saturated;
  OK(psgps_semigroup_is_saturated(s, NULL, &is_saturated));
  EXPECT(!is_saturated);
  psgps_semigroup_free(s);
}

static void test_symmetry_and_tables(void) {
  psgps_cone *plane;
  OK(psgps_cone_new(POINTS(2, 1, 0, 0, 1), NULL, NULL, &plane));
  psgps_collection *all;
  psgps_query query = {.size = sizeof query, .has_genus = 1, .genus = 3};
  OK(psgps_collection_new(plane, &query, &all));
  psgps_table table;
  OK(psgps_collection_table(all, NULL, 0, NULL, &table));
  EXPECT(table.values.count == 1 && strcmp(table.counts.decimals[0], "23") == 0);
  psgps_table_free(&table);
  OK(psgps_collection_gap_frequencies(all, NULL, &table));
  EXPECT(table.values.dimension == 2 && table.values.count == table.counts.count);
  psgps_table_free(&table);
  char *text;
  OK(psgps_collection_dimacs(all, NULL, &text));
  EXPECT(strstr(text, "\np cnf "));
  psgps_string_free(text);

  psgps_collection *orbits = where(all, (psgps_condition){.key = "upToSymmetry"}), *refused;
  psgps_counts counts;
  psgps_options twice = {.size = sizeof twice, .method = PSGPS_VERIFY};
  OK(psgps_collection_size(orbits, &twice, &counts));
  EXPECT(strcmp(counts.decimals[0], "12") == 0);
  psgps_counts_free(&counts);
  psgps_condition lopsided = {.size = sizeof lopsided, .key = "P", .points = POINTS(2, 1, 0)};
  EXPECT(psgps_collection_where(orbits, &lopsided, &refused) == PSGPS_INVALID);
  bool includes;
  OK(psgps_collection_new(plane, &query, &all));
  OK(psgps_collection_includes(all, orbits, NULL, &includes));
  EXPECT(includes);
  OK(psgps_collection_includes(orbits, all, NULL, &includes));
  EXPECT(!includes);
  OK(psgps_collection_plan_inclusion(all, orbits, NULL, &text));
  EXPECT(strstr(text, "conditions alone"));
  psgps_string_free(text);
  OK(psgps_collection_check_visit(all, NULL));
  const char *type = psgps_invariant_name(PSGPS_TYPE, NULL);
  OK(psgps_collection_plan(all, PSGPS_QUESTION_TALLY, &type, 1, NULL, &text));
  EXPECT(strstr(text, "walk") && strstr(text, "a second variable carries the statistic"));
  psgps_string_free(text);
  EXPECT(psgps_collection_plan(all, 99, NULL, 0, NULL, &text) == PSGPS_INVALID);
  psgps_collection_free(orbits);
  psgps_collection_free(all);

  psgps_semigroup *s, *chosen;
  OK(psgps_semigroup_by_gaps(plane, POINTS(2, 1, 0), NULL, &s));
  OK(psgps_semigroup_canonical(s, (psgps_points){0}, NULL, &chosen));
  psgps_points gaps;
  OK(psgps_semigroup_gaps(chosen, NULL, &gaps));
  EXPECT(gaps.count == 1 && gaps.coordinates[0] == 0 && gaps.coordinates[1] == 1);
  psgps_points_free(&gaps);
  psgps_semigroup_free(chosen);
  psgps_semigroup_free(s);
  psgps_cone_free(plane);
}

static void test_elements(void) {
  psgps_semigroup *s, *half;
  psgps_points points;
  psgps_sets parts, generators;
  OK(psgps_semigroup_ordinary(line, POINTS(1, 27), NULL, &s));
  OK(psgps_semigroup_quotient(s, 2, NULL, &half));
  OK(psgps_semigroup_first_elements(half, 2, NULL, &points));
  EXPECT(points.count == 2 && points.coordinates[1] == 14);
  psgps_points_free(&points);
  psgps_semigroup_free(half);
  EXPECT(psgps_semigroup_quotient(s, 0, NULL, &half) == PSGPS_INVALID);
  OK(psgps_semigroup_shortest_irreducible_components(s, NULL, &parts));
  EXPECT(parts.count == 4);
  psgps_sets_free(&parts);
  psgps_semigroup_free(s);

  // The gaps 1, 2, 4, 7, and then 2 alone.
  psgps_sets gaps = {POINTS(1, 1, 2, 4, 7), 1, (const size_t[]){0, 4, 5}, (const uint32_t[]){0, 1, 2, 3, 1}};
  OK(psgps_numerical_generators(&gaps, NULL, &generators));
  EXPECT(generators.starts[1] == 2 && generators.points.coordinates[generators.indices[1]] == 5);
  psgps_sets_free(&generators);
  gaps.count = 2;
  EXPECT(psgps_numerical_generators(&gaps, NULL, &generators) == PSGPS_INVALID);
}

static void test_statistics(const char *scratch) {
  psgps_collection *family = numerical((psgps_query){.has_genus = 1, .genus = 4});
  const char *names[] = {"count(x in Generators)"};
  psgps_table direct, merged;
  OK(psgps_collection_table_by(family, names, 1, NULL, &direct));
  EXPECT(direct.values.count == 4 && direct.values.coordinates[0] == 2);
  psgps_counts sum;
  OK(psgps_collection_sum(family, "type", NULL, &sum));
  EXPECT(strcmp(sum.decimals[0], "14") == 0 && strcmp(sum.decimals[1], "7") == 0);
  psgps_counts_free(&sum);
  EXPECT(psgps_collection_sum(family, "typo", NULL, &sum) == PSGPS_INVALID);

  char directory[4096], *path;
  snprintf(directory, sizeof directory, "%s/pieces", scratch);
  psgps_points missing;
  OK(psgps_cut_into_pieces(family, names, 1, 2, directory, NULL, &missing));
  EXPECT(missing.count == 2);
  psgps_points_free(&missing);
  for (size_t i = 1; i <= 2; i++) {
    EXPECT(psgps_merge_tally(directory, NULL, &merged) != PSGPS_OK);
    OK(psgps_count_piece(family, i, 2, directory, NULL, &path));
    psgps_string_free(path);
  }
  OK(psgps_merge_tally(directory, NULL, &merged));
  EXPECT(merged.counts.count == 4);
  for (size_t i = 0; i < 4; i++) EXPECT(strcmp(merged.counts.decimals[i], direct.counts.decimals[i]) == 0);
  psgps_table_free(&merged);
  psgps_table_free(&direct);
  psgps_collection_free(family);
}

int main(int count, char **arguments) {
  EXPECT(count == 2);
  OK(psgps_cone_new(POINTS(1, 1), NULL, NULL, &line));
  test_bad_arguments();
  test_structs_can_grow();
  test_one_semigroup();
  test_collections(arguments[1]);
  test_conditions();
  test_statements();
  test_symmetry_and_tables();
  test_elements();
  test_statistics(arguments[1]);
  psgps_cone_free(line);
  return 0;
}
