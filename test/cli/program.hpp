#pragma once

#include <gmock/gmock.h>

#include <string>

#include "support/shell_command.hpp"

namespace ndcl::test {

/// A fixture that runs shell commands in a folder with the example two-towns.json as in.json.
class Program : public testing::Test {
 protected:
  Program() { std::filesystem::copy_file(NDCL_DATA_DIR "/two-towns.json", folder / "in.json"); }

  CommandResult run(const std::string& command) { return ShellCommand(folder.path(), command).finish(); }

  /// Returns standard output.
  std::string expect_success(const std::string& command) {
    const CommandResult result = run(command);
    EXPECT_EQ(result.exit_code, 0) << command << '\n' << result.err;
    return result.out;
  }

  void expect_failure(const std::string& command, int exit_code, const std::string& message) {
    const CommandResult result = run(command);
    EXPECT_EQ(result.exit_code, exit_code) << command;
    EXPECT_THAT(result.err, testing::HasSubstr(message)) << command;
  }

  ScratchFolder folder;
};

}  // namespace ndcl::test
