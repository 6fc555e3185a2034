#include "frontend/textbook/habit.hpp"

#include "frontend/textbook/heads.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool::textbook {

namespace {

bool starts_with_capital(std::string_view text) { return is_capital(first_character(text).code); }

/// What a word that is several symbols in letters says about the habit.
enum class Evidence {
  glued,   ///< `aSb`: it holds the name of a rule.
  spelt,   ///< `ab`, `01`: it is made of letters that are symbols elsewhere, or that follow the alphabet.
  known,   ///< `id`, `then`.
  natural, ///< `cat`, `Noun`.
  unclear,
};

struct OpenWord {
  const Atom* first_use;
  std::vector<std::string_view> letters;
  Evidence evidence = Evidence::unclear;
};

class Survey {
public:
  Survey(const std::vector<WrittenAlternative>& alternatives, const Words& marked, const Vocabulary& vocabulary)
      : marked_(marked), vocabulary_(vocabulary) {
    for (const WrittenAlternative& alternative : alternatives)
      for (std::size_t i = 0; i < alternative.atoms.size(); ++i) look_at(alternative.atoms, i);
    for (const auto& [text, word] : open)
      if (!is_known(text)) used_.insert(word.letters.begin(), word.letters.end());
    for (auto& [text, word] : open) word.evidence = evidence_of(text, word.letters);
  }

  std::ptrdiff_t count(Evidence evidence) const {
    return std::ranges::count_if(open, [&](const auto& entry) { return entry.second.evidence == evidence; });
  }

  /// The first word in the file with one of these kinds of evidence.
  const OpenWord* first(std::initializer_list<Evidence> kinds) const {
    const OpenWord* found = nullptr;
    for (const auto& [text, word] : open)
      if (std::ranges::count(kinds, word.evidence) > 0 &&
          (found == nullptr || word.first_use->begin < found->first_use->begin))
        found = &word;
    return found;
  }

  std::map<std::string_view, OpenWord> open;
  bool spaced = false;       ///< Some two symbols have a space between them.
  bool words_spaced = false; ///< Some two words have.

private:
  void look_at(const Atoms& atoms, std::size_t i) {
    const Atom& atom = atoms[i];
    if (i > 0 && !atom.is_glued()) {
      spaced = true;
      words_spaced = words_spaced || (atom.kind != Atom::Kind::sign && atoms[i - 1].kind != Atom::Kind::sign);
    }
    if (!atom.is_word() || vocabulary_.nonterminals.contains(atom.text) || open.contains(atom.text)) return;
    std::vector<std::string_view> letters;
    for (std::string_view rest = atom.text; !rest.empty() && letters.size() < 1000;
         rest.remove_prefix(letters.back().size()))
      letters.push_back(rest.substr(0, letter_symbol_size(rest, vocabulary_)));
    const bool beside_rule = std::ranges::any_of(letters, [&](std::string_view letter) { return is_rule(letter); });
    if (letters.size() == 1 || (beside_rule && !is_plain_word(atom.text) && !is_well_known(atom.text)))
      alone_.insert(letters.begin(), letters.end());
    if (letters.size() == 1) used_.insert(atom.text);
    if (letters.size() > 1) open.emplace(atom.text, OpenWord{&atom, std::move(letters)});
  }

  bool is_rule(std::string_view name) const { return vocabulary_.nonterminals.contains(name); }
  bool is_known(std::string_view word) const { return is_well_known(word) || marked_.contains(word); }

  bool is_spelt(std::span<const std::string_view> letters) const {
    bool alphabetic = letters.size() > 2;
    for (std::size_t i = 1; i < letters.size(); ++i)
      alphabetic = alphabetic && first_character(letters[i]).code == first_character(letters[i - 1]).code + 1;
    const bool repeated = std::ranges::count(letters, letters.front()) == std::ssize(letters);
    return alphabetic || repeated || std::ranges::all_of(letters, [&](std::string_view letter) {
             return alone_.contains(letter) || std::string_view("abc01xyz").find(letter) != std::string_view::npos;
           });
  }

  bool is_glued(std::string_view word, std::span<const std::string_view> letters) const {
    const auto rules = std::ranges::count_if(letters, [&](std::string_view letter) { return is_rule(letter); });
    const auto strays = std::ranges::count_if(
        letters, [&](std::string_view letter) { return starts_with_capital(letter) && !is_rule(letter); });
    if (!words_spaced) {
      // With no spaces, a capital after a small letter is a nonterminal even if it has no rule.
      const bool mixed = !starts_with_capital(word) && strays > 0;
      return (rules > 0 && (letters.size() < 4 || !is_plain_word(word) || is_spelt(letters.subspan(1)))) || mixed;
    }
    const bool name = is_plain_word(word) && !(starts_with_capital(word) && is_spelt(letters.subspan(1)));
    return rules > 0 && strays == 0 && !name;
  }

  Evidence evidence_of(std::string_view word, std::span<const std::string_view> letters) const {
    const bool fresh = std::ranges::any_of(
        letters, [&](std::string_view letter) { return !used_.contains(letter) && !is_rule(letter); });
    const bool small = word == lowercase(word);
    if (is_well_known(word) &&
        (words_spaced || (fresh && (small || letters.size() > 2)) || (small && letters.size() > 2)))
      return Evidence::known;
    if (is_glued(word, letters)) return Evidence::glued;
    if (is_spelt(letters)) return Evidence::spelt;
    if (marked_.contains(word)) return Evidence::known;
    return letters.size() > 2 && is_letter(first_character(word).code) ? Evidence::natural : Evidence::unclear;
  }

  const Words& marked_;
  const Vocabulary& vocabulary_;
  std::set<std::string_view> alone_; ///< The letters that are certainly symbols somewhere.
  std::set<std::string_view> used_;  ///< The letters outside known words.
};

bool prefers_letters(const Survey& survey, bool capital_names, bool word_names) {
  const auto glued = survey.count(Evidence::glued), natural = survey.count(Evidence::natural);
  if (word_names && survey.words_spaced) return glued > natural + survey.count(Evidence::known) && capital_names;
  if (glued > 0) return !survey.words_spaced || glued >= natural;
  if (word_names || natural > 0) return false;
  if (survey.count(Evidence::unclear) > 0) return !survey.spaced && capital_names;
  if (survey.count(Evidence::known) > 0) return survey.count(Evidence::spelt) > 0 && capital_names;
  return capital_names || !survey.open.empty();
}

void note_letters(const OpenWord& word, const Context& context) {
  context.note(*word.first_use,
               fmt::format("'{}' is read as {} symbols; if it is one, quote it or pass --symbols words",
                           word.first_use->text, word.letters.size()));
}

void note_word(const OpenWord& word, const Context& context) {
  context.note(*word.first_use, fmt::format("'{}' is read as one symbol; if it is several, pass --symbols letters",
                                            word.first_use->text));
}

} // namespace

bool is_well_known(std::string_view word) {
  return is_among(lowercase(word), "id,num,int,if,then,else,while,do,for,true,false,not,and,or,begin,end,number,"
                                   "digit,letter,ident,identifier,const,var,other,print,float,real,char,string,bool,"
                                   "integer,return,div,mod,op,relop");
}

void choose_habit(const std::vector<WrittenAlternative>& alternatives, const Words& marked, Vocabulary& vocabulary,
                  const Context& context) {
  using enum Evidence;
  const auto is_word = [](const std::string& name) {
    return !is_letter_name(name) && is_name_character(first_character(name).code);
  };
  const bool word_names = std::ranges::any_of(vocabulary.nonterminals, is_word);
  const Survey survey(alternatives, marked, vocabulary);
  vocabulary.letters =
      prefers_letters(survey, std::ranges::any_of(vocabulary.nonterminals, is_capital_name), word_names);
  vocabulary.spaced = survey.spaced;
  if (!vocabulary.letters) {
    const OpenWord* doubtful = word_names            ? survey.first({glued})
                               : survey.words_spaced ? survey.first({glued, spelt})
                                                     : survey.first({spelt, known, natural, unclear});
    if (doubtful != nullptr && !marked.contains(doubtful->first_use->text)) note_word(*doubtful, context);
    return;
  }
  const bool sure = survey.count(glued) > 0;
  if (const OpenWord* doubtful = !sure                 ? survey.first({spelt, natural, unclear})
                                 : survey.words_spaced ? survey.first({natural, unclear})
                                                       : nullptr)
    note_letters(*doubtful, context);
  for (const auto& [text, word] : survey.open) {
    if (word.evidence != known) {
      if (sure && is_well_known(text) && word.evidence != glued) note_letters(word, context);
      continue;
    }
    if (!marked.contains(text)) note_word(word, context);
    vocabulary.terminals.emplace(text);
  }
}

} // namespace pdagen::tool::textbook
