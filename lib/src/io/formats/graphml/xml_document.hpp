#pragma once

#include <cstddef>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/source.hpp"

namespace ndcl::io {

/// A parsed XML file that knows its elements' lines. Entities of a DTD are never expanded.
class XmlDocument {
 public:
  /// Refuses bad syntax, repeated attributes and deep nesting.
  explicit XmlDocument(const Source& source);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

  /// Counts on from the last element asked for, so that a pass over the file counts each line once.
  [[nodiscard]] Place place_of(pugi::xml_node element);

 private:
  const Source* source_;
  pugi::xml_document document_;
  std::ptrdiff_t counted_to_ = 0;
  std::size_t line_ = 1;
};

/// The element's name without a namespace prefix.
[[nodiscard]] std::string_view tag_of(pugi::xml_node element);

/// Empty if it is missing.
[[nodiscard]] std::string_view attribute_of(pugi::xml_node element, const char* name);

/// The text that stands directly in the element.
[[nodiscard]] std::string content_of(pugi::xml_node element);

}  // namespace ndcl::io
