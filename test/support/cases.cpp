#include "support/cases.hpp"

#include <cstdlib>
#include <string>

namespace ndcl::test {

std::uint64_t case_count(std::uint64_t usual) {
  const char* text = std::getenv("NDCL_CASES");
  return text != nullptr ? std::stoull(text) : usual;
}

}  // namespace ndcl::test
