// GDAL yields the first way of an .osm.pbf file only after it has indexed every node, so it cannot count
// quickly.

#include <algorithm>

#include "io/formats/gis/osm_tags.hpp"
#include "io/shared_library.hpp"
#include "io/tally/tally.hpp"

namespace ndcl::io {
namespace {

// The numbers of the fields in OpenStreetMap's fileformat.proto and osmformat.proto.
namespace pbf {
constexpr std::uint64_t header_type = 1;
constexpr std::uint64_t header_blob_size = 3;
constexpr std::uint64_t blob_raw = 1;
constexpr std::uint64_t blob_raw_size = 2;
constexpr std::uint64_t blob_zlib = 3;
constexpr std::uint64_t block_strings = 1;
constexpr std::uint64_t block_group = 2;
constexpr std::uint64_t group_dense_nodes = 2;
constexpr std::uint64_t dense_tags = 10;
constexpr std::uint64_t item_keys = 2;
constexpr std::uint64_t item_values = 3;
constexpr std::uint64_t group_way = 3;
constexpr std::uint64_t way_nodes = 8;
constexpr std::uint64_t max_block_bytes = 32 << 20;
}  // namespace pbf

std::uint64_t take_varint(std::string_view& bytes) {
  std::uint64_t value = 0;
  for (unsigned shift = 0; !bytes.empty() && shift < 64; shift += 7) {
    const auto byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    value |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) break;
  }
  return value;
}

std::string_view take_bytes(std::string_view& bytes, std::uint64_t count) {
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(taken.size());
  return taken;
}

/// Walks over a message's fields. This format has only numbers, and bytes with a length.
struct ProtobufFields {
  std::string_view rest;
  std::uint64_t id = 0;
  std::uint64_t number = 0;
  std::string_view bytes{};

  bool next() {
    if (rest.empty()) return false;
    const std::uint64_t key = take_varint(rest);
    const bool has_bytes = key % 8 == 2;
    id = key / 8;
    number = take_varint(rest);
    bytes = take_bytes(rest, has_bytes ? number : 0);
    return has_bytes || key % 8 == 0;
  }
};

ProtobufFields find_protobuf_field(std::string_view message, std::uint64_t id) {
  for (ProtobufFields field{message}; field.next();) {
    if (field.id == id) return field;
  }
  return {};
}

std::string_view unpack_blob(std::string_view blob, std::string& buffer) {
  static SharedLibrary zlib{"libz", 1, 1, "NDCL_ZLIB_LIBRARY"};
  static int (*const uncompress)(char*, unsigned long*, const char*, unsigned long) = zlib["uncompress"];
  const std::string_view packed = find_protobuf_field(blob, pbf::blob_zlib).bytes;
  if (packed.empty() || !zlib.is_usable()) return find_protobuf_field(blob, pbf::blob_raw).bytes;
  unsigned long size = std::min(find_protobuf_field(blob, pbf::blob_raw_size).number, pbf::max_block_bytes);
  buffer.resize(size);
  if (uncompress(buffer.data(), &size, packed.data(), packed.size()) != 0) return {};
  return {buffer.data(), size};
}

class PbfBlock {
 public:
  PbfBlock(std::string_view block, Tally& tally) : block_(block), tally_(&tally) {
    for (ProtobufFields word{find_protobuf_field(block, pbf::block_strings).bytes}; word.next();)
      words_.push_back(word.bytes);
  }

  void count() {
    for (ProtobufFields group{block_}; group.next();) {
      if (group.id != pbf::block_group) continue;
      for (ProtobufFields item{group.bytes}; item.next(); tally_->checkpoint().tick()) {
        if (item.id == pbf::group_dense_nodes) {
          count_dense_nodes(find_protobuf_field(item.bytes, pbf::dense_tags).bytes);
        } else {
          count_item(item.bytes, item.id == pbf::group_way);
        }
      }
    }
  }

 private:
  [[nodiscard]] std::string_view word(std::uint64_t index) const {
    return index < words_.size() ? words_[index] : std::string_view();
  }

  /// Keys and values alternate, and a 0 ends each node's.
  void count_dense_nodes(std::string_view tags) {
    for (; !tags.empty(); tally_->checkpoint().tick()) {
      const std::uint64_t key = take_varint(tags);
      const std::string_view value = key != 0 ? word(take_varint(tags)) : "";
      if (word(key) == "building" && is_building_type(value)) tally_->add_nodes(1);
    }
  }

  void count_item(std::string_view item, bool is_way) {
    const std::string_view all_keys = find_protobuf_field(item, pbf::item_keys).bytes;
    const std::string_view all_values = find_protobuf_field(item, pbf::item_values).bytes;
    const auto value_of = [&](std::string_view key) {
      for (std::string_view keys = all_keys, values = all_values; !keys.empty();) {
        const std::uint64_t value = take_varint(values);
        if (word(take_varint(keys)) == key) return word(value);
      }
      return std::string_view();
    };
    if (is_building_type(value_of("building"))) return tally_->add_nodes(1);
    if (!is_way || !has_street_tags(value_of)) return;
    tally_->add_arcs(1);
    std::uint64_t id = 0;
    for (std::string_view steps = find_protobuf_field(item, pbf::way_nodes).bytes; !steps.empty();) {
      const std::uint64_t step = take_varint(steps);  // Its lowest bit is its sign.
      tally_->add_vertex(id += step % 2 == 0 ? step / 2 : ~(step / 2));
    }
    tally_->end_line();
  }

  std::string_view block_;
  Tally* tally_;
  std::vector<std::string_view> words_;
};

}  // namespace

void tally_osm_pbf(std::string_view bytes, Tally& tally) {
  std::vector<std::string_view> blobs;
  while (!bytes.empty()) {
    std::uint64_t size = 0;
    for (const char byte : take_bytes(bytes, 4)) size = size << 8U | static_cast<unsigned char>(byte);
    const std::string_view header = take_bytes(bytes, size);
    const std::string_view blob =
        take_bytes(bytes, find_protobuf_field(header, pbf::header_blob_size).number);
    if (find_protobuf_field(header, pbf::header_type).bytes == "OSMData") blobs.push_back(blob);
  }
  // The ways come last, after nodes that are most of the file and hardly ever count.
  std::ranges::reverse(blobs);
  std::string buffer;
  for (const std::string_view blob : blobs) PbfBlock(unpack_blob(blob, buffer), tally).count();
}

}  // namespace ndcl::io
