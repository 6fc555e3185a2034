#include "tests/fuzz/checks.hpp"

#include "by_descent.hpp"
#include "by_table.hpp"
#include "frontend/read.hpp"
#include "plan/loaded_parser.hpp"
#include "transforms/forms.hpp"

#include <pdagen/detail/program/console.hpp>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

using namespace tool;

LoadedParser load() {
  const std::string path = PDAGEN_FUZZ_FOLDER "/everything.pdg";
  Diagnostics diagnostics;
  const std::string bytes = detail::console::read_file(path, detail::none);
  const WrittenGrammar written = read_grammar(path, bytes, {}, diagnostics);
  return {written, to_form(written, Form::ll, diagnostics), diagnostics};
}

template <class Value> std::string shown(const Result<Value>& result) {
  std::string text = result.has_value() ? to_json(result->root()) : "";
  for (const Error& error : result.errors()) text += to_json(error);
  return text;
}

} // namespace

std::string check_parsers(std::string_view text) {
  static const LoadedParser loaded = load();
  const std::size_t size = text.size();
  const Options options{.recover = size % 8 == 0, .max_errors = 3, .stack_bytes = size % 3 * 2048};
  const auto result = loaded.parse_tree(text, options);
  const std::string wanted = shown(result);
  if (shown(by_descent::parse_tree(text, options)) != wanted || shown(by_table::parse_tree(text, options)) != wanted)
    return "a generated parser differs from " + wanted;
  if (bool(by_descent::recognize(text)) != bool(result) || bool(by_table::recognize(text)) != bool(result))
    return "a generated recogniser differs from " + wanted;
  return {};
}

} // namespace pdagen::test
