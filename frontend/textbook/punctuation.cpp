#include "frontend/textbook/punctuation.hpp"

#include "frontend/textbook/empty_string.hpp"
#include "frontend/textbook/labels.hpp"
#include "frontend/textbook/ranges.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

bool is_empty_string(const Atom& atom) { return atom.is_word() && emptiness_of(atom.text) == Emptiness::certain; }
bool starts_alternative(AtomView body, std::size_t i) { return body[i - 1].is_bar() || body[i - 1].is_arrow(); }

/// Tells the `;`, `,` or `.` that is punctuation from the one that is a terminal, by how all the rules end.
class Terminators {
public:
  explicit Terminators(const Outline& outline) : braced_(outline.braced) {
    for (const WrittenRule& rule : outline.rules) {
      dots_ += count_signs(rule.body, ".");
      inner_semicolon_ |= count_signs(AtomView(rule.body).first(rule.body.size() - 1), ";") > 0;
      separators_ += separators_.find(rule.separator) == std::string::npos ? rule.separator : "";
      if (rule.separator.empty()) endings_ += rule.body.back().is(";,.") ? rule.body.back().text : " ";
    }
    first_run_ = std::min(endings_.find_first_not_of(endings_[0]), endings_.size());
  }

  bool is_punctuation(AtomView body, bool last_rule) const {
    const Atom& mark = body.back();
    if (!mark.is(";,.") || (mark.is(".") && body[body.size() - 2].is("."))) return false;
    if (is_empty_string(body[body.size() - 2]) || (mark.is(";") && all_are(';'))) return true;
    if (braced_ && !last_rule && !mark.is(".")) return true;
    if (starts_alternative(body, body.size() - 1)) return mark.is(".") && all_are('.') && endings_.size() > 1;
    if (mark.is("."))
      return (all_are('.') && (mark.is_glued() || endings_.size() > 1)) ||
             (last_rule && (is_list() || (mark.is_glued() && dots_ == 1)));
    if (last_rule) return mark.is_glued() && (all_are(mark.text.front()) || all_but_last_are(','));
    if (mark.is(",")) return mark.is_glued() || all_but_last_are(',');
    return all_but_last_are(';') && (endings_.back() == '.' || separators_.find(';') != std::string::npos);
  }

  /// Whether a mark is neither the way of all rules, nor clearly not.
  bool is_doubtful(AtomView body, bool last_rule, bool punctuation) const {
    const Atom& mark = body.back();
    if (!mark.is(";,.") || is_empty_string(body[body.size() - 2]) || starts_alternative(body, body.size() - 1))
      return false;
    if (mark.is(".") && !last_rule) return !punctuation && mark.is_glued() && dots_ == 1;
    if (mark.is(".")) return !(punctuation && (is_list() || all_but_last_are('.')));
    if (mark.is(",")) return punctuation && !braced_ && separators_.empty() && !all_but_last_are(',');
    return punctuation ? inner_semicolon_ : mark.is_glued() && all_but_last_are(';');
  }

private:
  bool all_are(char mark) const { return ending_run(mark) == endings_.size(); }
  bool all_but_last_are(char mark) const { return endings_.size() > 1 && ending_run(mark) + 1 >= endings_.size(); }
  bool is_list() const { return !separators_.empty() || all_but_last_are(',') || all_but_last_are(';'); }
  /// How many rules from the first on end with the mark.
  std::size_t ending_run(char mark) const { return mark == endings_.front() ? first_run_ : 0; }

  bool braced_;
  bool inner_semicolon_ = false; ///< Some `;` is a terminal for certain.
  std::string separators_;       ///< Those between rules on one line.
  std::string endings_;          ///< The last sign of each other rule, or a space.
  std::size_t first_run_ = 0;
  std::ptrdiff_t dots_ = 0;
};

void drop_terminators(Outline& outline, const Context& context) {
  const Terminators terminators(outline);
  bool said = false;
  for (WrittenRule& rule : outline.rules) {
    if (!rule.separator.empty()) continue;
    const bool last = &rule == &outline.rules.back();
    const bool punctuation = terminators.is_punctuation(rule.body, last);
    if (terminators.is_doubtful(rule.body, last, punctuation) && !std::exchange(said, true))
      context.note(rule.body.back(), punctuation ? "this is read as punctuation; quote it if it is a terminal"
                                                 : "this is read as a terminal, because it does not end every rule");
    if (punctuation) rule.body.pop_back();
  }
}

/// Some courses write `S -> aSb / ε`. That shows by the ε, or by rules that would have no alternatives otherwise.
void read_as_bars(std::string_view sign, Outline& outline, const Context& context) {
  std::vector<Atom*> places;
  const Atom* between_symbols = nullptr; // The first one where a bar could stand.
  bool beside_empty = false, arithmetic = false, bars = false;
  for (WrittenRule& rule : outline.rules)
    for (std::size_t i = 1; i < rule.body.size(); ++i) {
      const Atom &before = rule.body[i - 1], &atom = rule.body[i], &after = atom_at(rule.body, i + 1);
      bars |= atom.is_bar();
      arithmetic |= atom.is("+*-") || atom.text == "×";
      if (atom.kind != Atom::Kind::sign || atom.text != sign || (before.is("<") && atom.is_glued())) continue;
      places.push_back(&rule.body[i]);
      beside_empty |= is_empty_string(before) || is_empty_string(after);
      const bool inner = !starts_alternative(rule.body, i) && i + 1 < rule.body.size() && !after.is_bar();
      if (between_symbols == nullptr && inner && !before.is("</") && !after.is(">/=")) between_symbols = &atom;
    }
  if (!places.empty() && !bars && (beside_empty || outline.rule_names.size() == outline.rules.size())) {
    context.warn(*places.front(), fmt::format("'{}' is read as | here; quote it if it is a terminal", sign));
    for (Atom* place : places) place->kind = Atom::Kind::bar;
  } else if (between_symbols != nullptr && (beside_empty || !arithmetic || sign != "/")) {
    context.note(*between_symbols, fmt::format("'{}' is read as a terminal; write | between alternatives", sign));
  }
}

/// `||` with a space on both sides is an operator. Otherwise there is an empty alternative between its bars.
bool takes_double_bar(AtomView body, std::size_t i, const Context& context) {
  if (!atom_at(body, i + 1).is_bar() || !body[i + 1].is_glued()) return false;
  const bool spaced = !body[i].is_glued() && !atom_at(body, i + 2).is_glued();
  context.note(body.subspan(i, 2), spaced ? "this is read as the terminal '||'; write | ε | for an empty alternative"
                                          : "this is read as an empty alternative; quote '||' if it is a terminal");
  return spaced;
}

/// Some write a bar before each alternative, the first one too.
void warn_of_leading_bars(const Outline& outline, const Context& context) {
  const auto leads = [](const WrittenRule& rule) { return rule.body.size() > 2 && rule.body[1].is_bar(); };
  if (!outline.rules.empty() && std::ranges::all_of(outline.rules, leads) &&
      outline.rules[0].body[1].end != outline.rules[0].body[1].begin)
    context.warn(outline.rules[0].body[1], "the alternative before this bar is empty; write ε if that is meant");
}

} // namespace

std::vector<WrittenAlternative> take_alternatives(Outline& outline, const Context& context) {
  drop_labels(outline, context);
  drop_terminators(outline, context);
  warn_of_leading_bars(outline, context);
  for (const std::string_view sign : {"‖", "∥", "/"}) read_as_bars(sign, outline, context);
  std::vector<WrittenAlternative> alternatives;
  alternatives.reserve(outline.rules.size());
  for (std::size_t rule = 0; rule < outline.rules.size(); ++rule) {
    Atoms body = std::move(outline.rules[rule].body);
    for (std::size_t i = 0; i < body.size(); ++i) {
      if (i > 0 && !body[i].is_bar()) {
        alternatives.back().atoms.push_back(std::move(body[i]));
      } else if (i > 0 && takes_double_bar(body, i, context)) {
        alternatives.back().atoms.push_back({Atom::Kind::joined, body[i].gap, body[i].begin, body[i + 1].end, "||"});
        ++i;
      } else {
        alternatives.push_back({rule, {}, body[i].end});
        const AtomView rest = AtomView(body).subspan(i + 1);
        alternatives.back().atoms.reserve(
            static_cast<std::size_t>(std::ranges::find_if(rest, &Atom::is_bar) - rest.begin()));
      }
    }
  }
  return with_ranges_spelt_out(with_lists_split(std::move(alternatives), outline.rule_names, context), context);
}

} // namespace pdagen::tool::textbook
