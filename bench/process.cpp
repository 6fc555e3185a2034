#include "bench/process.hpp"

#include "bench/median.hpp"

#include <pdagen/detail/program/console.hpp>

#include <chrono>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bench {
namespace {

constexpr std::size_t most_runs = 5;
constexpr double enough_seconds = 10;
constexpr rlim_t most_cpu_seconds = 120;

[[noreturn]] void become(Words command, int output = -1) {
  std::vector<char*> argv;
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  if (output >= 0) dup2(output, STDOUT_FILENO);
  const rlimit limit{most_cpu_seconds, most_cpu_seconds};
  setrlimit(RLIMIT_CPU, &limit);
  execvp(argv[0], argv.data());
  _exit(127);
}

} // namespace

Cost run_once(const Words& command) {
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) become(command);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0)
    throw pdagen::detail::console::system_failure("cannot run " + command.front());
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6,
          WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
}

std::string output_of(const Words& command) {
  namespace console = pdagen::detail::console;
  int ends[2];
  const pid_t child = pipe(ends) == 0 ? fork() : -1;
  if (child < 0) throw console::system_failure("cannot run " + command.front());
  if (child == 0) become(command, ends[1]);
  close(ends[1]);
  std::string output;
  char bytes[256];
  for (ssize_t count = 0; (count = read(ends[0], bytes, sizeof bytes)) > 0;) output.append(bytes, bytes + count);
  close(ends[0]);
  int status = 0;
  if (waitpid(child, &status, 0) < 0 || status != 0) throw console::Failure(command.front() + " failed");
  return output;
}

Cost measure(const Words& command) {
  Cost cost;
  std::vector<double> times;
  for (double spent = 0; times.size() < most_runs && spent < enough_seconds; spent += times.back()) {
    const Cost once = run_once(command);
    times.push_back(once.seconds);
    cost = {median(times), std::max(cost.megabytes, once.megabytes), std::max(cost.status, once.status)};
  }
  return cost;
}

} // namespace bench
