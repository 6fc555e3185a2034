#include "frontend/print.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

void check_bison(std::initializer_list<ReadingCase> cases) {
  for (const ReadingCase& each : cases) EXPECT_EQ(mismatch(reading_of("g.y", each.text), each), "");
}

std::string imported(std::string_view text) { return print_native(grammar_of("g.y", text)).text; }

TEST(Bison, ReadsRules) {
  check_bison({
      {"%token A B %% s : A s B | %empty ;", "s -> A s B | ε"},
      {"%token A %% s : t t : A | u u : s : ';'", "s -> t | ';'; t -> A | u; u -> ε"},
      {"%token A %% s : A ; | s A ;; t : s ; %start t ;", "t -> s; s -> A | s A"},
      {"%token A %% s[r] : A[x] s [y] | ;", "s -> A s | ε"},
      {"%token a.b c-d %% .s-1 : a.b c-d ;", ".s-1 -> a.b c-d"},
      {R"(%% s : '\n' '\'' '\101' '\x42' "\u00e9\"" ;)", "s -> '\n' ''' 'A' 'B' 'é\"'"},
      {"%% s : A ; %token A ;", "s -> A"},
      {"%left A %% s : A ;", "s -> A"},
      {R"(%token <std::map<a, b->c>> LE 300 "<=" <i> N _("number") %% s : "number" "<=" LE ;)", "s -> N LE LE"},
      {R"(%token PLUS "+" %% s : "+" '+' ;)", "s -> PLUS '+'"},
      {R"(%left "+" %left '+' %% s : "+" '+' "-" ;)", R"(s -> '"+"' '+' '-')"},
      {R"(%token PLUS "+" %left PLUS %left '+' %% s : "+" %prec '+' ;)", "s -> PLUS"},
      {"%nterm <t> none unused s %% s : 'a' | none ;", "s -> 'a' | none; none ->"},
      {"%left END 0 %% s : 'a' END ;", "s -> 'a' _s_1; _s_1 -> ε"},
      {"%% s : X | 'a' %prec X ;", "s -> X | 'a'", "this has no precedence"},
      {"%% s : X | error %prec X ;", "s -> X", "'error' is dropped"},
      {"%{ \"\xE9\" %} %union { int \xE9; } %% s : 'a' { '\xE9' } ; %% \xE9", "s -> 'a'", "dropped"},
  });
}

TEST(Bison, IsKnownByItsExtensions) {
  for (const char* name : {"g.y", "g.yy", "g.ypp", "g.y++", "g.yxx", "G.YACC"})
    EXPECT_EQ(reading_of(name, "%% s : 'a' ;").rules, "s -> 'a'") << name;
}

TEST(Bison, AnAlternativeMayHaveNoPrecedence) {
  for (const auto& [text, line] : {std::pair("%left '+' %% e : e '+' e %prec X | ;", ": e '+' e %prec %none\n"),
                                   {"%no-default-prec %left '+' %% e : e '+' e | ;", ": e '+' e %prec %none\n"},
                                   {"%no-default-prec %default-prec %left '+' %% e : e '+' e ;", ": e '+' e ;\n"},
                                   {"%left '+' %left error %% e : e '+' e %prec error | ;", "%prec error\n"}}) {
    const std::string native = imported(text);
    EXPECT_NE(native.find(line), std::string::npos) << native;
    EXPECT_EQ(print_native(grammar_of("g.pdg", native)).text, native);
  }
}

TEST(Bison, PassesOverSettings) {
  check_bison({{R"(%require "3.2" %glr-parser %define api.value.type {struct { int a; }} %define parse.error verbose
             %name-prefix="x" %pure_parser %expect 1 %expect-rr 0 %parse-param {int* a} {int b} %locations
             %type <*> s %nterm <> s
             #line 3 "other.y"
             %% s : 'a' %expect 1 ;)",
                "s -> 'a'"}});
}

TEST(Bison, NamesWhatItDrops) {
  check_bison({
      {"%{ \"%}\" /* %} */ { %} %% s : 'a' ;", "s -> 'a'", "1:1: warning: this C code is dropped\n"},
      {"%union u { int a; }\n%% s : 'a' ;\n%% ' \" {", "s -> 'a'", "dropped (likewise 1 more, on line 3)"},
      {"%% s : 'a' { '}' \"}\\\"\" /* } */ // }\n } 'b' <int>{ {} }[m]\n 'c' = { } ;", "s -> 'a' 'b' 'c'",
       "1:12: warning: this action is dropped (likewise 2 more, on lines 2, 3)"},
      {"%% s : 'a' | error ';' | t ; t : error ;", "s -> 'a' | t; t ->", "1:14: note: this alternative with 'error'"},
      {"%% s : %?{ x } 'a' ;", "s -> 'a'", "1:10: warning: this predicate is dropped"},
      {"%% s : 'a' %dprec 1 | 'a' %merge <m> ;", "s -> 'a' | 'a'", "%dprec and %merge are dropped"},
      {"%token X %% s : 'a' %prec X ;", "s -> 'a'", "1:27: warning: this has no precedence"},
      {"%start s t %% s : 'a' ; t : s ;", "s -> 'a'; t -> s", "one start rule"},
  });
}

TEST(Bison, ReportsFaults) {
  check_bison({
      {"s : 'a' ;", "fault", "1:1: error: expected a declaration, or the '%%'"},
      {"%%", "fault", "the grammar has no rules"},
      {"%tokn A %% s : A ;", "fault", "did you mean '%token'?"},
      {"%token NUMBER %% s : NUMBR ;", "fault", "did you mean 'NUMBER'?"},
      {"%token s %% s : ;", "fault", "both a token and a rule"},
      {"%{ int a; %% s : ;", "fault", "1:1: error: this '%{' is never closed"},
      {"%% s : { \"}\" ;", "fault", "1:8: error: this '{' is never closed"},
      {"%% s : 'a ;", "fault", "not closed on its line"},
      {"%% s : '\\q' ;", "fault", "not one of C's escapes"},
      {"%% s : '\\xFFFFFFFFF' ;", "fault", "not the number of a character"},
      {"%% s : '' ;", "fault", "cannot be empty"},
      {"%% s : 'a' ; 'b' ;", "fault", "expected a rule"},
      {"%% s : ( ;", "fault", "expected a symbol, an action, '|' or ';', found '('"},
      {"%prec A %% s : ;", "fault", "belongs inside a rule"},
  });
}

TEST(Bison, ImportsAsNativeNotation) {
  const std::string text = imported(R"(%token N POW "**" END 0 if.kw
    %left '-' %precedence unary-minus %right "**"
    %% _top : e-x END ; e-x : e-x '-' e-x | '-' e-x %prec unary-minus | e-x "**" e-x | N | if.kw ;)");
  EXPECT_EQ(text, R"(%token N;
%token POW = '**';
%token if_kw;

%left '-';
%precedence unary_minus;
%right POW;

rule__top : e_x (%end) ;

e_x
  : e_x '-' e_x
  | '-' e_x %prec unary_minus
  | e_x POW e_x
  | N
  | if_kw
  ;
)");
  EXPECT_EQ(print_native(grammar_of("g.pdg", text)).text, text);
}

} // namespace
} // namespace pdagen::tool
