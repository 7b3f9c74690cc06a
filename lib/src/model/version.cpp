#include "ndcl/version.hpp"

namespace ndcl {

std::string_view version() {
  return NDCL_VERSION;
}

}  // namespace ndcl
