// Makes a half list of clusters with vector instructions.
#pragma once

#include "pair/cluster_list.h"

namespace cac::pair {

// Sorts the clusters, and lists the same pairs as Search::run_half. The clusters' positions must be
// set again afterwards.
void search_clusters(const Atoms &atoms, const int *ids, double reach, Clusters &clusters,
                     ClusterList &found);

}  // namespace cac::pair
