#ifndef PDAGEN_DETAIL_TRACE_LABELS_HPP
#define PDAGEN_DETAIL_TRACE_LABELS_HPP

#include "../../observer.hpp"
#include "output.hpp"

#include <algorithm>

namespace pdagen::detail {

/// The terminal cells that a text takes.
inline std::size_t width_of(std::string_view text) {
  std::size_t cells = 0;
  for (std::size_t at = 0; at < text.size(); at += character_at(text, at).length)
    cells += cells_of(character_at(text, at).code);
  return cells;
}

inline constexpr std::string_view epsilon_sign = "\xCE\xB5", ellipsis_sign = "\xE2\x80\xA6";

/// Spells symbols as a course does: a terminal has no quotes unless it needs them, and where every symbol is one
/// letter there are no spaces either.
class TraceLabels {
public:
  TraceLabels() = default;
  TraceLabels(const std::vector<ObservedRun::Production>& productions, const std::vector<std::string_view>& terminals) {
    for (const ObservedRun::Production& production : productions)
      if (production.alternative == 1) names_.push_back(production.rule);
    for (const std::string_view terminal : terminals)
      if (!is_literal(terminal)) names_.push_back(terminal);
    std::sort(names_.begin(), names_.end());
    for (const std::string_view name : names_)
      if (!is_letter(name.substr(0, name.find_last_not_of('\'') + 1))) separator_ = " ";
    for (const std::string_view terminal : terminals)
      if (!is_letter(of(terminal))) separator_ = " ";
  }

  std::string of(std::string_view name) const {
    if (is_literal(name) && can_stand_bare(name.substr(1, name.size() - 2))) name = name.substr(1, name.size() - 2);
    return legible(name);
  }
  /// Text that is no token is shown by its first character.
  std::string of(const ObservedRun::Token& token) const {
    if (token.name != "$error") return of(token.name);
    return token.text.empty() ? "?" : legible(token.text.substr(0, character_at(token.text, 0).length));
  }
  std::string of(const std::vector<std::string_view>& names) const {
    std::string text;
    for (const std::string_view name : names) append(text, of(name));
    return text.empty() ? std::string(epsilon_sign) : text;
  }

  void append(std::string& text, std::string_view label) const { text.append(text.empty() ? "" : separator_) += label; }
  std::string_view separator() const { return separator_; }

private:
  static bool is_literal(std::string_view name) { return name.size() >= 2 && name[0] == '\'' && name.back() == '\''; }
  static bool is_letter(std::string_view text) { return !text.empty() && character_at(text, 0).length == text.size(); }

  bool can_stand_bare(std::string_view text) const {
    return !text.empty() && text.find_first_of(" '") == std::string_view::npos && text != epsilon_sign &&
           !std::binary_search(names_.begin(), names_.end(), text);
  }

  std::vector<std::string_view> names_; // Those that a bare literal could be mistaken for.
  std::string_view separator_;
};

} // namespace pdagen::detail

#endif
