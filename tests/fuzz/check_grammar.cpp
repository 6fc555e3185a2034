#include "tests/fuzz/checks.hpp"

#include "codegen/generate.hpp"
#include "codegen/loaded_parser.hpp"
#include "frontend/print.hpp"
#include "frontend/read.hpp"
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

std::string check_printing(const Grammar& grammar) {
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

void run_parser(const Grammar& grammar, std::string_view text, Diagnostics& diagnostics) {
  const Grammar form = to_form(grammar, Form::ll, diagnostics);
  const LoadedParser parser(grammar, form, diagnostics);
  static_cast<void>(parser.parse_tree(text, {.recover = true, .max_steps = 20'000, .max_memory = 1 << 24}));
  generate(grammar, form, {.name = "g"}, diagnostics);
}

} // namespace

std::string check_grammar(const std::string& file_name, std::string_view bytes) {
  constexpr std::size_t text_bytes = 16;
  Diagnostics diagnostics;
  try {
    const Grammar grammar = read_grammar(file_name, bytes, {}, diagnostics);
    if (std::string wrong = check_printing(grammar); !wrong.empty()) return wrong;
    run_parser(grammar, bytes.substr(bytes.size() - std::min(bytes.size(), text_bytes)), diagnostics);
  } catch (const Fault& fault) {
    return check_places(fault.diagnostics());
  }
  return check_places(diagnostics.all());
}

} // namespace pdagen::test
