#include "grammar/spell_out.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr std::pair<char, std::string_view> signs[] = {
    {' ', "space"},         {'!', "bang"},      {'"', "quote"},       {'#', "hash"},         {'$', "dollar"},
    {'%', "percent"},       {'&', "ampersand"}, {'\'', "apostrophe"}, {'(', "left_paren"},   {')', "right_paren"},
    {'*', "star"},          {'+', "plus"},      {',', "comma"},       {'-', "minus"},        {'.', "dot"},
    {'/', "slash"},         {':', "colon"},     {';', "semicolon"},   {'<', "less"},         {'=', "equal"},
    {'>', "greater"},       {'?', "question"},  {'@', "at"},          {'[', "left_bracket"}, {'\\', "backslash"},
    {']', "right_bracket"}, {'^', "caret"},     {'`', "backtick"},    {'{', "left_brace"},   {'|', "bar"},
    {'}', "right_brace"},   {'~', "tilde"},     {'_', "underscore"},  {'\n', "newline"},     {'\r', "return"},
    {'\t', "tab"},
};

bool can_stay(char c) { return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

} // namespace

std::string_view word_for_sign(char sign) {
  const auto* const found = std::ranges::find(signs, sign, &std::pair<char, std::string_view>::first);
  return found == std::end(signs) ? "" : found->second;
}

std::string spell_out(std::string_view text) {
  if (text == "_") return std::string(word_for_sign('_'));
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i > 0 && !(can_stay(text[i - 1]) && can_stay(text[i]))) name += '_';
    if (can_stay(text[i])) {
      name += text[i];
      continue;
    }
    if (word_for_sign(text[i]).empty()) return "";
    name += word_for_sign(text[i]);
  }
  return name;
}

} // namespace pdagen::tool
