#include "io/formats/json/json_rules.hpp"

#include "io/formats/json/json_file.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/price_list.hpp"
#include "io/record_values.hpp"

namespace ndcl::io {

std::vector<Size> read_json_sizes(const JsonValue& list, const Place& file) {
  if (!list.IsArray()) file.fail("\"sizes\" is " + describe_value(list) + ", but it must be a list");
  PriceList sizes;
  JsonFields fields;
  Place place{file.file, "sizes["};
  for (const JsonValue& row : list.GetArray()) {
    if (!row.IsObject()) place.fail("is " + describe_value(row) + ", but it must be an object");
    sizes.add(fields.of(row), place);
    ++place.number;
  }
  return std::move(sizes).finish(file);
}

bool read_radial(const Field& field, const Place& file) {
  RecordValues values(file, {});
  values.set(FieldId::two_way, field);  // Any boolean field will do: a message names the one that was given.
  return values.boolean(FieldId::two_way).value_or(false);
}

std::string sizes_as_json(const std::vector<Size>& sizes) {
  std::string out = "[";
  for (const Size& size : sizes) {
    if (&size != sizes.data()) out += ", ";
    JsonObject(out).size(size).close();
  }
  return out + ']';
}

}  // namespace ndcl::io
