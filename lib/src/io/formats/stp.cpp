// Steiner tree files of SteinLib and PACE: sections of lines that each start with a keyword.

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <map>
#include <string>
#include <utility>

#include "io/formats.hpp"
#include "io/formats/word_reader.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  const std::string folded = fold_name(text);
  return std::ranges::any_of(words,
                             [&](std::string_view word) { return folded.find(word) != std::string::npos; });
}

/// Whether the name of a section or of a problem speaks of more than a Steiner tree with prizes.
bool names_variant(std::string_view name) {
  return mentions(name, {"degree", "hop", "profit", "revenue", "budget", "group", "nodeweight", "maximum",
                         "presolve", "obstacle", "delay", "limit", "capacit", "demand", "forest"});
}

class StpReader {
 public:
  StpReader(const Source& source, const ReadOptions& options)
      : words_(source, '#'), file_{source.name}, options_(&options), checkpoint_(options) {}

  Instance read() && {
    while (next_line() && !is("eof")) {
      if (is("33d32945")) {
        words_.rest_of_line();
      } else if (is("section")) {
        read_section(words_.rest_of_line());
      } else {
        words_.place().fail("a line starts with " + quote(keyword_) + ", but SECTION or EOF is expected");
      }
    }
    if (!has_graph_) file_.fail("has no Graph section");
    if (!has_terminals_) file_.fail("has no Terminals section; is it cut off?");
    make_nodes();
    return std::move(instance_);
  }

 private:
  [[nodiscard]] bool is(std::string_view keyword) const { return equals_ignoring_case(keyword_, keyword); }

  /// Moves to the keyword of the next line that is not a comment. False at the end of the file.
  bool next_line() {
    checkpoint_.tick();
    keyword_ = words_.next();
    return !keyword_.empty();
  }

  bool next_line_in_section() {
    if (!next_line() || is("eof") || is("section")) {
      words_.place().fail("the section " + quote(section_) + " has no END; is the file cut off?");
    }
    if (!is("end")) return true;
    words_.rest_of_line();
    return false;
  }

  void expect_line_end() {
    const std::string_view extra = words_.rest_of_line();
    if (extra.empty()) return;
    words_.place().fail(quote(extra) + " is more than a line of " + quote(keyword_) + " takes");
  }

  [[noreturn]] void refuse(std::string_view content) const {
    words_.place().fail(quote(content) +
                        " is not supported: only Steiner tree problems, plain or with prizes, are read");
  }

  void read_section(std::string_view name) {
    section_ = name;
    const std::string kind = fold_name(name);
    if (kind == "graph") return read_graph();
    if (kind == "terminals") return read_terminals();
    if (kind == "coordinates") return read_coordinates();
    if (kind.starts_with("comment")) return read_comment();
    if (names_variant(name) || mentions(name, {"prize"})) refuse(name);
    if (!mentions(name, {"decomposition", "drawing", "solution"})) {
      report(options_->on_message, Severity::warning,
             file_.describe() + ": the unknown section " + quote(name) + " is skipped");
    }
    while (next_line_in_section()) words_.rest_of_line();
  }

  void read_comment() {
    while (next_line_in_section()) {
      std::string_view text = words_.rest_of_line();
      if (text.size() >= 2 && text.starts_with('"') && text.ends_with('"'))
        text = text.substr(1, text.size() - 2);
      if (is("name")) instance_.name = text;
      if (is("problem") && names_variant(text)) refuse(text);
    }
  }

  std::size_t read_count(std::size_t limit, std::string_view items) {
    const std::size_t count = words_.count(words_.next_on_line(), "the number of " + std::string(items));
    if (count > limit) require_at_most(count, limit, items, words_.place());
    return count;
  }

  std::size_t read_node() {
    const std::size_t number = words_.count(words_.next_on_line(), "a node's number");
    if (number >= 1 && number <= nodes_) return number - 1;
    words_.place().fail("node " + std::to_string(number) + " is not among the " + std::to_string(nodes_) +
                        " that a Nodes line declares before it");
  }

  void require_promised(std::optional<std::size_t> promised, std::size_t found,
                        const std::string& items) const {
    if (!promised || *promised == found) return;
    words_.place().fail("the section promises " + std::to_string(*promised) + ' ' + items + ", but holds " +
                        std::to_string(found));
  }

  void enter_once(bool& seen) const {
    if (std::exchange(seen, true)) words_.place().fail("the section " + quote(section_) + " is repeated");
  }

  void read_graph() {
    enter_once(has_graph_);
    std::optional<std::size_t> promised;
    for (; next_line_in_section(); expect_line_end()) {
      if (is("e") || is("a")) {
        read_arc();
      } else if (is("nodes")) {
        if (nodes_ != 0) words_.place().fail("the Nodes line is repeated");
        nodes_ = read_count(limits::max_nodes, "nodes");
      } else if (is("edges") || is("arcs")) {
        promised = promised.value_or(0) + read_count(limits::max_arcs, "arcs");
        constexpr std::size_t shortest_line = 8;
        if (*promised > instance_.arcs.size() + words_.bytes_left() / shortest_line) {
          words_.place().fail(std::to_string(*promised) +
                              " arcs are more than the file holds; is it cut off?");
        }
        instance_.arcs.reserve(std::min(*promised, limits::max_arcs));
      } else {
        refuse(keyword_);
      }
    }
    require_promised(promised, instance_.arcs.size(), "arcs");
  }

  void read_arc() {
    require_at_most(instance_.arcs.size() + 1, limits::max_arcs, "arcs", file_);
    Arc& arc = instance_.arcs.emplace_back();
    arc.two_way = is("e");
    arc.from = read_node();
    arc.to = read_node();
    arc.fixed_cost = words_.amount(words_.next_on_line(), "the weight");
  }

  void read_terminals() {
    enter_once(has_terminals_);
    std::optional<std::size_t> promised;
    for (; next_line_in_section(); expect_line_end()) {
      if (is("t")) {
        terminals_.push_back(read_node());
      } else if (is("tp")) {
        read_prize();
      } else if (is("root") || is("rootp")) {
        if (root_) words_.place().fail("the Root line is repeated");
        root_ = read_node();
      } else if (is("terminals")) {
        promised = read_count(limits::max_nodes, "terminals");
      } else {
        refuse(keyword_);
      }
    }
    // Files differ on whether a root without a T line counts.
    const bool root_is_extra =
        root_ && std::ranges::find(terminals_, *root_) == terminals_.end() && !prizes_.contains(*root_);
    const std::size_t found = terminals_.size() + prizes_.size();
    if (!root_is_extra || promised != found + 1) require_promised(promised, found, "terminals");
  }

  void read_prize() {
    const std::size_t node = read_node();
    if (!prizes_.emplace(node, words_.amount(words_.next_on_line(), "the prize")).second)
      words_.place().fail("node " + std::to_string(node + 1) + " has a prize already");
  }

  /// Positions only serve pictures, so a line that is not a point in a plane or in space is skipped.
  void read_coordinates() {
    for (; next_line_in_section(); words_.rest_of_line()) {
      if (!is("dd") && !is("ddd")) continue;
      const std::size_t node = read_node();
      const auto x = parse_plain_number(words_.next_on_line());
      const auto y = parse_plain_number(words_.next_on_line());
      if (x && y && std::abs(*x) + std::abs(*y) <= limits::max_magnitude)
        positions_.emplace_back(node, Point{*x, *y});
    }
  }

  /// Last, so that a broken file is refused before memory is spent on its header's word.
  void make_nodes() {
    instance_.nodes.reserve(nodes_);
    for (std::size_t number = 1; number <= nodes_; ++number) {
      checkpoint_.tick();
      instance_.nodes.push_back({.id = std::to_string(number)});
    }
    for (const auto& [node, position] : positions_) instance_.nodes[node].position = position;
    for (const auto& [node, prize] : prizes_) {
      instance_.nodes[node].demand = 1;
      instance_.nodes[node].prize = prize;
    }
    for (const std::size_t terminal : terminals_) {
      instance_.nodes[terminal].demand = 1;
      instance_.nodes[terminal].prize.reset();
    }
    if (!root_ && terminals_.empty()) return offer_roots();
    Node& root = instance_.nodes[root_ ? *root_ : terminals_.front()];
    root.demand = 0;
    root.prize.reset();
    root.site = Site{};
  }

  /// A tree without a given root may grow from any one node with a prize.
  void offer_roots() {
    for (const auto& entry : prizes_) instance_.nodes[entry.first].site = Site{};
    if (!prizes_.empty()) instance_.max_sites = 1;
  }

  WordReader words_;
  Place file_;
  const ReadOptions* options_;
  Checkpoint checkpoint_;
  std::string_view keyword_;
  std::string_view section_;
  bool has_graph_ = false;
  bool has_terminals_ = false;
  std::size_t nodes_ = 0;
  std::optional<std::size_t> root_;
  std::vector<std::size_t> terminals_;
  std::map<std::size_t, double> prizes_;
  std::vector<std::pair<std::size_t, Point>> positions_;
  Instance instance_;
};

/// A header may be missing, or promise too few. Storing the arcs to count them could take more memory than
/// there is.
void refuse_too_many_arcs(const Source& source) {
  const std::string_view text = source.text;
  std::size_t arcs = 0;
  for (std::size_t at = 0; text.size() > limits::max_arcs && at + 1 < text.size();) {
    const bool starts_arc = std::string_view("EeAa").find(text[at]) != std::string_view::npos;
    if (starts_arc && (text[at + 1] == ' ' || text[at + 1] == '\t'))
      require_at_most(++arcs, limits::max_arcs, "arcs", {source.name});
    at = text.find_first_not_of(" \t\n", text.find('\n', at));
    if (at == std::string_view::npos) return;
  }
}

}  // namespace

Instance read_stp(const Source& source, const ReadOptions& options) {
  refuse_too_many_arcs(source);
  return StpReader(source, options).read();
}

}  // namespace ndcl::io
