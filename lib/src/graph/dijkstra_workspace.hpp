#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "graph/problem.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// The labels and queue of a Dijkstra search. They live between searches, and starting one costs nothing.
class DijkstraWorkspace {
 public:
  static constexpr int none = -1;

  explicit DijkstraWorkspace(int nodes) : labels_(nodes) {}

  void clear() {
    if (epoch_ >= std::numeric_limits<std::uint32_t>::max() - 4) {
      labels_ = ZeroedArray<Label>(labels_.size());
      epoch_ = 0;
    }
    epoch_ += 2;
    heap_.clear();
    ties_.clear();
    radius_ = -infinity;
  }

  void start_at(int node, double distance = 0) {
    clear();
    offer(node, distance, no_arc);
  }

  /// Labels a node, unless it is settled or has a label as good. `via` is the caller's note of the way.
  void offer(int node, double distance, int via) {
    Label& label = labels_[node];
    if (label.stamp > epoch_ || (label.stamp == epoch_ && label.distance <= distance)) return;
    label = {distance, via, epoch_};
    // Arcs of length zero are common, and need no heap.
    if (distance <= radius_) {
      ties_.push_back(node);
    } else {
      push({distance, node});
    }
  }

  /// Settles and returns the nearest node, or `none`. Among ties, the last one offered comes first.
  int settle() {
    while (!ties_.empty() || !heap_.empty()) {
      int node = 0;
      if (ties_.empty()) {
        node = pop();
      } else {
        node = ties_.back();
        ties_.pop_back();
      }
      Label& label = labels_[node];
      if (label.stamp > epoch_) continue;
      ++label.stamp;
      radius_ = label.distance;
      ++work_;
      return node;
    }
    return none;
  }

  [[nodiscard]] bool reached(int node) const { return labels_[node].stamp >= epoch_; }
  [[nodiscard]] bool settled(int node) const { return labels_[node].stamp > epoch_; }
  [[nodiscard]] double distance(int node) const { return labels_[node].distance; }
  [[nodiscard]] double distance_or(int node, double otherwise) const {
    return reached(node) ? distance(node) : otherwise;
  }
  [[nodiscard]] int via(int node) const { return labels_[node].via; }

  /// Nodes settled so far: the unit in which all work is counted, so that runs repeat exactly.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

 private:
  struct Label {
    double distance;
    int via;
    std::uint32_t stamp;  ///< The epoch if it is reached, and one more once it is settled.
  };
  struct Entry {
    double distance;
    int node;
  };

  void push(Entry entry) {
    std::size_t hole = heap_.size();
    heap_.push_back(entry);
    while (hole > 0 && heap_[(hole - 1) / 2].distance > entry.distance) {
      heap_[hole] = heap_[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    heap_[hole] = entry;
  }

  int pop() {
    const int node = heap_.front().node;
    const Entry last = heap_.back();
    const std::size_t size = heap_.size() - 1;
    std::size_t hole = 0;
    // The last entry stays in place as a sentinel, so choosing a child needs no branch.
    for (std::size_t child = 1; child < size; child = 2 * hole + 1) {
      child += heap_[child + 1].distance < heap_[child].distance ? 1 : 0;
      if (heap_[child].distance >= last.distance) break;
      heap_[hole] = heap_[child];
      hole = child;
    }
    heap_[hole] = last;
    heap_.pop_back();
    return node;
  }

  ZeroedArray<Label> labels_;
  std::vector<Entry> heap_;
  std::vector<int> ties_;
  double radius_ = -infinity;
  std::uint32_t epoch_ = 2;
  std::uint64_t work_ = 0;
};

}  // namespace ndcl
