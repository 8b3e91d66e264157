// Streams the numerical semigroups up to the given genus through the callback.
#include <stdio.h>
#include <stdlib.h>

#include <psgps.h>

static int count_one(void *user, const psgps_points *gaps) {
  (void)gaps;
  ++*(unsigned long long *)user;
  return 0;
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  psgps_query query = {.size = sizeof query, .has_max_genus = 1};
  query.max_genus = strtoull(arguments[1], NULL, 10);
  psgps_cone *line;
  psgps_collection *collection;
  unsigned long long members = 0;
  if (psgps_cone_new((psgps_points){(int64_t[]){1}, 1, 1}, NULL, NULL, &line) ||
      psgps_collection_new(line, &query, &collection) ||
      psgps_collection_for_each(collection, count_one, &members, NULL)) {
    fprintf(stderr, "%s\n", psgps_last_error());
    return 1;
  }
  printf("%llu\n", members);
  psgps_collection_free(collection);
  psgps_cone_free(line);
  return 0;
}
