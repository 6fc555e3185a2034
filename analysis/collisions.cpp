#include "analysis/collisions.hpp"

#include "analysis/chart.hpp"
#include "automata/rivals.hpp"

#include <fmt/core.h>
#include <pdagen/detail/output/output.hpp>

#include <set>

namespace pdagen::tool {
namespace {

/// A text that a token wins, and how else it could be cut.
struct Collision {
  TerminalId winner;
  std::string text;
  Sentence meant;
};

class CollisionFinder {
public:
  CollisionFinder(const WrittenGrammar& written, const Grammar& resolved, const TapeWriter& tapes,
                  const ExampleSearch& examples)
      : written_(written), tapes_(tapes), examples_(examples), chart_(resolved), rivals_(declared_tokens(written)) {}

  std::vector<Diagnostic> find() {
    TokenTexts texts = find_token_texts(rivals_.automaton());
    for (const TerminalId winner : written_.terminals.ids()) {
      if (written_.terminals[winner].soft) continue;
      std::set<Sentence> tried;
      for (const Collision& collision : collisions_of(winner, texts[index(winner)]))
        if (tried.insert(collision.meant).second && report(collision)) break;
    }
    return std::move(found_);
  }

private:
  static constexpr std::size_t steps_to_find = 5'000, steps_to_verify = 30'000;

  std::vector<Collision> collisions_of(TerminalId winner, const std::vector<std::string>& texts) const {
    std::vector<Collision> collisions;
    for (const std::string& text : texts)
      for (Index mode = 0; mode != written_.lexicon.modes.size(); ++mode) {
        const std::vector<Rivals::Match> matches = rivals_.at(mode, text);
        if (matches.empty() || matches.front().token != winner) continue;
        for (auto loser = matches.begin() + 1; loser != matches.end(); ++loser)
          add_cuts({winner, text, {loser->token}}, mode, loser->size, collisions);
      }
    return collisions;
  }

  /// The text of a pattern may end inside a literal, as `1.` does in `'..'`.
  void add_completions(const Collision& collision, std::string_view rest, std::vector<Collision>& collisions) const {
    if (written_.terminals[collision.winner].literal) return;
    for (const TerminalId id : written_.terminals.ids()) {
      const std::string literal = written_.terminals[id].literal.value_or("");
      if (literal.size() <= rest.size() || !literal.starts_with(rest) || is_inside_word(literal, rest.size())) continue;
      Collision& longer = collisions.emplace_back(collision);
      longer.text += literal.substr(rest.size());
      longer.meant.push_back(id);
    }
  }

  /// Cuts the text from `at` on.
  void add_cuts(Collision collision, Index mode, std::size_t at, std::vector<Collision>& collisions) const {
    while (at != collision.text.size()) {
      const std::string_view rest = std::string_view(collision.text).substr(at);
      add_completions(collision, rest, collisions);
      const std::vector<Rivals::Match> matches = rivals_.at(mode, rest);
      if (matches.empty()) return;
      collision.meant.push_back(matches.front().token);
      at += matches.front().size;
    }
    collisions.push_back(std::move(collision));
  }

  bool is_reserved_word(const Collision& collision) const {
    return collision.meant.size() == 1 && written_.terminals[collision.winner].literal;
  }

  /// Whether the example's text is cut rightly up to the mark, but there by the winner, and then is no sentence.
  bool goes_wrong(const Collision& collision, const Example& example, const std::string& text) {
    const Sentence cut = cut_tape(tapes_.automaton(), text);
    const auto mark = static_cast<std::ptrdiff_t>(example.mark);
    if (cut.size() <= example.mark || !std::equal(cut.begin(), cut.begin() + mark, example.sentence.begin()))
      return false;
    const bool is_broken = cut.back() > written_.end_of_input();
    if (cut[example.mark] != collision.winner) return is_broken && cut.size() == example.mark + 1;
    // A soft token further on may yet give way, so the rest is also tried as it was meant.
    Sentence mended = example.sentence;
    mended.erase(mended.begin() + mark + 1, mended.begin() + mark + std::ssize(collision.meant));
    mended[example.mark] = collision.winner;
    return !chart_.accepts(mended, steps_to_verify) && (is_broken || !chart_.accepts(cut, steps_to_verify));
  }

  bool report(const Collision& collision) {
    if (is_reserved_word(collision) && kinds_of_name_.contains(collision.meant.front())) return true;
    const std::size_t before = found_.size();
    examples_.find_holding(collision.meant, steps_to_find, [&](const Example& example) {
      const std::optional<std::string> usual = tapes_.draft(example.sentence);
      const std::string text =
          tapes_.draft(example.sentence, example.mark, collision.meant.size(), collision.text).value_or("");
      if (!chart_.accepts(example.sentence, steps_to_verify) || !goes_wrong(collision, example, text)) return false;
      add(collision, text, collision.meant.size() > 1 && usual && goes_wrong(collision, example, *usual));
      return true;
    });
    return found_.size() != before;
  }

  void add(const Collision& collision, const std::string& sentence, bool is_certain) {
    const std::string winner = name_of(written_, collision.winner), meant = tapes_.names(collision.meant);
    const std::string soft = rivals_.soft_declaration({&collision.winner, 1});
    const bool reserved = is_reserved_word(collision);
    if (reserved) kinds_of_name_.insert(collision.meant.front());
    const std::string finding = reserved
                                    ? fmt::format("words such as {} are reserved, and so are never {}", winner, meant)
                                    : fmt::format("token {} takes a text that could be meant as {}", winner, meant);
    const bool takes_blanks = collision.meant.size() > 1 && !is_certain;
    found_.push_back(
        {is_certain ? Severity::warning : Severity::note, written_.terminals[collision.winner].span,
         fmt::format("{}\nrejected: {}\nremedy:   `{}` lets it give way{}", detail::legible(finding),
                     detail::legible(sentence), soft, takes_blanks ? "; or part the tokens in the text" : "")});
  }

  const WrittenGrammar& written_;
  const TapeWriter& tapes_;
  const ExampleSearch& examples_;
  ChartParser chart_;
  const Rivals rivals_;
  TerminalSet kinds_of_name_; ///< Those whose reserved words have had their note.
  std::vector<Diagnostic> found_;
};

} // namespace

std::vector<Diagnostic> find_collisions(const WrittenGrammar& written, const Grammar& resolved, const TapeWriter& tapes,
                                        const ExampleSearch& examples) {
  if (written.notation == Notation::textbook) return {};
  try {
    return CollisionFinder(written, resolved, tapes, examples).find();
  } catch (const LimitReached&) {
    return {{Severity::note, {}, "the tokens are too many to be searched for collisions"}};
  }
}

} // namespace pdagen::tool
