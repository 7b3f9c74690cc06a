#pragma once

#include <initializer_list>
#include <string_view>

#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// Parts of an instance that some carrier has no place for.
enum class Loss { max_sites, crs, courses, sizes, radial };

/// Warns of each of these parts that the instance has.
void warn_of_losses(const Instance& instance, std::string_view carrier, std::initializer_list<Loss> losses,
                    const MessageHandler& on_message);

/// Warns if any control characters had to be replaced.
void warn_of_replaced(std::string_view carrier, std::size_t count, const MessageHandler& on_message);

}  // namespace ndcl::io
