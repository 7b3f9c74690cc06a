// Facility location files of the OR-Library:
//
//   sites customers
//   capacity open_cost                    for each site
//   demand cost_1 ... cost_sites          for each customer; a cost is for the whole demand
//
// and the other layout of UflLib, which has neither capacities nor demands:
//
//   FILE: name
//   sites customers 0
//   number open_cost cost_1 ... cost_customers      for each site

#include <algorithm>
#include <string>
#include <utility>

#include "io/formats.hpp"
#include "io/formats/word_reader.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

class OrlibReader {
 public:
  OrlibReader(const Source& source, const ReadOptions& options)
      : words_(source), file_{source.name}, options_(&options), checkpoint_(options) {}

  Instance read() && {
    const std::string_view first = words_.next();
    if (to_lower(first).starts_with("file:")) {
      words_.rest_of_line();
      read_header(words_.next());
      read_by_site();
    } else {
      read_header(first);
      read_sites();
      read_customers();
    }
    if (const std::string_view extra = words_.next(); !extra.empty()) {
      words_.place().fail(quote(extra) + " comes after the " + header() + " that the header promises");
    }
    return std::move(instance_);
  }

 private:
  [[nodiscard]] std::string header() const {
    return std::to_string(sites_) + " sites and " + std::to_string(customers_) + " customers";
  }

  void read_header(std::string_view first) {
    sites_ = words_.count(first, "the number of sites");
    customers_ = words_.count(words_.next(), "the number of customers");
    const Place place = words_.place();
    require_at_most(sites_, limits::max_nodes, "sites", place);
    require_at_most(customers_, limits::max_nodes, "customers", place);
    require_at_most(sites_ + customers_, limits::max_nodes, "nodes", place);
    require_at_most(sites_ * customers_, limits::max_arcs, "arcs", place);
    // A number takes at least a digit and a space.
    if (words_.bytes_left() / 2 < sites_ * customers_ + std::max(sites_, customers_)) {
      place.fail("the header promises " + header() + ", more than the file holds; is it cut off?");
    }
    instance_.nodes.reserve(sites_ + customers_);
  }

  void add_site(double capacity, double open_cost) {
    instance_.nodes.push_back({.id = 's' + std::to_string(instance_.nodes.size() + 1),
                               .site = Site{options_->capacity.value_or(capacity), open_cost}});
  }

  void add_customer(double demand) {
    instance_.nodes.push_back(
        {.id = 'c' + std::to_string(instance_.nodes.size() - sites_ + 1), .demand = demand});
  }

  void add_arc(std::size_t site, std::size_t customer, double unit_cost) {
    checkpoint_.tick();
    Arc& arc = instance_.arcs.emplace_back();
    arc.from = site;
    arc.to = sites_ + customer;
    arc.unit_cost = unit_cost;
  }

  double read_capacity() {
    const std::string_view word = words_.next();
    if (equals_ignoring_case(word, "inf")) return unlimited;
    if (!equals_ignoring_case(word, "capacity")) return words_.amount(word, "a site's capacity");
    if (options_->capacity) return *options_->capacity;
    words_.place().fail("the word " + quote(word) + " stands in place of a number; give one with --capacity");
  }

  void read_sites() {
    for (std::size_t site = 0; site < sites_; ++site) {
      const double capacity = read_capacity();
      add_site(capacity, words_.amount(words_.next(), "a site's opening cost"));
    }
    if (sites_ > 0 && !options_->capacity && all_capacities_are(0)) {
      file_.fail("every site's capacity is 0; give one with --capacity, which may be inf");
    }
  }

  [[nodiscard]] bool all_capacities_are(double capacity) const {
    return std::ranges::all_of(std::span(instance_.nodes).first(sites_),
                               [&](const Node& node) { return node.site->capacity == capacity; });
  }

  void read_customers() {
    instance_.arcs.reserve(sites_ * customers_);
    // Without capacities a demand is only a scale, and some uncapacitated files leave it at 0.
    const double in_place_of_zero = all_capacities_are(unlimited) ? 1 : 0;
    std::size_t zero_demands = 0;
    for (std::size_t customer = 0; customer < customers_; ++customer) {
      const double stated = words_.amount(words_.next(), "a customer's demand");
      const double demand = stated > 0 ? stated : in_place_of_zero;
      zero_demands += stated > 0 ? 0 : 1;
      add_customer(demand);
      for (std::size_t site = 0; site < sites_; ++site) {
        const double cost = words_.amount(words_.next(), "the cost of serving a customer");
        add_arc(site, customer, demand > 0 ? cost / demand : 0);
      }
    }
    if (zero_demands == 0) return;
    report(options_->on_message, Severity::warning,
           file_.describe() + ": the demand is 0 for " + std::to_string(zero_demands) +
               " of the customers; " +
               (in_place_of_zero > 0 ? "it is read as 1, so that each is assigned to a site"
                                     : "they need no site, and their costs are not paid"));
  }

  void read_by_site() {
    words_.rest_of_line();
    std::vector<double> costs;
    for (std::size_t site = 0; site < sites_; ++site) {
      const std::string_view number = words_.next();
      if (words_.count(number, "a site's number") != site + 1) {
        words_.place().fail("a site's number is " + quote(number) + ", but " + std::to_string(site + 1) +
                            " is next");
      }
      add_site(unlimited, words_.amount(words_.next(), "a site's opening cost"));
      for (std::size_t customer = 0; customer < customers_; ++customer) {
        checkpoint_.tick();
        costs.push_back(words_.amount(words_.next(), "the cost of serving a customer"));
      }
    }
    instance_.arcs.reserve(costs.size());
    for (std::size_t customer = 0; customer < customers_; ++customer) {
      add_customer(1);
      for (std::size_t site = 0; site < sites_; ++site)
        add_arc(site, customer, costs[site * customers_ + customer]);
    }
  }

  WordReader words_;
  Place file_;
  const ReadOptions* options_;
  Checkpoint checkpoint_;
  std::size_t sites_ = 0;
  std::size_t customers_ = 0;
  Instance instance_;
};

}  // namespace

Instance read_orlib(const Source& source, const ReadOptions& options) {
  return OrlibReader(source, options).read();
}

}  // namespace ndcl::io
