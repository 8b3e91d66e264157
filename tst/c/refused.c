// Lets the C library refuse every allocation from the n-th of a call on, for many n. The call must
// give its value or PSGPS_RESOURCES, and the next call its value. Link it with GNU ld's --wrap for
// each function that has a __wrap_ here.
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <psgps.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);

// The number of allocations that will still be granted.
static long granted = LONG_MAX;

static bool grants(void) { return __atomic_fetch_sub(&granted, 1, __ATOMIC_RELAXED) > 0; }

void *__wrap_malloc(size_t size) { return grants() ? __real_malloc(size) : NULL; }

void *__wrap_calloc(size_t count, size_t size) {
  return grants() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
  return grants() ? __real_realloc(block, size) : NULL;
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
  return grants() ? __real_posix_memalign(block, alignment, size) : ENOMEM;
}

enum { COUNT, TALLY, DRAWS, LIST, QUESTIONS };

// Asks one question, and writes a number that sums its answer up.
static psgps_status ask(const psgps_collection *collection, int question, long *value) {
  const psgps_options options = {.size = sizeof options, .threads = 2};
  const char *const names[] = {"embeddingDimension"};
  const uint8_t seed[32] = {0};
  psgps_table table = {0};
  psgps_sets sets = {0};
  psgps_status status;
  psgps_release_caches();
  if (question == COUNT)
    status = psgps_collection_size(collection, &options, &table.counts);
  else if (question == TALLY)
    status = psgps_collection_table_by(collection, names, 1, &options, &table);
  else if (question == DRAWS)
    status = psgps_collection_sample(collection, seed, 50, SIZE_MAX, &options, &sets);
  else
    status = psgps_collection_list(collection, SIZE_MAX, &options, &sets);
  *value = 0;
  for (size_t i = 0; i < table.counts.count; i++) *value += atol(table.counts.decimals[i]);
  for (size_t j = 0; sets.count && j < sets.starts[sets.count]; j++) *value += sets.indices[j];
  psgps_table_free(&table);
  psgps_sets_free(&sets);
  return status;
}

int main(void) {
  const int64_t one = 1;
  psgps_query query = {.size = sizeof query, .has_genus = 1, .genus = 20};
  psgps_cone *line;
  psgps_collection *collection;
  if (psgps_cone_new((psgps_points){&one, 1, 1}, NULL, NULL, &line) ||
      psgps_collection_new(line, &query, &collection))
    return 1;
  for (int question = 0; question < QUESTIONS; question++) {
    long right, value, refusals = 0;
    granted = LONG_MAX;
    if (ask(collection, question, &right)) return 1;
    for (long all = LONG_MAX - granted, n = 0; n < all; n += 1 + n / 8) {
      granted = n;
      psgps_status status = ask(collection, question, &value);
      refusals += status == PSGPS_RESOURCES;
      if (status == PSGPS_RESOURCES ? !strstr(psgps_last_error(), "memory")
                                    : status != PSGPS_OK || value != right) {
        printf("question %d, after %ld blocks: status %d\n", question, n, status);
        return 1;
      }
    }
    granted = LONG_MAX;
    if (refusals == 0 || ask(collection, question, &value) || value != right) return 1;
  }
  return 0;
}
