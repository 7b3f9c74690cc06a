#include "lagrange/site_knapsacks.hpp"

#include <algorithm>
#include <functional>

namespace ndcl {

void SiteKnapsacks::fill(std::vector<Commodity>& commodities, const std::vector<double>& capacity) {
  for (std::vector<Offer>& offers : offers_) offers.clear();
  for (int index = 0; index < count_of(commodities); ++index) {
    Commodity& commodity = commodities[index];
    const double worth = commodity.worth.trial;
    const double per_unit = 1 / commodity.demand;
    int position = 0;
    for (const Route& route : commodity.routes) {
      if (route.cost >= worth) break;
      if (capacity[route.site] > 0) {
        offers_[route.site].push_back({(worth - route.cost) * per_unit, commodity.demand, index, position});
      }
      ++position;
    }
    work_ += 0.1 * (position + 1);
  }

  for (int site = 0; site < count_of(offers_); ++site) {
    std::vector<Offer>& offers = offers_[site];
    double overflow = -capacity[site];
    for (const Offer& offer : offers) overflow += offer.amount;
    if (overflow > 0) std::ranges::make_heap(offers, std::greater{}, &Offer::gain_per_unit);
    while (overflow > 0) {
      if (offers.front().amount > overflow) {
        offers.front().amount -= overflow;
        break;
      }
      overflow -= offers.front().amount;
      std::ranges::pop_heap(offers, std::greater{}, &Offer::gain_per_unit);
      offers.pop_back();
    }
    gain_[site] = 0;
    for (const Offer& offer : offers) gain_[site] += offer.gain_per_unit * offer.amount;
  }
}

void SiteKnapsacks::open(int site, std::vector<Commodity>& commodities) const {
  for (const Offer& offer : offers_[site]) {
    Commodity& commodity = commodities[offer.commodity];
    const double share = offer.amount / commodity.demand;
    commodity.routes[offer.route].taken = share;
    commodity.worth.slope -= share;
  }
}

}  // namespace ndcl
