#pragma once

// This is C++17, since it is compiled together with generated parsers.

#include <pdagen/options.hpp>
#include <pdagen/result.hpp>
#include <pdagen/tree.hpp>

#include <sstream>

namespace pdagen::test {

/// A result of `parse_tree`, whatever the parser's enums are.
struct Parsed {
  template <class Syntax>
  Parsed(Result<Tree<Syntax>> result) : errors(result.errors()), skipped(result.skipped()), end(result.end()) {
    if (!result.has_value()) return;
    root = result->root();
    tree = std::shared_ptr<void>(
        new Tree<Syntax>(std::move(*result)), +[](void* owned) { delete static_cast<Tree<Syntax>*>(owned); });
  }

  std::vector<Error> errors;
  std::vector<Skip> skipped;
  std::size_t end;
  std::optional<Node<>> root;
  std::shared_ptr<void> tree;
};

/// A result of `parse` as a stream prints it, or its error's place and message.
template <class T> std::string shown(const Result<T>& result) {
  std::ostringstream out;
  if (result)
    out << *result;
  else
    out << result.error().line << ':' << result.error().column << ": " << result.error().message;
  return out.str();
}

struct CompiledParser {
  std::string_view grammar, form, backend;
  Result<> (*recognize)(std::string_view, const Options&);
  Parsed (*parse_tree)(std::string_view, const Options&);
  std::string (*value)(std::string_view, const Options&); ///< Null unless the corpus lists values.
};

/// The parsers that were generated when the tests were built.
const std::vector<CompiledParser>& compiled_parsers();

/// The random grammars of the first seeds are among them, each under this name.
inline constexpr unsigned compiled_seeds = 12;
inline std::string name_of_seed(unsigned seed) { return "random_" + std::to_string(seed); }

} // namespace pdagen::test
