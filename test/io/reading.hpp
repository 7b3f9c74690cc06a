#pragma once

#include <gmock/gmock.h>

#include <string>
#include <tuple>
#include <vector>

#include "io/formats.hpp"
#include "ndcl/error.hpp"

namespace ndcl::test {

/// A fixture that reads text as if it were a file, and keeps the messages. Few snippets have both a
/// customer and a site, so it drops the warnings of that.
class Reading : public testing::Test {
 protected:
  Reading() {
    options.on_message = [this](Severity /*severity*/, const std::string& text) {
      if (text.find(", as no node has a") == std::string::npos) messages.push_back(text);
    };
  }

  Instance read(const std::string& name, const std::string& bytes) {
    const io::Source source = io::decode_source(name, bytes, options.on_message);
    return io::read_sources({&source, 1}, options);
  }

  /// The error's message, or a text that says that there was none.
  std::string error(const std::string& name, const std::string& bytes) {
    try {
      std::ignore = read(name, bytes);
    } catch (const InputError& caught) {
      return caught.what();
    }
    return "(accepted)";
  }

  ReadOptions options;
  std::vector<std::string> messages;
};

}  // namespace ndcl::test
