#include "tests/engine/parsers.hpp"

namespace pdagen::test {
namespace {

Parser loaded(const GrammarFile& grammar, tool::Form form) {
  const tool::LoadedParser parser = grammar.load(form);
  return {name_of(form), "loaded",
          [=](std::string_view text, Options options) { return parser.recognize(text, options); },
          [=](std::string_view text, Options options) { return parser.parse_tree(text, options); }};
}

template <class T>
std::function<T(std::string_view, Options)> with_stack(T (*function)(std::string_view, const Options&),
                                                       std::size_t stack_bytes) {
  if (function == nullptr) return {};
  return [=](std::string_view text, Options options) {
    options.stack_bytes = stack_bytes;
    return function(text, options);
  };
}

Parser compiled(const CompiledParser& parser, std::size_t stack_bytes) {
  return {std::string(parser.form), std::string(parser.backend) + " with a stack of " + std::to_string(stack_bytes),
          with_stack(parser.recognize, stack_bytes), with_stack(parser.parse_tree, stack_bytes),
          with_stack(parser.value, stack_bytes)};
}

} // namespace

std::vector<Parser> parsers_of(const std::string& name, const GrammarFile& grammar) {
  std::vector<Parser> parsers;
  for (const tool::Form form : grammar.forms()) parsers.push_back(loaded(grammar, form));
  for (const CompiledParser& parser : compiled_parsers()) {
    if (parser.grammar != name) continue;
    parsers.push_back(compiled(parser, Options{}.stack_bytes));
    if (parser.backend != "descent") continue;
    for (const std::size_t stack_bytes : {0, 200}) parsers.push_back(compiled(parser, stack_bytes));
  }
  return parsers;
}

} // namespace pdagen::test
