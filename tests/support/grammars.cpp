#include "tests/support/grammars.hpp"

#include "frontend/read.hpp"

namespace pdagen::test {

using namespace tool;

Grammar GrammarFile::read() const {
  Diagnostics ignored;
  return read_grammar(name, source, {}, ignored);
}

Grammar GrammarFile::form(Form form) const {
  Diagnostics ignored;
  return to_form(read(), form, ignored);
}

LoadedParser GrammarFile::load(Form form) const {
  Diagnostics ignored;
  const Grammar written = read();
  return {written, to_form(written, form, ignored), ignored};
}

std::vector<Form> GrammarFile::forms() const {
  try {
    form(Form::as_is);
    return {Form::ll, Form::gnf, Form::as_is};
  } catch (const LeftRecursion&) {
    return {Form::ll, Form::gnf};
  }
}

std::string name_of(Form form) { return form == Form::ll ? "ll" : form == Form::gnf ? "gnf" : "as_is"; }

} // namespace pdagen::test
