#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// The size that steps and forms may reach unless the user says otherwise.
std::size_t default_max_size(const Grammar& grammar);

/// Keeps a grammar that passes are changing within a size, and their work in proportion to that.
class SizeBudget {
public:
  /// Past `max_size` it throws LimitReached, with a message that begins with `subject` and ends with `advice`.
  SizeBudget(const Grammar& grammar, std::size_t max_size, std::string subject, std::string advice);

  /// The grammar gains this alternative.
  void grow(std::span<const Symbol> symbols);
  /// The grammar loses the alternatives that this rule has.
  void shrink(RuleId rule);
  /// Counts symbols that were handled, kept or not.
  void spend(std::size_t symbols);
  /// Throws if a grammar of this size would be too large.
  void require(std::size_t size) const;

private:
  friend class PassContext;
  [[noreturn]] void refuse(std::string_view what) const;

  const Grammar& grammar_;
  std::size_t max_size_;
  std::string subject_, advice_;
  std::size_t size_, spent_ = 0;
};

} // namespace pdagen::tool
