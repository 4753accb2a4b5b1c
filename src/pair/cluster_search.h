// Makes a half list of clusters with vector instructions.
#pragma once

#include "pair/cluster_list.h"

namespace cac::pair {

// Sorts the clusters, and lists each pair that is within `reach` and has an owned atom. With
// Atoms::newton, a pair with a ghost is listed only if the ghost has the higher of the `ids`, which
// count from 1. All ranks agree on that, whatever the rounding, but no atom may be within reach of
// its own image. The clusters' positions must be set again afterwards.
void search_clusters(const Atoms &atoms, const int *ids, double reach, Clusters &clusters,
                     ClusterList &found);

}  // namespace cac::pair
