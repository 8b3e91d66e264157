// Uses psgps beside the Rust library of neighbour.rs. Each must keep its own allocator.
#include <stdio.h>

#include <psgps.h>

size_t neighbour_blocks(void);
bool neighbour_catches(void);

int main(void) {
  const int64_t one = 1;
  psgps_query query = {.size = sizeof query, .has_genus = 1, .genus = 30};
  psgps_cone *line;
  psgps_collection *collection;
  psgps_counts size;
  if (psgps_cone_new((psgps_points){&one, 1, 1}, NULL, NULL, &line) ||
      psgps_collection_new(line, &query, &collection) ||
      psgps_collection_size(collection, NULL, &size))
    return 1;
  printf("%s members, %zu blocks of the neighbour\n", size.decimals[0], neighbour_blocks());
  return neighbour_catches() && neighbour_blocks() > 0 ? 0 : 1;
}
