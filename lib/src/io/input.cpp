#include "io/input.hpp"

#include "io/paths.hpp"

namespace ndcl::io {

std::vector<Input> load_inputs(const std::filesystem::path& path, ReadContext& context) {
  std::vector<Input> inputs;
  inputs.push_back({load_source(path, context.options), {layer_name_of(path)}});
  return inputs;
}

}  // namespace ndcl::io
