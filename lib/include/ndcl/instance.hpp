#pragma once

// The problem: choose sites to open and arcs to build, and route one commodity, so that every demand
// is met at the least total cost. Later releases may append fields to these structs, so set fields by name.

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace ndcl {

/// A capacity, or a time limit, that never binds.
inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Whether the solver decides on a site or an arc (`free`), must pay for it (`open`) or may not use it.
enum class Status { free, open, closed };

struct Point {
  double x = 0;
  double y = 0;
};

/// A column or property of the user's own. The solver ignores it, and the writers give it back.
struct Attribute {
  std::string name{};
  std::string value{};
  bool is_json = false;  ///< `value` is a JSON number, boolean, array or object rather than plain text.
};

/// What makes a node a candidate site.
struct Site {
  double capacity = unlimited;
  double open_cost = 0;
  double supply_cost = 0;  ///< Per unit supplied.
  Status status = Status::free;
};

struct Node {
  std::string id{};  ///< Unique within the instance.
  double demand = 0;
  std::optional<double> penalty{};  ///< Per unit left unserved. Without it, the demand must be met.
  std::optional<Site> site{};
  std::optional<Point> position{};
  std::vector<Attribute> attributes{};

  /// It is served in full or not at all. If not, this counts as a cost. Not together with `penalty`.
  std::optional<double> prize{};
};

struct Arc {
  std::size_t from = 0;  ///< An index into `Instance::nodes`.
  std::size_t to = 0;
  double fixed_cost = 0;
  double unit_cost = 0;
  double capacity = unlimited;
  bool two_way = false;  ///< Flow may run either way, and the fixed cost is paid once.
  Status status = Status::free;
  std::string id{};  ///< A label, or empty.
  std::optional<double> length{};
  std::vector<Point> geometry{};  ///< Its course on a map, both ends included. Empty means straight.
  std::vector<Attribute> attributes{};
};

/// A row of the price list. Each free arc of positive length that carries flow takes exactly one size.
struct Size {
  std::string id{};  ///< Unique within the list.
  double capacity = unlimited;
  double cost_per_length = 0;  ///< On top of the arc's own costs.
};

/// A sign that the input was misread.
struct Warning {
  std::string text{};
  std::vector<Point> places{};  ///< To be marked on the map.
};

struct Instance {
  std::string name{};
  std::vector<Node> nodes{};
  std::vector<Arc> arcs{};
  std::optional<std::size_t> max_sites{};
  std::string crs{};          ///< The name of the positions' coordinate system, or empty if it is not known.
  std::string length_unit{};  ///< Such as "m", if the lengths were measured in a known system.
  std::vector<Warning> warnings{};  ///< Those of reading. The HTML page repeats them.
  std::string credit{};             ///< Whose data it is, for the maps.
  std::vector<Size> sizes{};        ///< In any order. If there are none, arcs take no size.
  bool radial = false;  ///< Each node has at most one feed: one arc with flow into it, or its own site.
};

/// Throws InputError, naming the item and the value, unless the instance is one that `solve` accepts.
void validate(const Instance& instance);

}  // namespace ndcl
