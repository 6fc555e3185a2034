#pragma once

#include "plan/fields.hpp"

#include <set>

namespace pdagen::tool {

/// The least and the most of something, as far as views care.
struct Amount {
  static constexpr int many = 2;
  int least = 0, most = 0;
  bool operator==(const Amount&) const = default;
};

/// The children that have one field, or those with none that come of one symbol.
struct ChildSlot {
  struct Key {
    std::uint32_t field;
    std::optional<Symbol> symbol; ///< If there is no field.
    auto operator<=>(const Key&) const = default;
  };
  std::set<Symbol> symbols; ///< Terminals, and rules that give one child each.
  Amount amount;
  bool operator==(const ChildSlot&) const = default;
};

/// What children a phrase can have.
struct ChildSlots {
  std::map<ChildSlot::Key, ChildSlot> slots;
  Amount total;

  void append(const ChildSlots& next);
  /// Widens these to cover another alternative.
  void allow(const ChildSlots& other);
  bool operator==(const ChildSlots&) const = default;
};

/// Works that out through the rules that have no node.
class ChildFinder {
public:
  ChildFinder(const WrittenGrammar& written, const Fields& fields);

  /// None if the alternative can never be complete.
  std::optional<ChildSlots> of(RuleId rule, const Alternative& alternative) const;
  /// Whether it is one of the author's rules that have no node, and always gives one child.
  bool is_choice(RuleId rule) const { return is_choice_[rule]; }

private:
  std::optional<ChildSlots> of(Symbol symbol, std::uint32_t field) const;

  const WrittenGrammar& written_;
  const Fields& fields_;
  IdVector<RuleId, std::optional<ChildSlots>> spliced_;
  IdVector<RuleId, bool> is_choice_;
};

} // namespace pdagen::tool
