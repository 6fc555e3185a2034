#include "frontend/textbook/indexes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool::textbook {

namespace {

bool starts_with_digit(std::string_view text) { return !text.empty() && text.front() >= '0' && text.front() <= '9'; }

class Restorer {
public:
  Restorer(const Outline& outline, const Vocabulary& vocabulary, const Context& context)
      : vocabulary_(vocabulary), context_(context) {
    for (const std::string& name : outline.rule_names) {
      const std::size_t mark = name.find('_');
      if (mark == std::string::npos || !is_letter_name(name) || !starts_with_digit(name.substr(mark + 1))) continue;
      const std::string flat = name.substr(0, mark) + name.substr(mark + 1);
      if (!vocabulary.nonterminals.contains(flat) && !vocabulary.terminals.contains(flat)) names_.emplace(flat, name);
    }
    if (!outline.rules.empty()) first_rule_ = outline.rules.front().name.text;
  }

  void run(std::vector<WrittenAlternative>& alternatives) {
    if (names_.empty()) return;
    for (const WrittenAlternative& alternative : alternatives) survey(alternative.atoms);
    for (WrittenAlternative& alternative : alternatives) alternative.atoms = restored(alternative.atoms);
  }

private:
  /// How many atoms from this one on spell a rule's name without its `_`, or 0.
  std::size_t run_at(AtomView atoms, std::size_t at) const {
    std::size_t longest = 0;
    for (std::size_t size = 1; size <= 3 && atom_at(atoms, at + size - 1).is_word(); ++size) {
      if (names_.contains(text_of(atoms.subspan(at, size)))) longest = size;
    }
    return longest;
  }

  void survey(AtomView atoms) {
    for (std::size_t at = 0; at < atoms.size(); at += std::max<std::size_t>(1, run_at(atoms, at))) {
      if (atoms[at].kind != Atom::Kind::quoted) used_.insert(atoms[at].text);
      digits_ = digits_ || starts_with_digit(atoms[at].text);
    }
  }

  /// Whether the atoms are the rule, which `0S1` is not in a file that writes `S_1` where it means that.
  bool takes(AtomView run, const std::string& name) {
    const std::string flat = text_of(run);
    const bool has_stem = run.size() > 1 && vocabulary_.nonterminals.contains(run.front().text);
    const bool taken = !has_stem || (name != first_rule_ && !(digits_ && used_.contains(name)));
    if (!said_.insert(flat).second) return taken;
    if (taken)
      context_.warn(
          run, fmt::format("{} is read as the rule {}; if it is not, write it with a space or in quotes", flat, name));
    else if (!digits_)
      context_.warn(run, fmt::format("{} is read as {} symbols; for the rule, write {}", flat, run.size(), name));
    return taken;
  }

  Atoms restored(AtomView atoms) {
    Atoms result;
    for (std::size_t at = 0; at < atoms.size(); ++at) {
      result.push_back(atoms[at]);
      const AtomView run = atoms.subspan(at, run_at(atoms, at));
      if (run.empty()) continue;
      const std::string& name = names_.at(text_of(run));
      if (!takes(run, name)) continue;
      result.back().text = name;
      result.back().end = run.back().end;
      at += run.size() - 1;
    }
    return result;
  }

  const Vocabulary& vocabulary_;
  const Context& context_;
  std::map<std::string, std::string> names_; ///< From `S1` to `S_1`.
  std::string first_rule_;
  Words used_, said_;
  bool digits_ = false; ///< Some digit is a terminal for certain.
};

} // namespace

void restore_indexes(std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                     const Vocabulary& vocabulary, const Context& context) {
  Restorer(outline, vocabulary, context).run(alternatives);
}

} // namespace pdagen::tool::textbook
