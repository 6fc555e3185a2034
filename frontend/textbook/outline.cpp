#include "frontend/textbook/outline.hpp"

#include "frontend/decode.hpp"
#include "frontend/textbook/arrows.hpp"
#include "frontend/textbook/header.hpp"
#include "frontend/textbook/heads.hpp"
#include "frontend/textbook/remarks.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

Atom bar_at(const Atom& atom) { return {Atom::Kind::bar, Atom::Gap::wide, atom.begin, atom.begin, "|"}; }

/// A bullet, or the word "and".
bool is_rule_joiner(const Atom& atom) {
  return !atom.is_quoted() && !atom.is_glued() && is_among(atom.text, "and,und,et,oraz,и,та,和,•,◦,▪,●");
}

class Outliner {
public:
  explicit Outliner(const Context& context) : context_(context) {}

  Outline run(std::vector<Line> lines) {
    settle_arrows(lines);
    drop_derivations(lines, context_);
    drop_arrow_tails(lines, context_);
    outline_.rules.reserve(lines.size());
    for (const Line& line : lines)
      if (const auto head = first_head(line.atoms)) line_names_.insert(name_of(line.atoms, *head).text);
    drop_remarks(lines, line_names_, context_);
    for (Line& line : lines) {
      require_decoded(context_.span(line.atoms));
      sort_line(line);
      line = {};
    }
    close_list();
    errors_.throw_if_any();
    return std::move(outline_);
  }

private:
  void set_aside(AtomView atoms, bool suspicious = false) {
    outline_.asides.push_back({{atoms.begin(), atoms.end()}, suspicious});
    in_rule_ = false;
  }

  void sort_line(Line& line) {
    Atoms& atoms = line.atoms;
    if (atoms.front().is("%") && atom_at(atoms, 1).is_glued() && atoms[1].text != "empty") {
      outline_.directives.push_back(std::move(atoms));
      return;
    }
    if (atoms.front().is_arrow() && atom_at(atoms, 2).is_arrow()) atoms.front().kind = Atom::Kind::sign; // A bullet.
    if (const auto head = first_head(atoms)) {
      if (!read_prefix(atoms, *head)) return;
      indent_ = line.indent;
      start_rule(atoms, *head);
      return read_body(atoms, head->arrow + 1);
    }
    const std::size_t first = mark_before_bar(atoms);
    if ((atoms[first].is_bar() || atoms[first].is_arrow()) && !outline_.rules.empty())
      return add_alternative(atoms, first);
    headless_line(line);
  }

  /// Numbered alternatives may each have a line: `2. | aSb`.
  std::size_t mark_before_bar(AtomView atoms) const {
    const auto bar = static_cast<std::size_t>(
        std::ranges::find_if(atoms, [](const Atom& atom) { return atom.is_bar() || atom.is_arrow(); }) - atoms.begin());
    const bool numbered = numbered_ && bar < atoms.size() && number_before(atoms, bar) == 0;
    return numbered ? bar : 0;
  }

  /// Deals with what is before the line's first rule, and tells whether it is a rule.
  bool read_prefix(AtomView atoms, Head head) {
    const std::size_t number = number_before(atoms, head.name);
    numbered_ = numbered_ || number < head.name;
    const AtomView prefix = atoms.first(number);
    const bool sure = number == 1 || atom_at(prefix, number - 2).is("=") || is_capital_name(atoms[head.name].text);
    if (atom_at(prefix, number - 1).is("{") || (opens_list(prefix) && (sure || prefix.back().is("[")))) {
      open_list(prefix);
      return true;
    }
    if (is_list_mark(atoms.first(head.name))) return true;
    const auto words = std::ranges::count_if(prefix, [](const Atom& atom) { return is_plain_word(atom.text); });
    const bool label = prefix.back().is(":=") || (prefix.back().is(",;.)") && (words > 0 || prefix.size() > 3));
    if (label || (words > 0 && is_capital_name(name_of(atoms, head).text))) {
      set_aside(prefix);
      const bool first_label = !std::exchange(labelled_, true);
      if (first_label && words > 0 && outline_.rule_names.contains(name_of(atoms, head).text))
        context_.warn(atoms.subspan(head.name),
                      "this is read as a rule; start the line with # if it is only an example");
      return true;
    }
    if (outline_.rules.empty() && prefix.size() > 1 && words > 0 && is_prose(atoms, {})) {
      set_aside(atoms, true);
      return false;
    }
    errors_.add(
        context_.span(atoms.first(head.arrow)),
        "in a context-free grammar, one name stands before the arrow; write a name of several words as <noun phrase>");
    return false;
  }

  void start_rule(AtomView atoms, Head head) {
    outline_.rules.push_back({name_of(atoms, head), {atoms[head.arrow]}});
    outline_.rule_names.insert(outline_.rules.back().name.text);
    in_rule_ = true;
    one_a_line_ = false;
  }

  /// Adds the rest of a line to the current rule, starting further rules where they come.
  void read_body(Atoms& atoms, std::size_t from) {
    const auto append = [&](std::size_t to) {
      Atoms& body = outline_.rules.back().body;
      const std::span part = std::span(atoms).subspan(from, to - from);
      body.insert(body.end(), std::make_move_iterator(part.begin()), std::make_move_iterator(part.end()));
    };
    int depth = 0;
    for (std::size_t i = from; i < atoms.size(); ++i) {
      depth += atoms[i].is("([") ? 1 : atoms[i].is(")]") && depth > 0 ? -1 : 0;
      if (!atoms[i].is_arrow()) continue;
      const auto name = name_before(atoms, i);
      const auto end = name && *name > from ? end_of_rule(atoms, from, {*name, i}, depth > 0) : std::nullopt;
      if (!end) {
        if (name && atoms[i].text == outline_.rules.back().body.front().text)
          context_.warn(
              atoms[i],
              "this arrow is read as a terminal; quote it if it is one, or give the next rule a line of its own");
        atoms[i].kind = Atom::Kind::joined;
        continue;
      }
      if (atoms[*end].is(",;")) outline_.rules.back().separator = atoms[*end].text;
      append(*end);
      start_rule(atoms, {*name, i});
      from = i + 1;
      depth = 0;
    }
    append(atoms.size());
  }

  /// If a name and arrow in the middle of a line start a rule, the index at which the rule before it ends.
  std::optional<std::size_t> end_of_rule(AtomView atoms, std::size_t from, Head head, bool bracketed) const {
    const std::string name = name_of(atoms, head).text;
    const bool same_arrow = atoms[head.arrow].text == outline_.rules.back().body.front().text;
    if (!same_arrow && !is_capital_name(name)) return std::nullopt;
    if (atoms[head.name - 1].is(",;")) return head.name - 1;
    if (head.name > from + 1 && !atoms[head.name - 2].is_bar() && is_rule_joiner(atoms[head.name - 1])) {
      context_.note(atoms[head.name - 1],
                    "this is skipped, as it stands between two rules; quote it if it is a terminal");
      return head.name > from + 2 && atoms[head.name - 2].is(",;") ? head.name - 2 : head.name - 1;
    }
    if (const std::size_t number = number_before(atoms, head.name); number > from && number < head.name) {
      if (atoms[number - 1].is(",;")) return number - 1;
      if (numbered_ && !atoms[number].is_glued() && !atoms[head.name - 1].is_number()) return number;
    }
    if (!same_arrow || bracketed || atoms[head.name].is_glued()) return std::nullopt;
    const bool wide = atoms[head.name].gap == Atom::Gap::wide;
    if (!wide && (atoms[head.name - 1].is_bar() || !(is_capital_name(name) || name.starts_with('<'))))
      return std::nullopt;
    if (const Atom& last = atoms[head.name - 1];
        !last.is_glued() && head.name > from + 1 && (last.text == "y" || last.text == "e"))
      context_.warn(last, "this is read as a terminal; write a comma if it only joins two rules, or else quote it");
    if (!wide)
      context_.note(atoms[head.name], "a new rule is taken to start here; if the arrow is a terminal, quote it");
    return head.name;
  }

  /// A line that starts with a bar, or with an arrow that has no name before it.
  void add_alternative(Atoms& atoms, std::size_t first) {
    Atoms& body = outline_.rules.back().body;
    if (body.size() == 1 || body.back().is_bar())
      context_.warn(atoms[first], "the alternative before this line is empty; write ε if that is meant");
    if (!in_rule_)
      context_.warn(atoms, "this goes on with the last rule above; start the line with # if it is no part of it");
    body.push_back(bar_at(atoms[first]));
    in_rule_ = true;
    read_body(atoms, first + 1);
  }

  void headless_line(Line& line) {
    Atoms& atoms = line.atoms;
    if (const auto arrow = std::ranges::find_if(atoms, &Atom::is_arrow);
        arrow != atoms.end() && !is_prose(atoms, line_names_) && !declares_symbols(atoms) &&
        !(in_rule_ && line.indent > indent_))
      return errors_.add(context_.span(*arrow), "expected the name of a rule before the arrow");
    if (atoms.front().is(closer_)) {
      closer_ = "";
      outline_.braced = true;
      atoms.front().text = "}";
      return set_aside(atoms);
    }
    if (opens_list(atoms) && outline_.rules.empty()) return open_list(atoms);
    if (declares_symbols(atoms)) return set_aside(atoms);
    const bool prose = is_prose(atoms, line_names_), weak = has_weak_head(atoms);
    if (in_rule_ && !(weak && line.indent <= indent_) && continues_rule(line, prose)) return read_body(atoms, 0);
    const bool describes_set = count_signs(atoms, "{") > 0;
    if (has_bar(atoms) && !describes_set && (weak || !outline_.rules.empty()))
      return errors_.add(
          context_.span(atoms),
          weak ? "this rule has no arrow like the others"
               : "this line is no rule; start it with | to continue the rule above, or with # to make it a comment");
    set_aside(atoms, !prose && (weak || !outline_.rules.empty()) && !describes_set &&
                         !(atoms.size() == 1 && atoms.front().is_number()));
  }

  bool continues_rule(const Line& line, bool prose) {
    const Atoms& atoms = line.atoms;
    Atoms& body = outline_.rules.back().body;
    const bool indented = line.indent > indent_;
    if (atoms.size() == 1 && atoms.front().is(";.")) return true;
    if (body.size() == 1 && (indented || !prose)) {
      one_a_line_ = indented && !has_bar(atoms);
      return true;
    }
    if (body.back().is_bar()) return !prose || (indented && atoms.size() > 1);
    if (one_a_line_ && indented) {
      if (!std::exchange(said_one_a_line_, true))
        context_.note(atoms, "each indented line is read as an alternative; to continue one, join the lines");
      body.push_back(bar_at(atoms.front()));
      return true;
    }
    if (!indented || prose) return false;
    context_.warn(atoms,
                  "this line is read as the rest of the alternative above; start it with | if it is another one");
    return true;
  }

  /// Whatever a list's brackets are, the header is shown braces.
  void open_list(AtomView prefix) {
    close_list();
    opener_ = prefix.back().text;
    closer_ = closer_of(prefix.back());
    first_listed_ = outline_.rules.size();
    set_aside(prefix);
    outline_.asides.back().atoms.back().text = "{";
  }

  /// Takes the bracket that ends a list of rules, and what follows it, off the last rule that has it to spare.
  void close_list() {
    outline_.braced |= closer_ == "}";
    for (std::size_t rule = outline_.rules.size(); !closer_.empty() && rule-- > first_listed_;) {
      Atoms& body = outline_.rules[rule].body;
      const auto last = std::find_if(body.rbegin(), body.rend(), [&](const Atom& atom) { return atom.is(closer_); });
      const bool spare = count_signs(body, closer_) > count_signs(body, opener_);
      if (last == body.rend() || !(spare || (closer_ == "}" && rule + 1 == outline_.rules.size()))) continue;
      const auto first = std::prev(last.base());
      outline_.braced = true;
      first->text = "}";
      const auto is_earlier = [&](const Aside& aside) { return aside.atoms.front().begin < first->begin; };
      outline_.asides.insert(std::ranges::partition_point(outline_.asides, is_earlier), {{first, body.end()}});
      body.erase(first, body.end());
      return;
    }
  }

  const Context& context_;
  Outline outline_;
  Errors errors_;
  Words line_names_;        ///< Of the first rule on each line.
  std::size_t indent_ = 0;  ///< Of the current rule's first line.
  bool in_rule_ = false;    ///< The last line was a part of a rule.
  bool one_a_line_ = false; ///< The current rule lists its alternatives on indented lines, with no bars.
  bool said_one_a_line_ = false, numbered_ = false, labelled_ = false;
  std::size_t first_listed_ = 0;
  std::string opener_, closer_; ///< Of the list that the rules are in.
};

} // namespace

Outline outline_of(std::vector<Line> lines, const Context& context) { return Outliner(context).run(std::move(lines)); }

} // namespace pdagen::tool::textbook
