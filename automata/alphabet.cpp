#include "automata/alphabet.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace pdagen::tool {
namespace {

constexpr char32_t first_surrogate = 0xD800, past_surrogates = 0xE000, past_unicode = 0x110000;

bool is_encodable(char32_t character) {
  return character < first_surrogate || (character >= past_surrogates && character < past_unicode);
}

} // namespace

PatternAlphabet::PatternAlphabet(const PatternProgram& program) {
  std::set<char32_t> bounds = {0, first_surrogate, past_surrogates, past_unicode};
  for (const detail::CharacterSpan& range : program.characters()) bounds.insert({range.first, range.last + 1});
  for (const char32_t bound : bounds) stretches_.push_back({bound, unused});

  std::map<Index, detail::TablePart> sets;
  for (const detail::PatternStep& step : program.steps())
    if (!step.characters.empty()) sets.emplace(step.characters.first, step.characters);
  std::size_t work = 0;
  for (const auto& [key, set] : sets) {
    const std::vector<std::size_t> members = stretches_in(program, set);
    work += members.size();
    if (work > limits::lexer_transitions)
      throw LimitReached({},
                         fmt::format("the {} character classes of the token patterns overlap in more than {} places",
                                     sets.size(), limits::lexer_transitions));
    split_by(members);
  }
  renumber();

  for (const auto& [key, set] : sets) {
    std::set<Index> symbols;
    for (const std::size_t stretch : stretches_in(program, set)) symbols.insert(stretches_[stretch].symbol);
    symbols_of_set_[key].assign(symbols.begin(), symbols.end());
  }
}

const std::vector<Index>& PatternAlphabet::symbols_of(detail::TablePart set) const {
  static const std::vector<Index> no_symbols;
  return set.empty() ? no_symbols : symbols_of_set_.at(set.first);
}

std::size_t PatternAlphabet::stretch_of(char32_t character) const {
  const auto after = std::ranges::upper_bound(stretches_, character, {}, &Stretch::first);
  return static_cast<std::size_t>(after - stretches_.begin()) - 1;
}

std::vector<std::size_t> PatternAlphabet::stretches_in(const PatternProgram& program, detail::TablePart set) const {
  std::vector<std::size_t> members;
  for (Index i = set.first; i != set.last; ++i) {
    const detail::CharacterSpan range = program.characters()[i];
    for (std::size_t stretch = stretch_of(range.first); stretches_[stretch].first <= range.last; ++stretch)
      if (is_encodable(stretches_[stretch].first)) members.push_back(stretch);
  }
  return members;
}

void PatternAlphabet::split_by(const std::vector<std::size_t>& members) {
  std::unordered_map<Index, Index> inside;
  for (const std::size_t stretch : members) {
    const auto [place, added] = inside.try_emplace(stretches_[stretch].symbol, size_);
    size_ += added ? 1 : 0;
    stretches_[stretch].symbol = place->second;
  }
}

void PatternAlphabet::renumber() {
  std::unordered_map<Index, Index> numbers = {{unused, unused}};
  for (Stretch& stretch : stretches_)
    stretch.symbol = numbers.try_emplace(stretch.symbol, static_cast<Index>(numbers.size())).first->second;
  size_ = static_cast<Index>(numbers.size());
}

} // namespace pdagen::tool
