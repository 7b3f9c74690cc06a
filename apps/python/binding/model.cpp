// Instances and solutions are opaque. Their fields reach Python as tables and as JSON, so that a new field
// needs no line here.

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "ndcl/bill.hpp"
#include "ndcl/check.hpp"
#include "parts.hpp"

namespace ndcl::python {
namespace {

template <typename Item>
std::set<std::string> own_columns(const std::vector<Item>& items) {
  std::set<std::string> names;
  for (const Item& item : items) {
    for (const Attribute& attribute : item.attributes) names.insert(attribute.name);
  }
  return names;
}

bool has_courses(const Instance& instance) {
  return std::ranges::any_of(instance.arcs, [](const Arc& arc) { return !arc.geometry.empty(); });
}

/// The one part of an instance that its JSON lacks.
using PlainWarnings = std::vector<std::pair<std::string, std::vector<std::pair<double, double>>>>;

PlainWarnings warnings_of(const Instance& instance) {
  PlainWarnings warnings;
  for (const Warning& warning : instance.warnings) {
    warnings.push_back({warning.text, {}});
    for (const Point& place : warning.places) warnings.back().second.emplace_back(place.x, place.y);
  }
  return warnings;
}

void set_warnings(Instance& instance, const PlainWarnings& warnings) {
  instance.warnings.clear();
  for (const auto& [text, places] : warnings) {
    instance.warnings.push_back({.text = text});
    for (const auto& [x, y] : places) instance.warnings.back().places.push_back({x, y});
  }
}

py::list sizes_of(const Instance& instance) {
  py::list rows;
  for (const Size& size : instance.sizes)
    rows.append(py::make_tuple(size.id, size.capacity, size.cost_per_length));
  return rows;
}

py::dict coverage_of(const Instance& instance, const Solution& solution) {
  const Coverage served = coverage(instance, solution);
  const auto share = [](double part, double all) { return all > 0 ? part / all : 1; };
  return py::dict(py::arg("demand") = share(served.demand_served, served.demand),
                  py::arg("customers") = share(static_cast<double>(served.customers_served),
                                               static_cast<double>(served.customers)),
                  py::arg("gain") = served.gain ? std::optional(served.gain->amount) : std::nullopt,
                  py::arg("gain_bound") = served.gain ? served.gain->bound : std::nullopt);
}

/// The whole bill's rows, and the districts' rows with their site's id in front.
py::tuple bill_of(const Instance& instance, const Solution& solution) {
  const Bill bill = bill_of_materials(instance, solution);
  py::list whole;
  py::list districts;
  for (const BillLine& line : bill.lines)
    whole.append(py::make_tuple(line.item, line.kind, line.count, line.length, line.cost));
  for (const District& district : bill.districts) {
    for (const BillLine& line : district.lines)
      districts.append(py::make_tuple(instance.nodes[district.site].id, line.item, line.kind, line.count,
                                      line.length, line.cost));
  }
  return py::make_tuple(whole, districts);
}

py::dict costs(const Instance& instance, const Solution& solution) {
  const CheckReport report = check(instance, solution);
  return py::dict(py::arg("sites") = report.site_cost, py::arg("arcs") = report.arc_cost,
                  py::arg("flow") = report.flow_cost, py::arg("penalties") = report.penalty_cost);
}

}  // namespace

void bind_model(py::module_& module) {
  py::class_<Instance>(module, "Instance")
      .def_readwrite("name", &Instance::name)
      .def_readonly("crs", &Instance::crs)
      .def_readonly("max_sites", &Instance::max_sites)
      .def_readonly("radial", &Instance::radial)
      .def_property_readonly("sizes", sizes_of)
      .def_property_readonly("node_count", [](const Instance& self) { return self.nodes.size(); })
      .def_property_readonly("arc_count", [](const Instance& self) { return self.arcs.size(); })
      .def_property_readonly("has_courses", has_courses)
      .def_property("warnings", warnings_of, set_warnings)
      .def("own_node_columns", [](const Instance& self) { return own_columns(self.nodes); })
      .def("own_arc_columns", [](const Instance& self) { return own_columns(self.arcs); });

  py::enum_<Outcome>(module, "Outcome")
      .value("optimal", Outcome::optimal)
      .value("feasible", Outcome::feasible)
      .value("infeasible", Outcome::infeasible)
      .value("unknown", Outcome::unknown);

  py::enum_<StopReason>(module, "StopReason")
      .value("gap", StopReason::gap)
      .value("time_limit", StopReason::time_limit)
      .value("interrupt", StopReason::interrupt)
      .value("finished", StopReason::finished);

  py::class_<Progress>(module, "Progress", "The best cost and bound at one moment.")
      .def_readonly("seconds", &Progress::seconds)
      .def_readonly("cost", &Progress::cost)
      .def_readonly("lower_bound", &Progress::lower_bound);

  py::class_<Solution>(module, "Solution")
      .def_readonly("status", &Solution::status)
      .def_readonly("stopped_by", &Solution::stopped_by)
      .def_readonly("cost", &Solution::cost)
      .def_readonly("lower_bound", &Solution::lower_bound)
      .def_readonly("gap", &Solution::gap)
      .def_readonly("seconds", &Solution::seconds)
      .def_readonly("history", &Solution::history)
      .def_readonly("cause", &Solution::cause)
      .def_property_readonly("site_count", [](const Solution& self) { return self.sites.size(); });

  module.def("coverage", coverage_of);
  module.def("bill", bill_of);
  module.def("costs", costs);
}

}  // namespace ndcl::python
