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
    {'}', "right_brace"},   {'~', "tilde"},     {'\n', "newline"},    {'\r', "return"},      {'\t', "tab"},
};

bool can_stay(char c) { return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

} // namespace

std::string spell_out(std::string_view text) {
  if (text == "_") return "underscore";
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i > 0 && !(can_stay(text[i - 1]) && can_stay(text[i]))) name += '_';
    if (can_stay(text[i])) {
      name += text[i];
      continue;
    }
    const auto* const sign = std::ranges::find(signs, text[i], &std::pair<char, std::string_view>::first);
    if (sign == std::end(signs)) return "";
    name += sign->second;
  }
  return name;
}

} // namespace pdagen::tool
