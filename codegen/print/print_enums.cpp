#include "codegen/print/print_enums.hpp"

namespace pdagen::tool {
namespace {

std::string enum_head(std::string_view name) { return fmt::format("enum class {} : std::uint32_t", name); }

void define_enum(CodeWriter& out, std::string_view name, const std::vector<std::string>& enumerators) {
  out.open(enum_head(name));
  out.list(enumerators);
  for (const std::string& each : enumerators)
    if (is_windows_macro(each) && std::ranges::count(enumerators, each + '_') == 0)
      out.line("{0}_ = {0}, // For code in which {0} is a macro, as on Windows.", each);
  out.close("};");
}

} // namespace

// The preprocessor refuses `defined` as the name of a macro.
void set_macros_aside(CodeWriter& out, const std::set<std::string>& words) {
  out.line("// Any of the names below may be a macro in another header.");
  for (const std::string& word : words) {
    if (word == "defined") continue;
    out.line("#pragma push_macro(\"{}\")", word);
    out.line("#undef {}", word);
  }
}

void restore_macros(CodeWriter& out, const std::set<std::string>& words) {
  for (const std::string& word : words)
    if (word != "defined") out.line("#pragma pop_macro(\"{}\")", word);
}

void declare_enums(CodeWriter& out) {
  for (const char* name : {"Rule", "Token", "Label", "Field"}) out.line(enum_head(name) + ';');
}

void define_enums(CodeWriter& out, const CppNames& names) {
  std::set<std::string> words;
  for (const auto* list : {&names.rules, &names.tokens, &names.labels, &names.fields})
    words.insert(list->begin(), list->end());
  set_macros_aside(out, words);
  out.line();
  std::vector<std::string> tokens = names.tokens;
  tokens.push_back(fmt::format("invalid = {}", tokens.size() + 1));
  define_enum(out, "Rule", names.rules);
  define_enum(out, "Token", tokens);
  define_enum(out, "Label", names.labels);
  define_enum(out, "Field", names.fields);
  out.line();
  restore_macros(out, words);
}

} // namespace pdagen::tool
