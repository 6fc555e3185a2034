#include "frontend/textbook/punctuation.hpp"

#include "frontend/textbook/empty_string.hpp"
#include "frontend/textbook/ranges.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

using Rules = std::vector<WrittenRule>;

bool is_empty_string(const Atom& atom) { return atom.is_word() && emptiness_of(atom.text) == Emptiness::certain; }
bool starts_alternative(AtomView body, std::size_t i) { return body[i - 1].is_bar() || body[i - 1].is_arrow(); }

/// The size of the `(3)` or `[0.25]` that starts here and ends an alternative, or 0.
std::size_t tag_size(AtomView body, std::size_t i) {
  if (body[i].is_glued() || !body[i].is("([") || starts_alternative(body, i) || !atom_at(body, i + 1).is_number())
    return 0;
  const bool weight = body[i].is("[") && atom_at(body, i + 2).is(".") && atom_at(body, i + 3).is_number();
  const std::size_t end = i + (weight ? 5 : 3);
  if (!atom_at(body, end - 1).is(")]")) return 0;
  return end == body.size() || body[end].is_bar() || (body[end].is(",;.") && end + 1 == body.size()) ? end - i : 0;
}

/// Drops the numbers after alternatives if they count up, and probabilities.
void drop_tags(Rules& rules, const Context& context) {
  std::vector<AtomView> tags;
  for (const WrittenRule& rule : rules)
    for (std::size_t i = 1; i < rule.body.size(); ++i)
      if (const std::size_t size = tag_size(rule.body, i)) tags.push_back(AtomView(rule.body).subspan(i, size));
  const auto breaks_count = [](AtomView a, AtomView b) {
    return a.size() == 3 && std::pair(a[1].text.size(), a[1].text) >= std::pair(b[1].text.size(), b[1].text);
  };
  if (tags.size() < 2 || std::ranges::adjacent_find(tags, breaks_count) != tags.end()) return;
  context.note(tags.front(), "the numbers after alternatives are skipped; quote a bracket if it is a terminal");
  for (WrittenRule& rule : rules) {
    Atoms kept{rule.body.front()};
    for (std::size_t i = 1; i < rule.body.size(); i += std::max<std::size_t>(1, tag_size(rule.body, i)))
      if (tag_size(rule.body, i) == 0) kept.push_back(rule.body[i]);
    rule.body = std::move(kept);
  }
}

/// Tells the `;`, `,` or `.` that is punctuation from the one that is a terminal, by how all the rules end.
class Terminators {
public:
  explicit Terminators(const Outline& outline) : braced_(outline.braced) {
    for (const WrittenRule& rule : outline.rules) {
      dots_ += std::ranges::count_if(rule.body, [](const Atom& atom) { return atom.is("."); });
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
    if (mark.is(".")) return last_rule && !(punctuation && (is_list() || all_but_last_are('.')));
    if (mark.is(",")) return punctuation && !braced_ && separators_.empty() && !all_but_last_are(',');
    return !punctuation && mark.is_glued() && all_but_last_are(';');
  }

private:
  bool all_are(char mark) const { return ending_run(mark) == endings_.size(); }
  bool all_but_last_are(char mark) const { return endings_.size() > 1 && ending_run(mark) + 1 >= endings_.size(); }
  bool is_list() const { return !separators_.empty() || all_but_last_are(',') || all_but_last_are(';'); }
  /// How many rules from the first on end with the mark.
  std::size_t ending_run(char mark) const { return mark == endings_.front() ? first_run_ : 0; }

  bool braced_;
  std::string separators_; ///< Those between rules on one line.
  std::string endings_;    ///< The last sign of each other rule, or a space.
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
void read_slashes_as_bars(Outline& outline, const Context& context) {
  std::vector<Atom*> slashes;
  bool beside_empty = false, arithmetic = false;
  for (WrittenRule& rule : outline.rules)
    for (std::size_t i = 1; i < rule.body.size(); ++i) {
      if (rule.body[i].is_bar()) return;
      arithmetic = arithmetic || rule.body[i].is("*×-");
      if (!rule.body[i].is("/")) continue;
      slashes.push_back(&rule.body[i]);
      beside_empty = beside_empty || is_empty_string(rule.body[i - 1]) || is_empty_string(atom_at(rule.body, i + 1));
    }
  if (slashes.empty()) return;
  if (!beside_empty && outline.rule_names.size() < outline.rules.size()) {
    if (!arithmetic) context.note(*slashes.front(), "'/' is read as a terminal; write | between alternatives");
    return;
  }
  context.warn(*slashes.front(), "'/' is read as | here; quote it if it is a terminal");
  for (Atom* slash : slashes) slash->kind = Atom::Kind::bar;
}

/// `||` with a space on both sides is an operator. Otherwise there is an empty alternative between its bars.
bool takes_double_bar(AtomView body, std::size_t i, const Context& context) {
  if (!atom_at(body, i + 1).is_bar() || !body[i + 1].is_glued()) return false;
  const bool spaced = !body[i].is_glued() && !atom_at(body, i + 2).is_glued();
  context.note(body.subspan(i, 2), spaced ? "this is read as the terminal '||'; write | ε | for an empty alternative"
                                          : "this is read as an empty alternative; quote '||' if it is a terminal");
  return spaced;
}

} // namespace

std::vector<WrittenAlternative> take_alternatives(Outline& outline, const Context& context) {
  drop_tags(outline.rules, context);
  drop_terminators(outline, context);
  read_slashes_as_bars(outline, context);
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
  return with_ranges_spelt_out(std::move(alternatives), context);
}

} // namespace pdagen::tool::textbook
