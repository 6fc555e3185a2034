#include "tests/fuzz/checks.hpp"

#include "analysis/random_sentences.hpp"
#include "analysis/tapes.hpp"
#include "codegen/generate.hpp"
#include "frontend/print.hpp"
#include "frontend/read.hpp"
#include "plan/loaded_parser.hpp"
#include "transforms/forms.hpp"

namespace pdagen::test {
namespace {

using namespace tool;

std::string check_places(const std::vector<Diagnostic>& diagnostics) {
  for (const auto& [severity, span, message] : diagnostics)
    if (message.empty() || (span.file && (span.begin > span.end || span.end > span.file->text.size())))
      return "a message is empty or lies outside its file: " + message;
  return {};
}

std::string check_printing(const WrittenGrammar& grammar) {
  const std::string printed = print_grammar(grammar).text;
  try {
    Diagnostics diagnostics;
    const Grammar again =
        read_grammar(grammar.notation == Notation::native ? "g.pdg" : "g.cfg", printed, {}, diagnostics);
    return size_of(again) == size_of(grammar) ? "" : "it reads back as another grammar:\n" + printed;
  } catch (const LimitReached&) {
    return {};
  } catch (const Fault& fault) {
    return std::string("it does not read back: ") + fault.what() + '\n' + printed;
  }
}

/// A sentence must be accepted, and its tree must hold its tokens.
std::string check_sentences(const WrittenGrammar& grammar, const LoadedParser& parser, Diagnostics& diagnostics) {
  const Grammar resolved = resolve(grammar, diagnostics);
  const TapeWriter tapes(grammar);
  RandomSentences random(resolved, 0, 12);
  for (int draws = 0; draws < 4; ++draws) {
    const std::optional<Sentence> sentence = random.draw();
    const std::optional<std::string> text = sentence ? tapes.tape(*sentence) : std::nullopt;
    if (!sentence || !text) continue;
    const auto tree = parser.parse_tree(*text, {.max_steps = 20'000, .max_memory = 1 << 24});
    if (!tree && tree.error().kind == Error::Kind::limit) continue;
    if (!tree) return "it rejects the sentence " + *text;
    Sentence leaves;
    tree->root().walk([&](Node<> node) {
      if (node.is_token()) leaves.push_back(TerminalId{node.token()});
    });
    if (grammar.lexicon.leaf ? tree->root().text() != *text : leaves != *sentence)
      return "the tree does not hold the tokens of " + *text;
  }
  return {};
}

std::string check_parser(const WrittenGrammar& grammar, std::string_view text, Diagnostics& diagnostics) {
  const FormGrammar form = to_form(grammar, Form::ll, diagnostics);
  const LoadedParser parser(grammar, form, diagnostics);
  static_cast<void>(parser.parse_tree(text, {.recover = true, .max_steps = 20'000, .max_memory = 1 << 24}));
  generate(grammar, form, {.name = "g"}, diagnostics);
  return check_sentences(grammar, parser, diagnostics);
}

} // namespace

std::string check_grammar(const std::string& file_name, std::string_view bytes) {
  constexpr std::size_t text_bytes = 16;
  Diagnostics diagnostics;
  try {
    const WrittenGrammar grammar = read_grammar(file_name, bytes, {}, diagnostics);
    if (std::string wrong = check_printing(grammar); !wrong.empty()) return wrong;
    const std::string_view text = bytes.substr(bytes.size() - std::min(bytes.size(), text_bytes));
    if (std::string wrong = check_parser(grammar, text, diagnostics); !wrong.empty()) return wrong;
  } catch (const Fault& fault) {
    return check_places(fault.diagnostics());
  }
  return check_places(diagnostics.all());
}

} // namespace pdagen::test
