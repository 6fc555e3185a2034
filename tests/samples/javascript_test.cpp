#include "tests/samples/sample.hpp"

namespace pdagen::test {
namespace {

struct JavaScript : Sample {
  JavaScript() : Sample("javascript") {}
};

TEST_F(JavaScript, OperatorsGroupAsInTheStandard) {
  expect_readings({
      {"a - b - c * d", "⟨⟨a - b⟩ - ⟨c * d⟩⟩"},
      {"a ** b ** -c", "⟨a ** ⟨b ** ⟨- c⟩⟩⟩"},
      {"a || b && c | d ^ e & f == g < h << i", "⟨a || ⟨b && ⟨c | ⟨d ^ ⟨e & ⟨f == ⟨g < ⟨h << i⟩⟩⟩⟩⟩⟩⟩⟩"},
      {"a = b += c ? d : e = f, g", "⟨⟨a = ⟨b += ⟨c ? d : ⟨e = f⟩⟩⟩⟩ , g⟩"},
      {"a => b => c, d", "⟨⟨a => ⟨b => c⟩⟩ , d⟩"},
      {"new a.b().c", "⟨⟨new ⟨a . b⟩ ⟨( )⟩⟩ . c⟩"},
      {"new new a()", "⟨new ⟨new a ⟨( )⟩⟩⟩"},
      {"typeof a++ + ++b", "⟨⟨typeof ⟨a ++⟩⟩ + ⟨++ b⟩⟩"},
      {"a?.b.c ?? d?.5:e", "⟨⟨⟨a ⟨?. b . c⟩⟩ ?? d⟩ ? .5 : e⟩"},
      {"[a, b] = [c]", "⟨⟨[ a , b ]⟩ = ⟨[ c ]⟩⟩", "ArrayAssignmentPattern"},
      {"for (a in b in c);", "⟨for ( a in ⟨b in c⟩ ) ;⟩"},
  });
}

TEST_F(JavaScript, SemicolonsAreInsertedOnlyWhereNothingCanGoOn) {
  expect_readings({
      {"a\nb", "a b"},
      {"a /*\n*/ b", "a b"},
      {"a\n(b)", "⟨a ⟨( b )⟩⟩"},
      {"a\n[b]", "⟨a [ b ]⟩"},
      {"a\n-b", "⟨a - b⟩"},
      {"a\n`b`", "⟨a ⟨` b `⟩⟩"},
      {"a\n++\nb", "a ⟨++ b⟩"},
      {"a++\n(b)", "⟨a ++⟩ ⟨( b )⟩"},
      {"a\n;b", "⟨a ;⟩ b"},
      {"return\na", "return a"},
      {"return a", "⟨return a⟩"},
      {"break\na", "break a"},
      {"a => {}\n[b]", "⟨a => { }⟩ ⟨[ b ]⟩"},
      {"async\nfunction f() {}", "async ⟨function f ⟨( )⟩ { }⟩"},
      {"async function f() {}\n(a)", "⟨async function f ⟨( )⟩ { }⟩ ⟨( a )⟩"},
      {"do a; while (b) c", "⟨do ⟨a ;⟩ while ( b )⟩ c"},
      {"if (a) if (b) c\nelse d", "⟨if ( a ) ⟨if ( b ) c else d⟩⟩"},
      {"{ a: b }", "⟨{ ⟨a : b⟩ }⟩", "LabelledStatement"},
      {"class A { b = c\nd }", "⟨class A { ⟨b = c⟩ d }⟩"},
  });
}

TEST_F(JavaScript, SlashesAndTemplates) {
  expect_readings({
      {"a / b / c", "⟨⟨a / b⟩ / c⟩"},
      {"a\n/b/g", "⟨⟨a / b⟩ / g⟩"},
      {"a /= /=/", "⟨a /= /=/⟩"},
      {"(a) /b/g", "⟨⟨⟨( a )⟩ / b⟩ / g⟩"},
      {"if (a) /b/g", "⟨if ( a ) /b/g⟩"},
      {"{} /[/{]/", "⟨{ }⟩ /[/{]/"},
      {"a = {} /b/g", "⟨a = ⟨⟨⟨{ }⟩ / b⟩ / g⟩⟩"},
      {"var a\n/b/g", "⟨var a⟩ /b/g"},
      {"`$a$${{b}}//${`c`}`", "⟨` $a$ ${ ⟨{ b }⟩ } // ${ ⟨` c `⟩ } `⟩"},
  });
}

TEST_F(JavaScript, SoftKeywordsAreAlsoNames) {
  expect_readings({
      {"let\na", "⟨let a⟩", "LexicalDeclaration"},
      {"let = of", "⟨let = of⟩"},
      {"async (a)", "⟨async ⟨( a )⟩⟩", "CallExpression"},
      {"async (a) => await a", "⟨async ⟨( a )⟩ => ⟨await a⟩⟩"},
      {"for (of of of);", "⟨for ( of of of ) ;⟩"},
      {"a = {get, get: b.if, get get() {}}", "⟨a = ⟨{ get , ⟨get : ⟨b . if⟩⟩ , ⟨get get ( ) { }⟩ }⟩⟩"},
  });
}

TEST_F(JavaScript, AcceptsItsExampleAndRareForms) {
  expect_accepted({example("queue.js"), "", "#!/bin/node\nimport a, * as b from 'c'; export {a as 'd'}", "f`\\u`",
                   "class A { static { #b in this } static async *#c() {} }", "for await (const [a] of b) import(a)",
                   "1_0n, 0b1, 017, 1..a", "({a = 1, ...b.c} = d)"});
}

TEST_F(JavaScript, RejectsMistakes) {
  expect_rejected({"a b",       "a /* */ b",   "throw\na", "a\n=> b", "for (a\nb\n) c", "if (a)\nelse b",
                   "a + b = c", "f() = 1",     "a?.b = c", "[1] = a", "(1) => a",       "({a = 1})",
                   "-a ** b",   "a ?? b || c", "3in a",    "`\\u`",   "`${a`",          "function () {}",
                   "var if",    "a\n/b/"});
}

} // namespace
} // namespace pdagen::test
