#include "model/id_index.hpp"

#include <bit>
#include <functional>
#include <utility>

namespace ndcl {
namespace {

/// Ids mostly count up, so those that differ only in their last letter share a line of the cache.
std::uint32_t hash_of_id(std::string_view id) {
  if (id.empty()) return 0;
  const std::size_t of_stem = std::hash<std::string_view>{}(id.substr(0, id.size() - 1));
  return static_cast<std::uint32_t>(of_stem + static_cast<unsigned char>(id.back()));
}

}  // namespace

void IdIndex::reserve(std::size_t count) {
  if (2 * count <= slots_.size()) return;
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count)));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.number == 0) continue;
    std::size_t place = slot.hash & mask;
    while (slots_[place].number != 0) place = (place + 1) & mask;
    slots_[place] = slot;
  }
}

std::size_t IdIndex::slot_of(std::string_view id, std::uint32_t hash, std::span<const Node> nodes) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot& slot = slots_[place];
    if (slot.number == 0 || (slot.hash == hash && nodes[slot.number - 1].id == id)) return place;
  }
}

std::optional<std::size_t> IdIndex::add(std::string_view id, std::span<const Node> nodes) {
  reserve(count_ + std::size_t{1});
  const std::uint32_t hash = hash_of_id(id);
  Slot& slot = slots_[slot_of(id, hash, nodes)];
  if (slot.number != 0) return slot.number - 1;
  slot = {hash, ++count_};
  return std::nullopt;
}

std::optional<std::size_t> IdIndex::find(std::string_view id, std::span<const Node> nodes) const {
  const Slot& slot = slots_[slot_of(id, hash_of_id(id), nodes)];
  return slot.number != 0 ? std::optional<std::size_t>(slot.number - 1) : std::nullopt;
}

}  // namespace ndcl
