#include "frontend/antlr/tokens.hpp"

#include "frontend/antlr/commands.hpp"
#include "frontend/antlr/overlap.hpp"
#include "frontend/antlr/speller.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/native/pattern_reader.hpp"
#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;

/// What becomes one native declaration: a lexer rule, or some of its alternatives.
struct Way {
  std::size_t rule; ///< The one that `element` is written in.
  const Element* element;
  std::optional<Brackets> brackets;
  bool is_literal = false; ///< The token's whole rule is this literal.
  syntax::Token token;
  bool matches_empty = false;
};

/// Reads spellings with the native reader, which takes them out of one file.
void read_patterns(const std::vector<LexerRule*>& rules, const std::vector<NamedPattern>& pieces) {
  const auto source = std::make_shared<SourceFile>();
  for (const NamedPattern& piece : pieces) source->text += piece.spelling;
  for (const LexerRule* rule : rules) source->text += rule->spelling;
  std::string_view rest = source->text;
  const auto next = [&](const std::string& spelling) {
    const bool flagged = spelling.ends_with('i');
    const std::string_view text = rest.substr(0, spelling.size() - (flagged ? 1 : 0));
    rest.remove_prefix(spelling.size());
    return native::Lexeme{native::Lexeme::Kind::pattern, text, flagged};
  };
  native::PatternContext context{source};
  for (const NamedPattern& piece : pieces) context.named.emplace(piece.name, next(piece.spelling));
  for (LexerRule* rule : rules) {
    try {
      rule->pattern = native::read_pattern(next(rule->spelling), context).pattern;
    } catch (const LimitReached& limit) {
      throw LimitReached(rule->span, limit.what());
    } catch (const Fault& fault) {
      throw Fault(rule->span, fault.what());
    }
  }
}

class TokenTranslator {
public:
  TokenTranslator(const File& file, syntax::File& out, Omissions& omissions)
      : file_(file), out_(out), omissions_(omissions), rules_(file) {}

  Aliases run() {
    Aliases aliases = find_aliases(file_);
    for (const Element& literal : implicit_tokens(file_, aliases))
      implicit_.push_back(literal_pattern(literal.text, file_.ignores_case, false));
    for (const std::string& mode : file_.modes) number_of_mode(mode);
    for (std::size_t number = 0; number < file_.lexer_rules.size(); ++number)
      if (!rules_.rule(number).is_fragment) add_rule(number);
    // Only the opener of `nested` competes with other tokens. Where that could change the winner, it is not used.
    std::optional<Speller> speller;
    do spell_all(speller.emplace(rules_));
    while (unnest_contested());
    for (const std::size_t number : speller->bounded())
      omissions_.warn(
          rules_.rule(number).name.span,
          fmt::format("this recursive lexer rule is written out to a depth of {}; deeper text is not matched by it",
                      rules_.depth_bound(number)));
    note_unclosed_openers();
    out_.lexicon.named_patterns = speller->pieces();

    std::vector<syntax::Token> borrowed = replace_empty_matches();
    for (Way& way : ways_) {
      if (way.token.rule->spelling.empty()) continue;
      if (way.is_literal) make_literal(way);
      out_.tokens.push_back(way.token);
    }
    std::ranges::move(borrowed, std::back_inserter(out_.tokens));
    skip_all_after_end();
    return aliases;
  }

private:
  std::uint32_t number_of_mode(const std::string& written) {
    std::vector<std::string>& modes = out_.lexicon.modes;
    const auto number = static_cast<std::uint32_t>(std::ranges::find(modes, mode_name(written)) - modes.begin());
    if (number == modes.size()) modes.push_back(mode_name(written));
    return number;
  }

  void add_rule(std::size_t number) {
    const Rule& rule = rules_.rule(number);
    const auto effect = [&](const Alternative& alternative) {
      syntax::Token token = effect_of(rule, alternative.commands, omissions_);
      token.rule->mode = number_of_mode(rule.mode);
      return token;
    };
    const auto has_commands = [](const Alternative& each) { return !each.commands.empty(); };
    if (rule.alternatives.size() > 1 && std::ranges::any_of(rule.alternatives, has_commands)) {
      for (const Alternative& each : rule.alternatives) ways_.push_back({number, &each.body, {}, false, effect(each)});
      return;
    }
    const Element& body = rules_.body(number).bare();
    add_ways({number, &body, rules_.brackets(number), body.kind == Kind::literal, effect(rule.alternatives.front())});
  }

  /// The rule that an element names, if that has brackets.
  std::optional<Way> nested_way(const Element& element, const syntax::Token& token) const {
    const std::optional<std::size_t> used = rules_.find(element.bare());
    const std::optional<Brackets> brackets = used ? rules_.brackets(*used) : std::nullopt;
    if (!brackets) return std::nullopt;
    return Way{*used, &rules_.body(*used), brackets, false, token};
  }

  /// `A : Line | Nested` is split, so that its second alternative can be `nested`.
  void add_ways(Way whole) {
    const auto parts =
        whole.element->kind == Kind::choice ? std::span(whole.element->parts) : std::span(whole.element, 1);
    if (std::ranges::none_of(parts, [&](const Element& part) { return nested_way(part, whole.token).has_value(); }))
      return ways_.push_back(std::move(whole));
    for (const Element& part : parts)
      ways_.push_back(nested_way(part, whole.token).value_or(Way{whole.rule, &part, {}, false, whole.token}));
  }

  void spell_all(Speller& speller) {
    std::vector<LexerRule*> spelt;
    for (Way& way : ways_) {
      LexerRule& rule = *way.token.rule;
      rule.literal = way.brackets.has_value();
      rule.closer.reset();
      if (way.brackets) {
        rule.pattern = literal_pattern(way.brackets->opener, false, false);
        rule.spelling = quote_literal(way.brackets->opener);
        rule.closer = Closer{{{way.brackets->closer}}, true};
        continue;
      }
      const auto [spelling, matches_empty] = speller.token(*way.element, way.rule);
      rule.spelling = spelling.value_or("");
      way.matches_empty = matches_empty && !way.element->bare().is_end();
      if (spelling) spelt.push_back(&rule);
    }
    read_patterns(spelt, speller.pieces());
  }

  /// Whether a token that competes with this one meets a word in the given way. `asked` picks among the lexer rules.
  template <class Asked>
  bool has_rival(const Way& way, const Pattern& word, bool Overlap::*meets, const Asked& asked) const {
    const auto meets_word = [&](const Pattern& pattern) { return overlap(pattern, word).*meets; };
    if (way.token.rule->mode == 0 && std::ranges::any_of(implicit_, meets_word)) return true;
    return std::ranges::any_of(ways_, [&](const Way& other) {
      const LexerRule& rule = *other.token.rule;
      return rule.mode == way.token.rule->mode && !rule.spelling.empty() && asked(other) && meets_word(rule.pattern);
    });
  }

  bool opener_has_rival(const Way& way, bool Overlap::*meets) const {
    return way.brackets &&
           has_rival(way, way.token.rule->pattern, meets, [&](const Way& other) { return &other != &way; });
  }

  /// A token that is the opener itself wins where no closer comes, however late it is declared.
  bool unnest_contested() {
    bool changed = false;
    for (Way& way : ways_) {
      if (!opener_has_rival(way, &Overlap::matches) && !opener_has_rival(way, &Overlap::extends)) continue;
      way.brackets.reset();
      changed = true;
    }
    return changed;
  }

  /// `/` and `*` beside a nested comment are too common to give up its depth for.
  void note_unclosed_openers() {
    for (const Way& way : ways_)
      if (opener_has_rival(way, &Overlap::begins))
        omissions_.note(rules_.rule(way.rule).name.span,
                        "an opener of this rule with no closer is an error, where ANTLR tries shorter tokens");
  }

  void skip_all_after_end() {
    const auto way = std::ranges::find_if(ways_, [](const Way& each) {
      return !each.token.mode_changes.empty() && each.token.mode_changes.front().mode.text == mode_after_end;
    });
    if (way == ways_.end()) return;
    LexerRule rest{
        .spelling = R"(/[\s\S]+/)", .mode = number_of_mode(std::string(mode_after_end)), .span = way->token.rule->span};
    read_patterns({&rest}, {});
    out_.tokens.push_back({.rule = std::move(rest)});
  }

  /// `OTHER : -> mode(M), skip` leaves its mode where nothing else matches. Tokens are never empty here, so the mode
  /// borrows M's rules instead, behind its own.
  std::vector<syntax::Token> replace_empty_matches() {
    std::vector<syntax::Token> borrowed;
    std::set<std::uint32_t> borrowers;
    for (const Way& way : ways_) {
      const std::vector<syntax::ModeChange>& changes = way.token.mode_changes;
      const LexerRule& rule = *way.token.rule;
      if (!way.matches_empty || changes.empty()) continue;
      if (changes.size() != 1 || changes[0].kind != ModeChange::Kind::set || !way.token.name.text.empty() ||
          rule.more || !borrowers.insert(rule.mode).second) {
        omissions_.warn(rule.span, "a token is never empty, so this rule changes the mode only where it matches text");
        continue;
      }
      omissions_.warn(
          rule.span,
          "a token is never empty, so the other mode's rules compete here instead, and win where they match more");
      for (const Way& other : ways_) {
        if (out_.lexicon.modes[other.token.rule->mode] != changes[0].mode.text || other.token.rule->spelling.empty())
          continue;
        syntax::Token& copy = borrowed.emplace_back(other.token);
        check_symbol_count(borrowed.size(), rule.span.file, rule.span.begin);
        copy.rule->mode = rule.mode;
        copy.mode_changes.insert(copy.mode_changes.begin(), changes[0]);
      }
    }
    return borrowed;
  }

  /// In ANTLR the earlier rule wins a tie. A native literal always does, so one that can lose stays a pattern.
  void make_literal(Way& way) {
    const bool ignores_case =
        rules_.ignores_case(way.rule) && std::ranges::any_of(code_points(way.element->text), is_letter);
    const LexerRule literal = literal_rule(way.element->text, ignores_case, false);
    const auto is_earlier_pattern = [&](const Way& other) { return &other < &way && !other.token.rule->literal; };
    if (has_rival(way, literal.pattern, &Overlap::matches, is_earlier_pattern)) return;
    way.token.rule->spelling = literal.spelling;
    way.token.rule->literal = true;
    way.token.literal = {.kind = syntax::Item::Kind::literal, .text = way.element->text, .ignore_case = ignores_case};
  }

  const File& file_;
  syntax::File& out_;
  Omissions& omissions_;
  LexerRules rules_;
  std::vector<Way> ways_;
  std::vector<Pattern> implicit_; ///< Of the tokens that only parser rules spell.
};

} // namespace

Aliases translate_tokens(const File& file, syntax::File& out, Omissions& omissions) {
  return TokenTranslator(file, out, omissions).run();
}

} // namespace pdagen::tool::antlr
