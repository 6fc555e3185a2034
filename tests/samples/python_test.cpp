#include "tests/samples/sample.hpp"

namespace pdagen::test {
namespace {

struct Python : Sample {
  Python() : Sample("python") {}
};

TEST_F(Python, OperatorsGroupAsInTheReference) {
  expect_readings({
      {"a - b - c * d", "⟨⟨a - b⟩ - ⟨c * d⟩⟩"},
      {"-a ** -b ** c", "⟨- ⟨a ** ⟨- ⟨b ** c⟩⟩⟩⟩"},
      {"a | b ^ c & d << e + f", "⟨a | ⟨b ^ ⟨c & ⟨d << ⟨e + f⟩⟩⟩⟩⟩"},
      {"not a < b is not c or d and e", "⟨⟨not ⟨a < b is not c⟩⟩ or ⟨d and e⟩⟩"},
      {"a if b else c if d else e", "⟨a if b else ⟨c if d else e⟩⟩"},
      {"lambda: a if b else c, d", "⟨⟨lambda : ⟨a if b else c⟩⟩ , d⟩"},
      {"await a.b[c] ** d", "⟨⟨await ⟨⟨a . b⟩ [ c ]⟩⟩ ** d⟩"},
      {"(a := b or c)", "⟨( ⟨a := ⟨b or c⟩⟩ )⟩"},
      {"a, b = c.d = e, f", "⟨⟨a , b⟩ = ⟨c . d⟩ = ⟨e , f⟩⟩", "assignment"},
      {"[a for a in b if c if d]", "⟨[ a ⟨for a in b if c if d⟩ ]⟩", "listcomp"},
  });
}

TEST_F(Python, LinesAndIndentationEndStatements) {
  expect_readings({
      {"a\n-b", "a ⟨- b⟩"},
      {"a \\\n-b", "⟨a - b⟩"},
      {"(a\n-b)", "⟨( ⟨a - b⟩ )⟩"},
      {"if a: b; c\nd", "⟨if a : ⟨b ; c⟩⟩ d"},
      {"if a:\n  if b:\n    c\nelse:\n  d", "⟨if a : ⟨if b : c⟩ ⟨else : d⟩⟩"},
      {"if a:\n  if b:\n    c\n  else:\n    d", "⟨if a : ⟨if b : c ⟨else : d⟩⟩⟩"},
      {"while a:\n\tb\n\n# x\n\tc\nd", "⟨while a : ⟨b c⟩⟩ d"},
      {"with (a, b): c", "⟨with ( a , b ) : c⟩"},
      {"with (a, b) as c: d", "⟨with ⟨⟨( a , b )⟩ as c⟩ : d⟩"},
  });
}

TEST_F(Python, SoftKeywordsAreAlsoNames) {
  expect_readings({
      {"match = case", "⟨match = case⟩", "assignment"},
      {"match (a)", "⟨match ⟨( a )⟩⟩", "call"},
      {"match [a]: b", "⟨⟨match [ a ]⟩ : b⟩", "assignment"},
      {"match -a:\n  case _: _", "⟨match ⟨- a⟩ : ⟨case _ : _⟩⟩", "wildcard_pattern"},
      {"match match:\n  case case: b", "⟨match match : ⟨case case : b⟩⟩", "capture_pattern"},
  });
}

TEST_F(Python, AcceptsItsExampleAndRareForms) {
  expect_accepted({example("shapes.py"), "", "def f(a, b=1, /, c=2, *d: *e, g, **h,): pass",
                   "f(a, *b, c=1, *d, **e, g=2)", "try: a\nexcept* B as c: d", "é = 1if a else 0_0", "a[*b, ::c]",
                   "for (a, *b), c.d in e: del (f), [g]"});
}

TEST_F(Python, RejectsMistakes) {
  expect_rejected({"f() = 1", "a + b = 1", "a, b += 1", "for f() in a: b", "del 1", "def f(a=1, b): pass",
                   "def f(*): pass", "f(a=1, b)", "f(**a, *b)", "f(a for a in b, c)", "a := 1", "'a' b'c'", "012",
                   "if a:\nb", "a\n  b", "try: a", "class = 1", "a = 'b\nc'"});
}

} // namespace
} // namespace pdagen::test
