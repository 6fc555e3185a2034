#include "bench/contestant.hpp"
#include "by_descent.hpp"
#include "by_table.hpp"
#include "frontend/read.hpp"
#include "grammar/limits.hpp"
#include "plan/loaded_parser.hpp"
#include "transforms/forms.hpp"

#include <pdagen/detail/program/console.hpp>

namespace bench {
namespace {

using namespace pdagen::tool;

LoadedParser load(const std::string& path) {
  Diagnostics diagnostics;
  const std::string bytes = pdagen::detail::console::read_file(path, limits::grammar_file_bytes);
  const WrittenGrammar written = read_grammar(path, bytes, {}, diagnostics);
  return {written, to_form(written, Form::ll, diagnostics), diagnostics};
}

const LoadedParser& loaded() {
  static const LoadedParser parser = load(PDAGEN_BENCH_GRAMMAR);
  return parser;
}

bool parse_in_last_memory(std::string_view text) {
  static pdagen::TreeMemory memory;
  auto tree = by_descent::parse_tree(text, {.tree_memory = &memory});
  if (!tree) return false;
  memory.recycle(std::move(*tree));
  return true;
}

const Contestant contestants[] = {
    {Side::ours, "pdagen descent", "recognises",
     [](std::string_view text) { return bool(by_descent::recognize(text)); }},
    {Side::ours, "pdagen descent", "builds a tree",
     [](std::string_view text) { return bool(by_descent::parse_tree(text)); }},
    {Side::ours, "pdagen descent", "builds it in the last one's memory", parse_in_last_memory},
    {Side::ours, "pdagen table", "recognises", [](std::string_view text) { return bool(by_table::recognize(text)); }},
    {Side::ours, "pdagen table", "builds a tree",
     [](std::string_view text) { return bool(by_table::parse_tree(text)); }},
    {Side::ours, "pdagen parse", "recognises", [](std::string_view text) { return bool(loaded().recognize(text)); }},
    {Side::ours, "pdagen parse", "builds a tree",
     [](std::string_view text) { return bool(loaded().parse_tree(text)); }},
};

} // namespace
} // namespace bench
