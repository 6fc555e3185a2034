#pragma once

#include "frontend/source.hpp"
#include "frontend/syntax.hpp"
#include "frontend/unicode.hpp"

/// The readers of ABNF and EBNF.
namespace pdagen::tool::standards {

using syntax::Item;
using Alternatives = std::vector<syntax::Alternative>;

/// A rule as one file has it, with its names as they are spelt there.
struct Definition {
  syntax::Name name;
  Alternatives alternatives;
  bool extends = false; ///< It adds to whatever other definitions the name has.
  std::string spelling; ///< Of its body, with no blanks or comments, to know one that is only repeated.
};
using Definitions = std::vector<Definition>;

/// How the definitions of a notation are to be understood.
struct Meaning {
  bool is_abnf = false;   ///< Names ignore case, and there are core rules.
  bool characters = true; ///< If not, strings are words, and so are the names that have no rule.
  bool bytes = false;
};

syntax::Alternative alternative_of(std::vector<Item> items, const Span& span);

/// With the plainest operator that has these bounds. No rounds at all leave the empty string, whatever the item is.
Item repeated(Item item, Bounds bounds, const Span& span);

/// One of the characters, as a string if there is only one. If there is none, it is a prose value.
Item class_item(const CharacterSet& set, bool bytes, const Span& span);

/// Words where grammar should be.
Item prose_item(const Span& span);

/// Adds an item to a sequence, unless it is the empty string.
void append_item(std::vector<Item>& items, Item item);

/// The number that the digits stand for, or the largest one if it is too large.
std::uint32_t number_of(std::string_view digits, int radix);

/// Throws Fault or LimitReached for bounds that cannot be.
Bounds checked_bounds(Bounds bounds, const Span& span);

/// The characters of a range that a text can have. Throws Fault if it runs backwards or begins past the last one.
CharacterSet checked_range(CharacterRange range, bool bytes, const Span& span);

/// The text with each run of white space as one blank, and none at its ends.
std::string on_one_line(std::string_view text);

std::string in_small_letters(std::string_view text);

/// Calls `visit` for each item, after those inside it.
template <class Nested, class Visit> void for_each_item(Nested& alternatives, const Visit& visit) {
  for (auto& alternative : alternatives)
    for (auto& item : alternative.items) {
      for_each_item(item.alternatives, visit);
      visit(item);
    }
}

} // namespace pdagen::tool::standards
