#ifndef PDAGEN_DETAIL_NAME_CLASSES_HPP
#define PDAGEN_DETAIL_NAME_CLASSES_HPP

#include "../parse/tables.hpp"

#include <string>
#include <vector>

namespace pdagen::detail {

/// Adds names of classes for the characters that are still `unsaid`. Each time it takes the class that says the most
/// that is new, and of those the smallest, so that `ALPHA` is followed by `DIGIT` and not by `HEXDIG`.
PDAGEN_COLD inline void name_classes(const Tables& tables, const std::vector<bool>& expected, std::vector<bool>& unsaid,
                                     std::vector<std::string>& names) {
  struct Candidate {
    std::string_view name;
    Slice<Index> tokens;
    Index news;
  };
  while (true) {
    Candidate best{};
    const Index* token = tables.class_tokens.begin();
    for (const std::string_view name : tables.class_names) {
      Candidate each{name, {token, 0}, 0};
      bool fits = true;
      for (; *token != none; ++token, ++each.tokens.size) {
        fits = fits && expected[*token];
        if (unsaid[*token]) ++each.news;
      }
      ++token;
      if (fits && (each.news != best.news ? each.news > best.news : each.tokens.size < best.tokens.size)) best = each;
    }
    if (best.news == 0) return;
    names.emplace_back(best.name);
    for (const Index said : best.tokens) unsaid[said] = false;
  }
}

} // namespace pdagen::detail

#endif
