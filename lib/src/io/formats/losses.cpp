#include "io/formats/losses.hpp"

#include <algorithm>
#include <string>

#include "io/source.hpp"
#include "model/text.hpp"

namespace ndcl::io {

void warn_of_losses(const Instance& instance, std::string_view carrier, std::initializer_list<Loss> losses,
                    const MessageHandler& on_message) {
  const auto warn = [&](const std::string& what) {
    report(on_message, Severity::warning, std::string(carrier) + " has no place for " + what);
  };
  const auto is_bent = [](const Arc& arc) { return arc.geometry.size() > 2; };
  for (const Loss loss : losses) {
    if (loss == Loss::max_sites && instance.max_sites) {
      warn("max_sites: it is dropped; say --max-sites " + std::to_string(*instance.max_sites) +
           " when you read these files");
    } else if (loss == Loss::crs && !instance.crs.empty()) {
      warn("the name of the coordinate system, " + quote(instance.crs) + ": it is dropped");
    } else if (loss == Loss::courses && std::ranges::any_of(instance.arcs, is_bent)) {
      warn("the geometry of arcs: their bends are dropped, and their lengths kept");
    } else if (loss == Loss::sizes && !instance.sizes.empty()) {
      warn("the price list of sizes: it is dropped; say --sizes FILE when you read these files");
    } else if (loss == Loss::radial && instance.radial) {
      warn("radial: it is dropped; say --radial when you read these files");
    }
  }
}

void warn_of_replaced(std::string_view carrier, std::size_t count, const MessageHandler& on_message) {
  if (count == 0) return;
  report(on_message, Severity::warning,
         std::string(carrier) + " has no place for control characters: " + std::to_string(count) +
             " in ids or other text were replaced by U+FFFD");
}

}  // namespace ndcl::io
