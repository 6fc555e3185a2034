#include "frontend/textbook/math_prose.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

struct Stretch {
  AtomView atoms;
  bool math;

  bool holds_rule() const { return math && !atoms.front().is_arrow() && std::ranges::any_of(atoms, &Atom::is_arrow); }
};

std::vector<Stretch> stretches_of(AtomView atoms, const PlainText& plain) {
  std::vector<Stretch> stretches;
  for (std::size_t begin = 0, end = 0; begin < atoms.size(); begin = end) {
    const bool math = plain.in_math[atoms[begin].begin];
    while (end < atoms.size() && plain.in_math[atoms[end].begin] == math) ++end;
    stretches.push_back({atoms.subspan(begin, end - begin), math});
  }
  return stretches;
}

bool is_prose(const Stretch& stretch, const PlainText& plain) {
  return !stretch.math && std::ranges::none_of(stretch.atoms, &Atom::is_bar) &&
         std::ranges::any_of(stretch.atoms, [&](const Atom& atom) {
           const bool word = is_plain_word(atom.text) || atom.text == "or" || atom.text == "и";
           return atom.is_word() && word && (!plain.marked.contains(atom.text) || stretch.atoms.front().is("("));
         });
}

void report_skipped(std::span<const Stretch> skipped, const PlainText& plain, const Context& context) {
  Atom place = skipped.front().atoms.front();
  place.begin = plain.origins[place.begin];
  place.end = plain.origins[skipped.back().atoms.back().end - 1] + 1;
  const char* message = "this is skipped as prose; if it is part of the rule, put it inside the $...$";
  if (skipped.size() > 1)
    context.warn(place, message);
  else
    context.note(place, message);
}

} // namespace

std::vector<Line> without_prose(const std::vector<Line>& lines, const PlainText& plain, const Context& context) {
  std::vector<Line> result;
  for (const Line& line : lines) {
    const std::vector<Stretch> stretches = stretches_of(line.atoms, plain);
    Atoms kept;
    bool whole_rule = false; // In `$S \to$ if $E$ then $S$`, the words outside are terminals.
    for (auto stretch = stretches.begin(); stretch != stretches.end();) {
      if (whole_rule && is_prose(*stretch, plain)) {
        const auto next = std::find_if(stretch, stretches.end(), [](const Stretch& each) { return each.holds_rule(); });
        report_skipped({stretch, next}, plain, context);
        result.push_back({std::exchange(kept, {}), line.indent});
        stretch = next;
        continue;
      }
      const bool starts_line = kept.empty();
      kept.insert(kept.end(), stretch->atoms.begin(), stretch->atoms.end());
      if (starts_line) kept.front().gap = Atom::Gap::wide;
      whole_rule = (stretch->holds_rule() || (whole_rule && (stretch->math || !kept.back().is_word()))) &&
                   !kept.back().is_arrow() && !kept.back().is_bar();
      ++stretch;
    }
    if (!kept.empty()) result.push_back({std::move(kept), line.indent});
  }
  return result;
}

} // namespace pdagen::tool::textbook
