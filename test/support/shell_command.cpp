#include "support/shell_command.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <stdexcept>
#include <thread>
#include <utility>

namespace ndcl::test {

ShellCommand::ShellCommand(const std::filesystem::path& folder, const std::string& command) {
  std::array<std::string, 7> words{
      "sh",           "-c",   R"(cd "$1"; PATH="$2:$PATH"; exec </dev/null >"$3/out" 2>"$3/err"; )" + command,
      "sh",           folder, std::filesystem::path(NDCL_PROGRAM).parent_path(),
      streams_.path()};
  std::array<char*, 8> pointers{};
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  if (::posix_spawnp(&process_, "sh", nullptr, nullptr, pointers.data(), environ) != 0) {
    throw std::runtime_error("cannot start a shell");
  }
}

ShellCommand::~ShellCommand() {
  if (process_ == 0) return;
  send(SIGKILL);
  ::waitpid(process_, nullptr, 0);
}

bool ShellCommand::await_message(std::string_view text) const {
  for (int attempt = 0; attempt < 12000; ++attempt) {
    if (streams_.read("err").find(text) != std::string::npos) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

void ShellCommand::send(int signal) const {
  if (process_ != 0) ::kill(process_, signal);
}

CommandResult ShellCommand::finish() {
  int status = 0;
  ::waitpid(std::exchange(process_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.read("out"),
          streams_.read("err")};
}

}  // namespace ndcl::test
