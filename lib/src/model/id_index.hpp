#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ndcl/instance.hpp"

namespace ndcl {

/// Finds nodes by their ids. It is one array, where std::unordered_map would allocate for each node and copy
/// its id. Each call takes the list of nodes as it is then.
class IdIndex {
 public:
  void reserve(std::size_t count);

  /// Notes that `id` is that of the next node. If an earlier one has it, it returns that one instead.
  [[nodiscard]] std::optional<std::size_t> add(std::string_view id, std::span<const Node> nodes);
  [[nodiscard]] std::optional<std::size_t> find(std::string_view id, std::span<const Node> nodes) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = 0;  ///< Of the node, from 1.
  };

  [[nodiscard]] std::size_t slot_of(std::string_view id, std::uint32_t hash,
                                    std::span<const Node> nodes) const;

  std::vector<Slot> slots_ = std::vector<Slot>(1);
  std::uint32_t count_ = 0;
};

}  // namespace ndcl
