#pragma once

#include "analysis/sentence.hpp"

namespace pdagen::tool {

/// A place where a rule occurs.
struct Use {
  RuleId rule; ///< That holds it.
  std::span<const Symbol> before, after;
};

/// Each rule's shortest phrase, and the shortest sentence around it. Guards are taken to pass, so with guards the
/// lengths are lower bounds. It refers to the grammar.
class Shortest {
public:
  /// Lengths stop growing here. It is also the length of what does not exist.
  static constexpr std::uint64_t too_long = std::uint64_t{1} << 40;

  explicit Shortest(const Grammar& grammar);

  std::uint64_t length(Symbol symbol) const;
  std::uint64_t length(std::span<const Symbol> symbols) const;
  /// How many terminals a sentence needs besides those of the rule.
  std::uint64_t context_length(RuleId rule) const { return context_length_[rule]; }
  const std::vector<Use>& uses(RuleId rule) const { return uses_[rule]; }

  /// Ask for the lengths before calling these.
  void append_phrase(Sentence& sentence, std::span<const Symbol> symbols) const;
  void append_before(Sentence& sentence, RuleId rule) const;
  void append_after(Sentence& sentence, RuleId rule) const;

private:
  void find_phrases();
  void find_contexts();

  const Grammar& grammar_;
  IdVector<RuleId, std::vector<Use>> uses_;
  IdVector<RuleId, std::uint64_t> length_, context_length_;
  IdVector<RuleId, std::span<const Symbol>> phrase_;
  IdVector<RuleId, Use> context_;
};

} // namespace pdagen::tool
