#include "tests/support/grammars.hpp"

#include "analysis/sentence.hpp"
#include "tests/support/reading.hpp"

namespace pdagen::test {

using namespace tool;

WrittenGrammar GrammarFile::read() const { return grammar_of(name, source); }

FormGrammar GrammarFile::form(Form form) const {
  Diagnostics ignored;
  return to_form(read(), form, ignored);
}

LoadedParser GrammarFile::load(Form form) const {
  Diagnostics ignored;
  const WrittenGrammar written = read();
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

Grammar resolved_of(const WrittenGrammar& written) {
  Diagnostics ignored;
  return resolve(written, ignored);
}

GrammarFile large_grammar() {
  std::string statements, keywords;
  for (int i = 0; i < 400; ++i) {
    const std::string keyword = "'k" + std::to_string(i) + "'";
    statements += " | " + keyword + " '!' e ';' { return 1; }";
    keywords += " | " + keyword;
  }
  return native(R"(
%skip / +/;
%token ID /[a-z]+/;
%left '|' '&';
%nonassoc '<' '>';
%left '+' '-';
%left '*' '/';
%left '%' '~';
%right '^' '@';
s <int> : { return 0; } | count=s more=statement { return count + more; } ;
statement <int> : '{' inner=s '}' { return inner; } | '?' round 'x' { return 10; } | '?' pair 'y' { return 100; })" +
                statements + R"( ;
round : '(' round ')' | name ;
pair : '(' pair ')' | '(' pair ',' pair ')' | name ;
e : e '|' e | e '&' e | e '<' e | e '>' e | e '+' e | e '-' e | e '*' e | e '/' e | e '%' e | e '~' e | e '^' e
  | e '@' e | name ;
?name : ID)" + keywords +
                " ;");
}

std::string name_of(Form form) {
  return form == Form::ll ? "ll" : form == Form::gnf ? "gnf" : form == Form::weak_gnf ? "weak_gnf" : "as_is";
}

} // namespace pdagen::test
