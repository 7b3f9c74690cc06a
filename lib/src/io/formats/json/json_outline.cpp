#include "io/formats/json/json_outline.hpp"

#include <array>

#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

/// From the offset of a string's opening quote to that of its closing one, or to the text's end.
std::size_t string_end(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  return std::min(at, text.size());
}

}  // namespace

bool is_json_sequence(std::string_view text) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') {
      at = string_end(text, at);
    } else if (text[at] == '{') {
      ++depth;
    } else if (text[at] == '}' && --depth == 0) {
      const std::string_view rest = trim_start(text.substr(at + 1));
      return rest.starts_with('{') || rest.starts_with('\x1E');
    }
  }
  return false;
}

void refuse_oversized_json(const Source& source) {
  const std::string_view text = source.text;
  if (text.size() < limits::max_nodes) return;
  struct Level {
    std::size_t room = limits::max_arcs;  ///< For more items.
    bool lists_nodes = false;
  };
  std::array<Level, limits::max_nesting + 1> levels{};
  std::size_t depth = 0;
  std::string_view last_string;
  const auto refuse = [&](std::size_t at, bool of_nodes) {
    line_at(source, at)
        .fail(of_nodes ? "there are more nodes than the limit of " + std::to_string(limits::max_nodes)
                       : "a list is longer than the limit of " + std::to_string(limits::max_arcs));
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"') {
      const std::size_t start = at + 1;
      at = string_end(text, at);
      last_string = text.substr(start, at - start);
    } else if (letter == ',') {
      if (--levels[depth].room == 0) refuse(at, levels[depth].lists_nodes);
    } else if (letter == '[' || letter == '{') {
      if (++depth == levels.size()) return;  // The parser reports this.
      const bool lists_nodes = depth == 2 && letter == '[' && equals_ignoring_case(last_string, "nodes");
      levels[depth] = {lists_nodes ? limits::max_nodes : limits::max_arcs, lists_nodes};
    } else if ((letter == ']' || letter == '}') && depth > 0) {
      --depth;
    }
  }
}

}  // namespace ndcl::io
