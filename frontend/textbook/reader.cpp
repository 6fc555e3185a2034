#include "frontend/textbook/reader.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/textbook/builder.hpp"
#include "frontend/textbook/classify.hpp"
#include "frontend/textbook/doubts.hpp"
#include "frontend/textbook/empty_string.hpp"
#include "frontend/textbook/habit.hpp"
#include "frontend/textbook/heads.hpp"
#include "frontend/textbook/markup.hpp"
#include "frontend/textbook/remarks.hpp"
#include "frontend/unicode.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <functional>
#include <map>

namespace pdagen::tool::textbook {

namespace {

using Alternatives = std::vector<WrittenAlternative>;

/// Names what stands where the arrow would, if several lines agree on it.
[[noreturn]] void fail_without_rules(const Outline& outline, const Context& context) {
  std::string message = "the grammar has no rules; a rule is written as in S -> aSb | ε";
  std::map<std::string, AtomView> seconds;
  for (const Aside& aside : outline.asides) {
    const AtomView atoms = aside.atoms;
    if (atoms.size() < 3 || !is_letter_name(atoms[0].text) || atoms[1].is_glued()) continue;
    const auto after = std::find_if_not(atoms.begin() + 2, atoms.end(), std::mem_fn(&Atom::is_glued));
    const AtomView second(atoms.begin() + 1, after);
    if (const auto [found, is_new] = seconds.emplace(text_of(second), second); !is_new)
      throw Fault(context.span(found->second), fmt::format("{}, and '{}' is no arrow", message, found->first));
  }
  throw Fault(outline.asides.empty() ? span_of(context.source, 0, 0) : context.span(outline.asides.front().atoms),
              message);
}

Vocabulary vocabulary_of(const Outline& outline, const Header& header, const Context& context) {
  if (outline.rules.empty() && !header.start) fail_without_rules(outline, context);
  Vocabulary vocabulary{outline.rule_names, header.terminals};
  for (const Atom& name : header.nonterminals) vocabulary.nonterminals.insert(name.text);
  if (header.start && vocabulary.nonterminals.insert(header.start->text).second && !outline.rules.empty()) {
    const std::vector<std::string> names(outline.rule_names.begin(), outline.rule_names.end());
    context.warn(*header.start, fmt::format("the start symbol {} has no rule{}", header.start->text,
                                            did_you_mean(header.start->text, names)));
  }
  return vocabulary;
}

/// Among one-letter names, `aB -> ab` and `CB -> BC` are rules of a context-sensitive grammar.
void refuse_context(const Outline& outline, const Context& context) {
  for (const WrittenRule& rule : outline.rules) {
    const std::u32string letters = code_points(rule.name.text);
    const auto is_rule = [&](char32_t letter) {
      return is_capital(letter) && outline.rule_names.contains(to_utf8(letter));
    };
    if (!rule.name.is_word() || is_letter_name(rule.name.text) || letters.size() > 4 ||
        std::ranges::none_of(letters, is_rule))
      continue;
    const std::string message = fmt::format(
        "'{}' looks like several symbols, but a context-free rule has one before its arrow", rule.name.text);
    if (std::any_of(letters.begin() + 1, letters.end(), is_capital))
      throw Fault(context.span(rule.name), message + "; if it is one name, pass --symbols");
    context.warn(rule.name, message + "; it is read as one name");
  }
}

void cut_alternatives(Alternatives& alternatives, const Vocabulary& vocabulary, const Context& context) {
  std::size_t count = 0;
  for (WrittenAlternative& alternative : alternatives) {
    if (vocabulary.letters)
      for (const Atom& atom : alternative.atoms)
        check_symbol_count(count += atom.is_word() ? atom.text.size() : 1, context.source, atom.begin);
    alternative.atoms = cut_symbols(std::move(alternative.atoms), vocabulary);
    for (Atom& atom : alternative.atoms) {
      if (!atom.is_word() || !is_epsilon_letter(atom.text)) continue;
      context.warn(atom, "this ε stands among other symbols, where it adds nothing; write | between alternatives");
      atom = {Atom::Kind::quoted, atom.gap, atom.begin, atom.end, ""};
    }
  }
}

/// How the file spells a symbol that was folded to its plain form, such as `−` for `-`.
std::optional<std::string> folded_spelling(AtomView symbols, std::size_t index, const Context& context) {
  constexpr std::size_t longest_word = 400; // In bytes.
  const Atom& symbol = symbols[index];
  const std::string_view written = tool::text_of(context.span(symbol));
  if (symbol.is_quoted() || written == symbol.text || written.size() > longest_word ||
      count_characters(written) == written.size() || written.find_first_of("\\${} \t") != std::string_view::npos)
    return std::nullopt;
  // The letters of a folded word all have the place of the whole word.
  const auto shares_place = [&](std::size_t i) { return i < symbols.size() && symbols[i].begin == symbol.begin; };
  std::size_t before = 0, after = 0;
  for (std::size_t i = index - 1; shares_place(i); --i) before += count_characters(symbols[i].text);
  for (std::size_t i = index + 1; shares_place(i); ++i) after += count_characters(symbols[i].text);
  if (before + after == 0) return std::string(written);
  const std::u32string codes = code_points(written);
  if (codes.size() != before + count_characters(symbol.text) + after) return std::nullopt;
  std::string spelling;
  for (std::size_t i = before; i < codes.size() - after; ++i) spelling += to_utf8(codes[i]);
  return spelling;
}

TerminalId terminal_at(AtomView symbols, std::size_t index, Builder& builder, const Context& context) {
  const TerminalId terminal = builder.terminal(symbols[index].text, context.span(symbols[index]));
  if (const auto spelling = folded_spelling(symbols, index, context)) builder.add_spelling(terminal, *spelling);
  return terminal;
}

Grammar build(const Outline& outline, const Header& header, const Alternatives& alternatives, const Words& missing,
              const Context& context) {
  Builder builder;
  const auto rule_of = [&](const Atom& name) { return builder.rule(name.text, context.span(name)); };
  if (header.start && !outline.rule_names.contains(header.start->text)) rule_of(*header.start);
  std::vector<RuleId> ids;
  ids.reserve(outline.rules.size());
  for (const WrittenRule& rule : outline.rules) ids.push_back(rule_of(rule.name));
  for (const Atom& name : header.nonterminals) {
    if (!header.nonterminals_declared && !builder.find_rule(name.text))
      context.warn(name, fmt::format("{} has no rule, so it derives nothing", name.text));
    rule_of(name);
  }
  for (const auto& [rule, atoms, after] : alternatives) {
    Sequence symbols;
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      const Atom& atom = atoms[i];
      const bool quoted = atom.is_quoted();
      if (const auto known = quoted ? std::nullopt : builder.find_rule(atom.text))
        symbols.emplace_back(*known);
      else if (!quoted && missing.contains(atom.text))
        symbols.emplace_back(rule_of(atom));
      else if (!atom.text.empty())
        symbols.emplace_back(terminal_at(atoms, i, builder, context));
    }
    builder.add(ids[rule], std::move(symbols),
                atoms.empty() ? span_of(context.source, after, after) : context.span(atoms));
  }
  return builder.finish(header.start ? rule_of(*header.start) : RuleId{0});
}

} // namespace

Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  if (source->text.starts_with("<?xml") && source->text.find("<structure") != std::string::npos)
    throw Fault(span_of(source, 0, 0), "this is a JFLAP file; end its name with .jff, or pass --notation jflap");
  const Context context{source, diagnostics};
  ScannedFile file = scan(context);
  if (file.latex) drop_prose_beside_math(file, context);
  drop_markup(file, context);
  Outline outline = outline_of(std::move(file.lines), context);
  const Header header = read_header(outline, context);
  Vocabulary vocabulary = vocabulary_of(outline, header, context);

  Alternatives alternatives = take_alternatives(outline, context);
  const Joiner joiner(vocabulary);
  for (WrittenAlternative& alternative : alternatives) joiner.join(alternative.atoms);
  mark_empty_strings(alternatives, vocabulary, options.epsilon, context);
  if (const auto& habit = options.symbols ? options.symbols : header.symbols) {
    vocabulary.letters = habit == "letters";
  } else {
    choose_habit(alternatives, file.marked, vocabulary, context);
    if (vocabulary.letters) refuse_context(outline, context);
  }
  cut_alternatives(alternatives, vocabulary, context);
  restore_indexes(alternatives, outline, vocabulary, context);

  const Words missing = find_missing_rules(alternatives, vocabulary, header, context);
  warn_of_ebnf(alternatives, outline, vocabulary, context);
  warn_of_marked_uses(alternatives, vocabulary, context);
  if (vocabulary.letters) warn_of_numbered_names(alternatives, vocabulary, context);
  Grammar grammar = build(outline, header, alternatives, missing, context);
  if (!header.start && !options.start) note_unused_s(grammar, diagnostics);
  warn_of_look_alikes(grammar, diagnostics);
  return grammar;
}

bool is_rule_name(std::string_view name) {
  const auto is_plain = [](char c) { return c > 0 && is_name_character(static_cast<char32_t>(c)); };
  if (is_identifier(name) && std::ranges::all_of(name, is_plain)) return true;
  Diagnostics ignored;
  const auto source = std::make_shared<const SourceFile>(SourceFile{"", fmt::format("{} ->", name)});
  const ScannedFile file = scan({source, ignored});
  if (file.lines.size() != 1) return false;
  const AtomView atoms = file.lines.front().atoms;
  const auto head = first_head(atoms);
  return head && head->name == 0 && name_atom(atoms.first(head->arrow)).text == name;
}

} // namespace pdagen::tool::textbook
