#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ndcl/error.hpp"
#include "ndcl/io.hpp"
#include "support/scratch_folder.hpp"

namespace ndcl::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class Outputs : public testing::Test {
 protected:
  ScratchFolder folder;
  Instance instance = read_instance(NDCL_DATA_DIR "/two-towns.json");
};

TEST_F(Outputs, ReplaceAFileButKeepItsPermissionsAndLinks) {
  const auto owner_only = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real.json", "old"), owner_only);
  fs::create_symlink("real.json", folder / "link.json");
  write_instance(folder / "link.json", instance);
  EXPECT_EQ(folder.read("real.json"), to_json(instance));
  EXPECT_TRUE(fs::is_symlink(folder / "link.json"));
  EXPECT_EQ(fs::status(folder / "real.json").permissions(), owner_only);
  EXPECT_THAT(folder.names(), ElementsAre("link.json", "real.json"));
}

TEST_F(Outputs, KeepTheOwnerOfTheFileThatTheyReplace) {
  constexpr uid_t other = 4711;
  const fs::path path = folder.write("theirs.json", "old");
  if (::chown(path.c_str(), other, other) != 0) GTEST_SKIP() << "only root can give a file away";
  write_instance(path, instance);
  struct stat facts {};
  ASSERT_EQ(::stat(path.c_str(), &facts), 0);
  EXPECT_EQ(facts.st_uid, other);
  EXPECT_EQ(facts.st_gid, other);
  EXPECT_EQ(folder.read("theirs.json"), to_json(instance));
}

TEST_F(Outputs, TablesReadBackByThePathThatWroteThem) {
  for (const char* name : {"plan.csv", "tables/"}) {
    write_instance(folder / name, instance);
    Instance copy = read_instance(folder / name);
    copy.name = instance.name;
    EXPECT_EQ(to_json(copy), to_json(instance));
  }
  EXPECT_THAT(folder.names(), ElementsAre("plan-arcs.csv", "plan-nodes.csv", "tables"));
}

TEST_F(Outputs, OneTableIsNotReplacedWithoutTheOther) {
  folder.write("plan-nodes.csv", "old");
  fs::create_directory(folder / "plan-arcs.csv");
  EXPECT_THROW(write_instance(folder / "plan.csv", instance), OutputError);
  EXPECT_EQ(folder.read("plan-nodes.csv"), "old");
  EXPECT_THAT(folder.names(), ElementsAre("plan-arcs.csv", "plan-nodes.csv"));
}

TEST_F(Outputs, CheckingThemLeavesNoTrace) {
  folder.write("old.json", "old");
  check_outputs({folder / "old.json", folder / "new.html", folder / "new.csv", folder / "tables/"});
  EXPECT_THAT(folder.names(), ElementsAre("old.json"));
  EXPECT_EQ(folder.read("old.json"), "old");
}

TEST_F(Outputs, NeverReplaceAnInputHoweverItIsSpelt) {
  const fs::path input = folder.write("in.json", "{}");
  fs::create_directory(folder / "sub");
  fs::create_symlink(input, folder / "soft.json");
  fs::create_hard_link(input, folder / "hard.json");
  for (const char* name : {"in.json", "./in.json", "sub/../in.json", "soft.json", "hard.json"}) {
    EXPECT_THAT([&] { check_outputs({folder / name}, {input}); },
                ThrowsMessage<InputError>(HasSubstr("would overwrite the input")));
  }
  folder.write("sub/nodes.csv", "id");
  EXPECT_THROW(check_outputs({folder / "sub/"}, {folder / "sub"}), InputError);
  EXPECT_THROW(check_outputs({folder / "plan.csv"}, {folder.write("plan-arcs.csv", "from,to")}), InputError);
}

TEST_F(Outputs, MustDifferAndTellTheirFormat) {
  EXPECT_THROW(check_outputs({folder / "a.json", folder / "./a.json"}), InputError);
  EXPECT_THAT([&] { check_outputs({folder / "plan.pdf"}); },
              ThrowsMessage<InputError>(HasSubstr(".geojson")));
}

TEST_F(Outputs, ThatCannotBeWrittenAreNamed) {
  fs::create_directory(folder / "taken.json");
  folder.write("file", "");
  fs::create_symlink("loop.json", folder / "loop.json");
  for (const char* name :
       {"missing/a.json", "missing/tables/", "taken.json", "file/a.json", "file/", "loop.json"}) {
    EXPECT_THAT([&] { check_outputs({folder / name}); }, ThrowsMessage<OutputError>(HasSubstr(name)));
  }
}

}  // namespace
}  // namespace ndcl::test
