#pragma once

#include "grammar/grammar.hpp"

#include <map>
#include <unordered_map>

namespace pdagen::tool::textbook {

/// Tapes are cut by longest match, skipping white space. Where some terminal is a word of several letters, one that
/// ends in a letter does not match directly before another letter. `spellings` are further texts for some terminals.
Lexicon tape_lexicon(const Grammar& grammar, const std::map<std::string, TerminalId>& spellings = {});

/// Makes a textbook grammar. Symbols come into being where they are first named.
class Builder {
public:
  RuleId rule(const std::string& name, const Span& span);
  TerminalId terminal(const std::string& text, const Span& span);
  /// Lets a tape spell the terminal this way too, unless that is another terminal's text.
  void add_spelling(TerminalId terminal, std::string_view spelling);
  std::optional<RuleId> find_rule(const std::string& name) const;
  void add(RuleId rule, Sequence symbols, Span span);
  /// The grammar, with a lexicon for tapes.
  Grammar finish(RuleId start);

private:
  Grammar grammar_;
  std::unordered_map<std::string, RuleId> rules_;
  std::unordered_map<std::string, TerminalId> terminals_;
  std::map<std::string, TerminalId> spellings_;
  std::size_t terminal_bytes_ = 0;
};

} // namespace pdagen::tool::textbook
