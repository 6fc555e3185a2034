// The time and peak memory of whole programs: costs growth | costs build GRAMMAR | costs grammar GRAMMAR [SENTENCES]

#include "bench/process.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <pdagen/detail/program/console.hpp>

#include <algorithm>
#include <filesystem>
#include <optional>

namespace bench {
namespace {

namespace console = pdagen::detail::console;
namespace fs = std::filesystem;
using console::Status;

const fs::path scratch = PDAGEN_BENCH_BUILD "/scratch";

/// Prints a table, and no figures for a run that did not end as it should.
class Table {
public:
  Table(std::string_view head, std::string_view alignment) { fmt::print("{}\n{}\n", head, alignment); }

  std::string cells(const Cost& cost, std::initializer_list<int> good = {0}) {
    if (std::ranges::count(good, cost.status) != 0) return fmt::format("{:.3f} | {:.1f}", cost.seconds, cost.megabytes);
    status_ = Status::rejected;
    return fmt::format("failed | status {}", cost.status);
  }
  void row(std::string_view label, const Words& command, std::initializer_list<int> good = {0}) {
    fmt::print("| {} | {} |\n", label, cells(measure(command), good));
  }
  Status status() const { return status_; }

private:
  Status status_ = Status::success;
};

/// A grammar in growth/. Its sentences are `piece` n times and then `ending`; with `wrong` after that, they are none.
struct Family {
  std::string name, piece, ending, wrong;
  std::size_t n;
};

std::string write_tape(const Family& family, std::size_t n, bool rejected) {
  std::string path = scratch / fmt::format("tape-{}.txt", n);
  const console::OpenFile file(std::fopen(path.c_str(), "wb"));
  if (file.handle == nullptr) throw console::system_failure("cannot write to " + path);
  console::FileOutput out(file.handle, path);
  for (std::size_t i = 0; i < n; ++i) out << family.piece;
  (out << family.ending << (rejected ? family.wrong : "")).flush();
  return path;
}

void growth_rows(Table& table, const Family& family, bool rejected) {
  const std::string small = write_tape(family, family.n, rejected), large = write_tape(family, 10 * family.n, rejected);
  for (const std::string parser : {"parse", "descent", "table"}) {
    const auto cost_of = [&](const std::string& tape) {
      Words command = {PDAGEN_BENCH_BUILD "/" + family.name + '_' + parser};
      if (parser == "parse") command = {PDAGEN_TOOL, "parse", PDAGEN_BENCH_SOURCES "/growth/" + family.name + ".cfg"};
      command.insert(command.end(), {"--format", "none", tape});
      return measure(command);
    };
    const Cost first = cost_of(small), second = cost_of(large);
    fmt::print("| {} | {} | {} | {} | {} | {} | {:.1f} | {:.1f} |\n", family.name, rejected ? "rejected" : "accepted",
               parser, family.n * family.piece.size(), table.cells(first, {int{rejected}}),
               table.cells(second, {int{rejected}}), second.seconds / first.seconds,
               second.megabytes / first.megabytes);
  }
}

Status growth() {
  const Family families[] = {
      {"deterministic", "(n+n)*n+n+", "n", "+", 100'000},
      {"local", "iixex", "x", "e", 20'000},
      {"wild", "b", "b", "?", 40},
  };
  Table table(
      "| Grammar | Input | Parser | n, tokens | s at n | MB at n | s at 10n | MB at 10n | Time grows | Memory grows |",
      "|---|---|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const Family& family : families)
    for (const bool rejected : {false, true}) growth_rows(table, family, rejected);
  return table.status();
}

Words generating(const std::string& grammar, const std::string& backend) {
  return {PDAGEN_TOOL, "generate", grammar, "-o", scratch, "--name", "parser", "--backend", backend};
}

Status build_cost(const std::string& grammar) {
  Table table("| Step | s | MB |", "|---|--:|--:|");
  for (const std::string backend : {"descent", "table"}) {
    table.row("generate, " + backend, generating(grammar, backend));
    table.row("compile at -O2, " + backend,
              {PDAGEN_COMPILER, "-std=c++17", "-O2", "-c", scratch / "parser.cpp", "-o", scratch / "parser.o"});
  }
  return table.status();
}

/// The sum, over the alternatives of what `transform` gives, of one plus their length. Nothing if it fails.
std::optional<double> size_after(const std::string& grammar, const Words& steps) {
  const std::string path = scratch / "grammar.json";
  Words command = {PDAGEN_TOOL, "transform", grammar, "--format", "json", "-o", path};
  command.insert(command.end(), steps.begin(), steps.end());
  if (run_once(command).status != 0) return std::nullopt;
  const auto result = nlohmann::json::parse(console::read_file(path, pdagen::detail::none));
  std::size_t size = 0;
  for (const nlohmann::json& rule : result.at("rules")) size += 1 + rule.at("rhs").size();
  return static_cast<double>(size);
}

Status command_costs(const std::string& grammar, const Words& sentences) {
  Table table("| Command | s | MB |", "|---|--:|--:|");
  table.row("analyze", {PDAGEN_TOOL, "analyze", grammar});
  table.row("transform ll", {PDAGEN_TOOL, "transform", grammar, "ll"});
  for (const std::string& file : sentences)
    table.row("parse --lines", {PDAGEN_TOOL, "parse", grammar, file, "--lines"}, {0, 1});
  for (const std::string backend : {"descent", "table"})
    table.row("generate, " + backend, generating(grammar, backend));
  // Last, because reading the results makes this process large.
  const std::optional<double> before = size_after(grammar, {}), after = size_after(grammar, {"ll"});
  if (before && after)
    fmt::print("\nSize: {} as written, {} in form ll, a ratio of {:.2f}.\n", *before, *after, *after / *before);
  return table.status();
}

Status run(const Words& words) {
  fs::remove_all(scratch);
  fs::create_directories(scratch);
  if (words == Words{"growth"}) return growth();
  if (words.size() == 2 && words[0] == "build") return build_cost(words[1]);
  if (words.size() >= 2 && words[0] == "grammar") return command_costs(words[1], {words.begin() + 2, words.end()});
  throw console::Failure("the arguments are growth, build GRAMMAR, or grammar GRAMMAR [SENTENCES]");
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
  return bench::console::run_guarded("costs", [&] { return bench::run({argv + 1, argv + argc}); });
}
