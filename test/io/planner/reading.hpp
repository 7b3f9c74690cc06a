#pragma once

// Short ways to read text as a file, and to look at the result.

#include <gmock/gmock.h>

#include <functional>
#include <string>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/planner.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {

/// Options that keep the messages.
struct Listener {
  std::string heard;
  ReadOptions options{.on_message = [this](Severity, const std::string& text) { heard += text + '\n'; }};
};

inline Instance csv(const std::string& nodes, const std::string& arcs, const ReadOptions& options = {}) {
  return read_sources(std::vector{decode_source("nodes.csv", nodes, {}), decode_source("arcs.csv", arcs, {})},
                      options);
}

/// The layers are named a.geojson, b.geojson and so on.
inline Instance geojson(const std::vector<std::string>& layers, const ReadOptions& options = {}) {
  std::vector<Source> sources;
  sources.reserve(layers.size());
  for (const std::string& text : layers) {
    sources.push_back({static_cast<char>('a' + sources.size()) + std::string(".geojson"), text});
  }
  return read_sources(sources, options);
}

inline Instance graphml(const std::string& text, const ReadOptions& options = {}) {
  return read_sources(std::vector<Source>{{"net.graphml", text}}, options);
}

inline std::string refusal(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

/// "from-to" for each arc, with '>' for one that is one-way.
inline std::string arc_list(const Instance& instance) {
  std::string list;
  for (const Arc& arc : instance.arcs) {
    list += instance.nodes[arc.from].id + (arc.two_way ? '-' : '>') + instance.nodes[arc.to].id + ' ';
  }
  return list.substr(0, list.size() - 1);
}

}  // namespace ndcl::io
