#include "frontend/textbook/classify.hpp"

#include "frontend/textbook/empty_string.hpp"
#include "frontend/unicode.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace pdagen::tool::textbook {

namespace {

/// The text of a short alternative with no quotes, or nothing.
std::string lone_text(const WrittenAlternative& alternative) {
  const Atoms& atoms = alternative.atoms;
  const bool quoted = std::ranges::any_of(atoms, &Atom::is_quoted);
  return atoms.empty() || atoms.size() > 4 || atoms.front().text.size() > 20 || quoted ? "" : text_of(atoms);
}

/// Whether its fellows show that it is one terminal among others of its kind.
bool is_among_its_kind(std::string_view text, const Words& lone) {
  const auto has = [&](auto... fellows) { return (lone.contains(fellows) || ...); };
  if (text == "e") return has("d") && has("f");
  if (text == "_" || text == "$") return has("z");
  if (text == "^" || text == "∧") return has("*", "∨");
  if (text == "?" || text == "~") return has("!", "*", "-");
  if (text == "-") return has("+", "*", "_", ".");
  return text == "э" ? has("ю") : text.size() > 2 && has("true");
}

bool is_all_capitals(std::string_view word) {
  return is_capital(first_character(word).code) &&
         std::ranges::none_of(code_points(word), [](char32_t code) { return is_letter(code) && !is_capital(code); });
}

class Classifier {
public:
  Classifier(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary, const Header& header,
             const Context& context)
      : vocabulary_(vocabulary), header_(header), context_(context),
        names_(vocabulary.nonterminals.begin(), vocabulary.nonterminals.end()) {
    std::unordered_set<std::string_view> seen(names_.begin(), names_.end()), seen_quoted;
    for (const WrittenAlternative& alternative : alternatives)
      for (const Atom& atom : alternative.atoms) {
        const bool quoted = atom.is_quoted();
        if ((quoted ? seen_quoted : seen).insert(atom.text).second) (quoted ? quoted_ : bare_).push_back(&atom);
      }
    for (const std::string& name : names_) {
      capital_names_ =
          capital_names_ || (is_letter_name(name) && is_all_capitals(name.substr(0, first_character(name).size)));
      angle_names_ = angle_names_ || name.starts_with('<');
    }
  }

  Words run() {
    for (const Atom* atom : quoted_) check_quoted(*atom);
    Words missing;
    if (quotes_every_terminal()) {
      for (const Atom* atom : bare_) missing.insert(atom->text);
      context_.warn(*bare_.front(),
                    fmt::format("{} has no rule, so it derives nothing{}", bare_.front()->text,
                                bare_.size() > 1 ? fmt::format(", and nor do {} more names", bare_.size() - 1) : ""));
      return missing;
    }
    for (const Atom* atom : bare_) {
      if (header_.terminals.contains(atom->text)) continue;
      if (!is_nonterminal(*atom)) {
        check_terminal(*atom);
        continue;
      }
      missing.insert(atom->text);
      const std::string hint =
          atom->text == "E" ? "; if it means the empty string, pass --epsilon E" : suggestion(atom->text);
      context_.warn(*atom, fmt::format("{} has no rule, so it derives nothing{}", atom->text,
                                       hint.empty() ? "; quote it if it is a terminal" : hint));
    }
    return missing;
  }

private:
  /// As in a grammar of a natural language: many quoted words, and a few bare names in the capitals that rules have.
  bool quotes_every_terminal() const {
    return !bare_.empty() && quoted_.size() >= 20 * bare_.size() && header_.terminals.empty() &&
           std::ranges::all_of(bare_, [](const Atom* atom) { return is_all_capitals(atom->text); }) &&
           std::ranges::count_if(names_, is_all_capitals) * 2 > std::ssize(names_);
  }

  bool is_nonterminal(const Atom& atom) const {
    if (atom.kind == Atom::Kind::joined)
      return angle_names_ && atom.text.size() > 2 && atom.text.starts_with('<') && atom.text.ends_with('>') &&
             is_name_character(first_character(atom.text.substr(1)).code);
    return vocabulary_.letters && (capital_names_ || !angle_names_) && is_capital(first_character(atom.text).code) &&
           !vocabulary_.terminals.contains(atom.text);
  }

  std::string suggestion(const std::string& text) const {
    constexpr std::size_t most_pairs = 200'000;
    return count_characters(text) > 3 && bare_.size() * names_.size() <= most_pairs ? did_you_mean(text, names_) : "";
  }

  void check_quoted(const Atom& atom) const {
    const std::string& text = atom.text;
    if (is_epsilon_letter(text)) context_.note(atom, "in quotes, ε is a terminal and not the empty string");
    const bool padded = text.size() > 2 && text.starts_with(' ') && text.ends_with(' ') &&
                        text.find_first_not_of(' ') != std::string::npos;
    if (padded || (text.size() > 2 && text.find(" |") != std::string::npos))
      context_.warn(atom, "all this is read as one terminal; a quote that is a terminal is written \"'\" or '\"'");
  }

  void check_terminal(const Atom& atom) const {
    const std::string& text = atom.text;
    const char32_t first = first_character(text).code;
    if (atom.kind == Atom::Kind::command)
      throw Fault(context_.span(atom),
                  fmt::format("the LaTeX command {} is not known; write what it stands for", text));
    if (!is_visible(first))
      throw Fault(
          context_.span(atom),
          fmt::format("U+{0:04X} is no printable character; retype it, or write '\\u{{{0:X}}}' if it is a terminal",
                      static_cast<std::uint32_t>(first)));
    if (atom.kind == Atom::Kind::sign && std::u32string_view(U"'\"‘’“”„").find(first) != std::u32string_view::npos)
      return context_.warn(atom, "this quote is never closed, so it is read as a terminal");
    if (vocabulary_.nonterminals.contains("<" + text + ">") && std::ranges::any_of(code_points(text), is_capital))
      return context_.warn(atom,
                           fmt::format("{0} is read as a terminal; write <{0}> for the rule, or else quote it", text));
    if (header_.lists_all_terminals)
      return context_.warn(atom, fmt::format("'{}' is read as a terminal, though the header does not list it", text));
    if (capital_names_ && is_letter_name(text) && is_capital(first))
      return context_.warn(atom,
                           fmt::format("{} has no rule, so it is read as a terminal; quote it if it is one", text));
    if (const std::string hint = atom.is_word() && !is_all_capitals(text) ? suggestion(text) : ""; !hint.empty())
      context_.note(atom, fmt::format("'{}' has no rule, so it is read as a terminal{}", text, hint));
  }

  const Vocabulary& vocabulary_;
  const Header& header_;
  const Context& context_;
  std::vector<std::string> names_;
  std::vector<const Atom*> bare_, quoted_; ///< The first use of each symbol that has no rule.
  bool capital_names_ = false, angle_names_ = false;
};

} // namespace

void mark_empty_strings(std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                        const std::optional<std::string>& epsilon, const Context& context) {
  Words lone, said;
  for (const WrittenAlternative& alternative : alternatives)
    if (const std::string text = lone_text(alternative); text.size() <= 20 && !vocabulary.nonterminals.contains(text))
      lone.insert(text);
  const bool has_own = epsilon || std::ranges::any_of(lone, [](const std::string& text) {
                         return emptiness_of(text) == Emptiness::certain;
                       });
  for (WrittenAlternative& alternative : alternatives) {
    const std::string text = lone_text(alternative);
    if (text.empty() || (text != epsilon && !lone.contains(text))) continue;
    const auto is_rule = [&](const Atom& atom) { return vocabulary.nonterminals.contains(atom.text); };
    if (text != epsilon && std::ranges::any_of(alternative.atoms, is_rule)) continue;
    const Emptiness emptiness = text == epsilon || is_epsilon_letter(text) ? Emptiness::certain
                                : vocabulary.terminals.contains(text)      ? Emptiness::none
                                                                           : emptiness_of(text);
    if (emptiness == Emptiness::possible && !has_own && !is_among_its_kind(text, lone) && said.insert(text).second)
      context.warn(
          alternative.atoms,
          fmt::format(
              "'{0}' is read as a terminal; if it means the empty string, pass --epsilon '{0}', and otherwise quote it",
              text));
    if (emptiness == Emptiness::likely && said.insert(text).second)
      context.note(alternative.atoms,
                   fmt::format("'{}' is read as the empty string; quote it if it is a terminal", text));
    if (emptiness < Emptiness::likely) continue;
    alternative.atoms = {
        {Atom::Kind::quoted, Atom::Gap::space, alternative.atoms.front().begin, alternative.atoms.back().end, ""}};
  }
}

Words find_missing_rules(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                         const Header& header, const Context& context) {
  return Classifier(alternatives, vocabulary, header, context).run();
}

} // namespace pdagen::tool::textbook
