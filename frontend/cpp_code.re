#include "frontend/cpp_code.hpp"

#include "frontend/unicode.hpp"

namespace pdagen::tool {

namespace {

enum class CppToken { end, comment, open_comment, raw_opener, other };

/// Moves past one token of C++.
CppToken scan_cpp(const std::string& text, std::size_t& at) {
  const auto* const base = reinterpret_cast<const unsigned char*>(text.c_str());
  const unsigned char *cursor = base + at, *marker = cursor, *const limit = base + text.size();
  const auto done = [&](CppToken kind) {
    at = static_cast<std::size_t>(cursor - base);
    return kind;
  };
  /*!re2c
    !include "scanning.inc";
    word = [a-zA-Z0-9_\u00C0-\U0010FFFF];

    $                                                 { return done(CppToken::end); }
    "//" ([^\n] | "\\\n")* | block_comment            { return done(CppToken::comment); }
    "/*"                                              { return done(CppToken::open_comment); }
    ("u8" | [uUL])? "R\"" [^ ()\\\t\n]{0,16} "("      { return done(CppToken::raw_opener); }
    ["] ([^"\\\n] | "\\" [^])* ["]                    { return done(CppToken::other); }
    ['] ([^'\\\n] | "\\" [^])* [']                    { return done(CppToken::other); }
    [0-9] (word | "." | ['] word)* | word+ | "->"     { return done(CppToken::other); }
    [^]                                               { return done(CppToken::other); }
    *                                                 { return done(CppToken::other); }
  */
}

/// Moves past one token, and gives its text: nothing for a comment, and none at the end.
std::optional<std::string_view> next_token(const Source& source, std::size_t& at) {
  const std::string_view text = source->text;
  const std::size_t begin = at;
  const CppToken kind = scan_cpp(source->text, at);
  if (kind == CppToken::end) return std::nullopt;
  if (kind == CppToken::comment) return "";
  if (kind == CppToken::open_comment) throw Fault(span_of(source, begin, at), "this comment is never closed");
  if (kind == CppToken::raw_opener) {
    const std::size_t delimiter = text.find('"', begin) + 1;
    const std::string closer = ")" + std::string(text.substr(delimiter, at - 1 - delimiter)) + '"';
    const std::size_t found = text.find(closer, at);
    if (found == std::string_view::npos) throw Fault(span_of(source, begin, at), "this raw string is never closed");
    at = found + closer.size();
  }
  return text.substr(begin, at - begin);
}

Code code_between(const Source& source, std::size_t begin, std::size_t end) {
  return {source->text.substr(begin, end - begin), span_of(source, begin, end)};
}

} // namespace

std::vector<std::string_view> cpp_tokens(const Span& code) {
  std::vector<std::string_view> tokens;
  for (std::size_t at = code.begin; at < code.end;)
    if (const std::string_view token = next_token(code.file, at).value();
        token.find_first_not_of(" \t\n\v\f") != std::string_view::npos)
      tokens.push_back(token);
  return tokens;
}

std::vector<Mention> mentions_in(const Code& action) {
  const Source& source = action.span.file;
  const std::vector<std::string_view> tokens = cpp_tokens(action.span);
  std::vector<Mention> mentions;
  for (std::size_t i = 0; i != tokens.size(); ++i) {
    const std::string_view token = tokens[i], before = i != 0 ? tokens[i - 1] : "";
    if (token != "@") {
      const bool is_qualified = before == "." || before == "->" || (before == ":" && i > 1 && tokens[i - 2] == ":");
      if (is_identifier(token) && !is_qualified) mentions.push_back({std::string(token), false, place_of(source, token)});
      continue;
    }
    const std::string_view name = ++i != tokens.size() ? tokens[i] : "";
    if (name.data() != token.data() + 1 || (name != "$" && !is_identifier(name)))
      throw Fault(place_of(source, token), "write @$ for the range of the phrase, or @x for that of what x is bound to");
    mentions.push_back({std::string(name == "$" ? "" : name), true, place_of(source, {token.data(), name.size() + 1})});
  }
  return mentions;
}

Code read_braced_code(const Source& source, std::size_t open) {
  std::size_t at = open, depth = 0;
  while (const auto token = next_token(source, at)) {
    if (token == "{") ++depth;
    if (token == "}" && --depth == 0) return code_between(source, open + 1, at - 1);
  }
  throw Fault(span_of(source, open, open + 1), "this '{' is never closed");
}

Code read_prologue(const Source& source, std::size_t open) {
  std::size_t at = open + 2;
  while (const auto token = next_token(source, at))
    if (token == "%" && source->text[at] == '}') return code_between(source, open + 2, at - 1);
  throw Fault(span_of(source, open, open + 2), "this '%{' is never closed");
}

Code read_angled_type(const Source& source, std::size_t open) {
  std::size_t at = open, depth = 0;
  int parentheses = 0; // Inside them, < and > may be operators.
  while (const auto token = next_token(source, at)) {
    if (token == ";") break;
    parentheses += token == "(" ? 1 : token == ")" ? -1 : 0;
    if (parentheses != 0) continue;
    if (token == "<") ++depth;
    if (token == ">" && --depth == 0) return code_between(source, open + 1, at - 1);
  }
  throw Fault(span_of(source, open, open + 1), "this '<' starts a C++ type that is never closed; a literal needs quotes");
}

} // namespace pdagen::tool
