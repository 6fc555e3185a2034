// Deletes one token from each of 200 Lua files, and counts the errors that recovery then reports: recovery FOLDER

#include "bench/files.hpp"
#include "by_descent.hpp"

#include <fmt/core.h>
#include <pdagen/detail/program/console.hpp>

#include <map>
#include <random>

namespace {

namespace console = pdagen::detail::console;

constexpr std::size_t files_wanted = 200;

std::vector<pdagen::Span> tokens_of(const std::string& text) {
  std::vector<pdagen::Span> tokens;
  if (const auto tree = by_descent::parse_tree(text))
    tree->root().walk([&](by_descent::Node node) {
      if (node.is_token()) tokens.push_back(node.span());
    });
  return tokens;
}

void measure(const char* folder) {
  std::mt19937 random(1);
  std::vector<std::filesystem::path> files = bench::files_of(folder, ".lua");
  pdagen::Options options;
  options.recover = true;
  std::size_t tried = 0;
  std::map<std::size_t, std::size_t> files_by_errors;
  while (tried < files_wanted && !files.empty()) {
    const auto file = files.begin() + static_cast<std::ptrdiff_t>(random() % files.size());
    std::string text = console::read_file(file->string(), pdagen::detail::none);
    files.erase(file);
    const std::vector<pdagen::Span> tokens = tokens_of(text);
    if (tokens.empty()) continue;
    const pdagen::Span token = tokens[random() % tokens.size()];
    text.replace(token.begin, token.end - token.begin, " ");
    ++files_by_errors[by_descent::recognize(text, options).errors().size()];
    ++tried;
  }
  const std::size_t invalid = tried - files_by_errors[0];
  if (invalid == 0) throw console::Failure(std::string("no Lua file below ") + folder + " became invalid");
  fmt::print("Of {} files with a token deleted, {} became invalid. Exactly one error was reported in {} ({:.1f}%).\n",
             tried, invalid, files_by_errors[1],
             100.0 * static_cast<double>(files_by_errors[1]) / static_cast<double>(invalid));
}

} // namespace

int main(int argc, char** argv) {
  return console::run_guarded("recovery", [&] {
    if (argc != 2) throw console::Failure("the argument is a folder of Lua files");
    measure(argv[1]);
    return console::Status::success;
  });
}
