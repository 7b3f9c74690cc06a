#pragma once

#include "graph/network.hpp"

namespace ndcl {

/// Which tools pay on a network. That depends on what a link costs to build, against what a typical customer
/// pays for its flow on it.
struct Tactics {
  explicit Tactics(const Network& network);

  bool dicuts = false;
  bool dicuts_before_sites_settle = false;
  /// A probe adds no cuts, so it misjudges links where those matter most.
  bool probes_links = false;
  /// In pure location, probes cost more than they save.
  bool probes_sites = false;
};

}  // namespace ndcl
