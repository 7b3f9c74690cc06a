// A file must not make ndcl open a URL or another dataset.

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>

#include <cstdlib>

#include "io/descriptor.hpp"
#include "io/gis/files.hpp"

namespace ndcl::test {
namespace {

/// A port of this test's own on the loopback interface. It never answers.
class SilentServer {
 public:
  SilentServer() {
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address_;
    auto* const plain = reinterpret_cast<sockaddr*>(&address_);
    if (::bind(socket_.get(), plain, size) != 0 || ::listen(socket_.get(), SOMAXCONN) != 0 ||
        ::getsockname(socket_.get(), plain, &size) != 0)
      throw std::runtime_error("cannot listen on the loopback interface");
  }

  [[nodiscard]] std::string url() const {
    return "http://127.0.0.1:" + std::to_string(ntohs(address_.sin_port));
  }

  [[nodiscard]] bool was_called() const {
    pollfd request{socket_.get(), POLLIN, 0};
    return ::poll(&request, 1, 0) > 0;
  }

 private:
  io::Descriptor socket_{::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  sockaddr_in address_{};
};

std::string virtual_dataset(const std::string& source) {
  return R"(<OGRVRTDataSource><OGRVRTLayer name="homes"><SrcDataSource>)" + source +
         "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
}

TEST_F(GisFiles, NoFileOpensAUrl) {
  ::setenv("no_proxy", "127.0.0.1", 1);  // A proxy would take the call unseen.
  const SilentServer server;
  const std::string url = server.url();
  folder.write("far.gpkg", virtual_dataset("/vsicurl/" + url + "/homes.geojson"));
  EXPECT_THAT(refusal({"far.gpkg"}), testing::HasSubstr("VRT"));

  folder.write("link.kml", R"(<kml><Document><NetworkLink><Link><href>)" + url +
                               "/more.kml</href></Link></NetworkLink><Placemark><styleUrl>" + url +
                               "/style.kml#a</styleUrl><Point><coordinates>9,48</coordinates></Point>"
                               "</Placemark></Document></kml>");
  EXPECT_EQ(read({"link.kml"}).nodes.size(), 1U);
  EXPECT_THAT(heard, testing::HasSubstr("NetworkLink"));

  for (const std::string& crs :
       {url + "/crs.wkt", "+proj=longlat +ellps=bessel +nadgrids=" + url + "/shift.tif"}) {
    folder.write("crs.geojson", R"({"type": "Point", "coordinates": [9, 48],
                                    "crs": {"type": "name", "properties": {"name": ")" +
                                    crs + "\"}}}");
    EXPECT_THAT(refusal({"streets.geojson", "crs.geojson"}), testing::HasSubstr("known crs"));
  }
  EXPECT_FALSE(server.was_called());

  // The server does notice a call.
  shell("ogrinfo --config GDAL_HTTP_TIMEOUT 1 " + url + "/homes.geojson || true");
  EXPECT_TRUE(server.was_called());
}

TEST_F(GisFiles, NoFileOpensAnotherDataset) {
  const std::string other = folder / "homes.geojson";
  for (const std::string name : {"near.vrt", "near.shp", "near.kml", "near.osm"}) {
    folder.write(name, virtual_dataset(other));
    EXPECT_THAT(refusal({"streets.geojson", name}), testing::HasSubstr("VRT"));
  }
  shell(
      "ogr2ogr near.gpkg streets.geojson && "
      "ogrinfo near.gpkg -oo \"PRELUDE_STATEMENTS=PRAGMA writable_schema = 1\" -sql \""
      "INSERT INTO sqlite_master VALUES ('table', 'far', 'far', 0, "
      "'CREATE VIRTUAL TABLE far USING VirtualOGR(''" +
      other +
      "'')')\" && "
      "ogrinfo near.gpkg -sql \"INSERT INTO gpkg_contents (table_name, data_type) VALUES ('far', "
      "'attributes')\"");
  ASSERT_THAT(folder.read("near.gpkg"), testing::HasSubstr("VirtualOGR"));
  std::string outcome;
  try {
    outcome = to_json(read({"near.gpkg"}));
  } catch (const InputError& error) {
    outcome = error.what();
  }
  EXPECT_THAT(outcome, testing::Not(testing::HasSubstr("mill")));
}

}  // namespace
}  // namespace ndcl::test
