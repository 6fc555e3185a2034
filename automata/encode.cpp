#include "automata/encode.hpp"

#include "grammar/limits.hpp"

#include <algorithm>
#include <map>

namespace pdagen::tool {
namespace {

constexpr Index byte_count = 256, first_continuation = 0x80, continuation_count = 64;

class Encoder {
public:
  Encoder(const CharacterDfa& source, bool bytes)
      : alphabet_(source.alphabet), source_(source.dfa), single_bytes_(bytes ? byte_count : 0x80) {
    for (char32_t byte = 0; byte != single_bytes_; ++byte) symbol_of_byte_.push_back(alphabet_.symbol_of(byte));
    is_wide_.resize(alphabet_.size());
    is_wide_[alphabet_.symbol_of(0x80)] = true;
    for (const PatternAlphabet::Stretch& stretch : alphabet_.stretches())
      if (stretch.first >= 0x80) is_wide_[stretch.symbol] = true;
  }

  std::optional<Dfa> encode() {
    result_ = {byte_count, std::vector<Index>(std::size_t{source_.size()} * byte_count), source_.outcomes,
               source_.starts};
    for (Index state = 0; state != source_.size(); ++state) {
      const std::span<const Index> row = source_.row(state);
      std::vector<Index> targets;
      for (const Index symbol : symbol_of_byte_) targets.push_back(row[symbol]);
      if (single_bytes_ != byte_count) {
        const std::vector<Index>& leads = lead_targets(row);
        targets.insert(targets.end(), leads.begin(), leads.end());
      }
      std::ranges::copy(targets, result_.targets.begin() + std::ptrdiff_t{state} * byte_count);
      if (result_.size() > limits::lexer_states) return std::nullopt;
    }
    return std::move(result_);
  }

private:
  /// Characters from `first` up to the next run lead to one state.
  struct Run {
    char32_t first;
    Index target;
  };

  /// For the bytes from 0x80 on. Most states treat all that is not ASCII alike, so the answers are kept.
  const std::vector<Index>& lead_targets(std::span<const Index> row) {
    std::vector<Index> key;
    for (Index symbol = 0; symbol != row.size(); ++symbol)
      if (is_wide_[symbol]) key.push_back(row[symbol]);
    const auto [place, added] = leads_.try_emplace(std::move(key), byte_count - 0x80, 0);
    if (!added) return place->second;

    runs_.clear();
    for (const PatternAlphabet::Stretch& stretch : alphabet_.stretches())
      if (runs_.empty() || runs_.back().target != row[stretch.symbol])
        runs_.push_back({stretch.first, row[stretch.symbol]});
    for (Index lead = 0xC2; lead <= 0xF4; ++lead) {
      const Index left = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
      const char32_t least = left == 1 ? 0x80 : left == 2 ? 0x800 : 0x10000;
      place->second[lead - 0x80] = state_for((lead & (0x3FU >> left)) << 6 * left, left, least);
    }
    return place->second;
  }

  /// The state that reads the last `left` bytes of the characters from `first` on. Those below `least` are overlong.
  Index state_for(char32_t first, Index left, char32_t least) {
    const char32_t past = first + (1U << 6 * left);
    if (past <= least) return 0;
    const auto next_run = std::ranges::upper_bound(runs_, first, {}, &Run::first);
    if (first >= least && (next_run == runs_.end() || next_run->first >= past))
      return any_bytes_to(std::prev(next_run)->target, left);
    std::vector<Index> targets;
    for (Index i = 0; i != continuation_count; ++i)
      targets.push_back(state_for(first + (i << 6 * (left - 1)), left - 1, least));
    return state_with(std::move(targets));
  }

  Index any_bytes_to(Index target, Index left) {
    if (left == 0 || target == 0) return target;
    Index& state = uniform_[{target, left}];
    if (state == 0) state = state_with(std::vector<Index>(continuation_count, any_bytes_to(target, left - 1)));
    return state;
  }

  Index state_with(std::vector<Index> targets) {
    if (std::ranges::count(targets, 0) == continuation_count) return 0;
    const auto [place, added] = inner_states_.try_emplace(std::move(targets), result_.size());
    if (added) {
      result_.outcomes.emplace_back();
      result_.targets.resize(result_.targets.size() + byte_count);
      std::ranges::copy(place->first, result_.targets.end() - (byte_count - first_continuation));
    }
    return place->second;
  }

  const PatternAlphabet& alphabet_;
  const Dfa& source_;
  const Index single_bytes_;
  std::vector<Index> symbol_of_byte_;
  std::vector<bool> is_wide_; ///< Whether a symbol has characters of several bytes.
  std::vector<Run> runs_;
  IndexesMap<std::vector<Index>> leads_;
  IndexesMap<Index> inner_states_;
  std::map<std::pair<Index, Index>, Index> uniform_;
  Dfa result_;
};

} // namespace

std::optional<Dfa> encode(const CharacterDfa& automaton, bool bytes) { return Encoder(automaton, bytes).encode(); }

} // namespace pdagen::tool
