#include "frontend/native/doubtful_actions.hpp"

#include "frontend/cpp_code.hpp"
#include "frontend/omissions.hpp"
#include "frontend/unicode.hpp"

#include <set>

namespace pdagen::tool::native {
namespace {

using CppTokens = std::vector<std::string_view>;

/// C++ with no `;` and no directive is no statement, unless it is a macro: `CHECK(x)`, whose name is not the grammar's.
bool holds_grammar_symbols(const CppTokens& tokens, const std::set<std::string_view>& names) {
  if (std::ranges::any_of(tokens, [](std::string_view token) { return token == ";" || token == "#"; })) return false;
  std::string_view before;
  int macro_depth = 0; // Of parentheses, in the arguments of what may be a macro.
  for (const std::string_view token : tokens) {
    if (token == "(" && (macro_depth > 0 || is_identifier(before))) ++macro_depth;
    if (token == ")" && macro_depth > 0) --macro_depth;
    if (token == "{" && (is_identifier(before) || before == ")")) return false;
    if (macro_depth == 0 && (token.starts_with('\'') || token.starts_with('"') || names.contains(token))) return true;
    if (macro_depth == 0 || token == ")") before = token;
  }
  return false;
}

bool holds_only_a_count(const CppTokens& tokens) {
  return !tokens.empty() && std::ranges::all_of(tokens, [](std::string_view token) {
    return token.find_first_not_of("0123456789,.-") == std::string_view::npos;
  });
}

} // namespace

void warn_of_doubtful_actions(const LexemeStream& in, Diagnostics& diagnostics) {
  std::set<std::string_view> names;
  for (const Lexeme& lexeme : in.all())
    if (lexeme.kind == Lexeme::Kind::name) names.insert(lexeme.text);
  Omissions doubts;
  std::string_view before;
  for (const Lexeme& lexeme : in.all()) {
    const std::string_view owner = std::exchange(before, lexeme.text);
    if (lexeme.kind != Lexeme::Kind::code || owner == "%header" || owner == "%source") continue;
    const Span braces = place_of(in.source(), lexeme.text);
    const CppTokens tokens = cpp_tokens({braces.file, braces.begin + 1, braces.end - 1});
    if (holds_only_a_count(tokens))
      doubts.warn(braces, "these braces are read as a C++ action; a count touches its symbol and holds only digits and "
                          "a comma, as in x{2,5}");
    else if (holds_grammar_symbols(tokens, names))
      doubts.warn(braces, "these braces hold grammar symbols, but are read as a C++ action; to repeat, write ( ... )*");
  }
  doubts.report(diagnostics);
}

} // namespace pdagen::tool::native
