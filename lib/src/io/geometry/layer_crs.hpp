#pragma once

#include <span>
#include <string>

#include "io/geometry/features.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// The name of the coordinate system that all layers share, or empty for plane coordinates without a name.
/// Throws InputError if two layers differ.
[[nodiscard]] std::string common_crs(std::span<const Frame> layers, const MessageHandler& on_message);

}  // namespace ndcl::io
