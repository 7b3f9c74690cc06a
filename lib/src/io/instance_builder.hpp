#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "io/record.hpp"
#include "io/source.hpp"
#include "model/id_index.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Collects nodes and arcs. Refuses missing, repeated and unknown ids, and more items than the limits.
class InstanceBuilder {
 public:
  /// Makes room for so many more.
  void reserve(std::size_t nodes, std::size_t arcs);

  /// Returns the node's index.
  std::size_t add_node(Node node, const Place& place);

  /// Looks up `record.from` and `record.to`, so add the nodes first. Price the record before.
  void add_arc(ArcRecord record, const Place& place);

  /// For an arc whose ends are already indices.
  void add_arc(Arc arc, const Place& place);

  [[nodiscard]] bool has_id(const std::string& id) const {
    return index_of_.find(id, instance_.nodes).has_value();
  }

  /// By its id. Failing that, "1.0" finds "1", and "1" finds "1.0".
  [[nodiscard]] std::optional<std::size_t> find_node(const std::string& id) const;

  /// Move it out when done. Do not change the nodes' ids or order before.
  [[nodiscard]] Instance& instance() { return instance_; }

 private:
  [[nodiscard]] std::size_t end_of_arc(std::string_view field, const std::string& id,
                                       const Place& place) const;

  Instance instance_;
  IdIndex index_of_;
};

}  // namespace ndcl::io
