#include "tests/engine/word_languages.hpp"

namespace pdagen::test {

std::string WordLanguage::text(std::mt19937& random, std::size_t most_words) const {
  std::string made;
  for (std::size_t count = random() % (most_words + 1); count != 0; --count) made += words[random() % words.size()];
  return made;
}

const std::vector<WordLanguage>& word_languages() {
  static const std::vector<WordLanguage> all{
      {R"(%skip /\s+/; %token N /\d+(\.\d+)?(e\d+)?/; %token S /"[^"]*"/;
          v : N | S | 'é' | '[' v* ']' | v '+' v | v '..' v ;)",
       {"1", "1", "2.5", ".", "..", "e", "+", "+", " ", "\r\n", "\r", "\n", "[", "]", "[]", "\"é€\"", "é", "\""}},
      {R"(%skip / +/; %token NL /\n/; %token N /[a-z]/; %indent NL IN OUT except '(' ')';
          s : e NL | e ':' NL IN s+ OUT ('?' NL)? ;  e : N | '(' e ')' | e '+' N ;)",
       {"a\n", "a\n", "b:\n c\n", "b:\n", " c\n", " c:\n  d\n", "?\n", "\n", "a", "(a\n)", "+b", " ", "("}},
      {R"(%skip / +/; %skip BREAK /\n/; %token N /[a-z]/;
          s : N (!BREAK N)* (';' | &BREAK) | '{' s* N &'}' '}' | '!' N (',' | %end) ;)",
       {"a", "a\n", "b;", " ", "\n", "\n", "{a}", "{", "a}", "!a", ","}},
      {R"(%skip / +/; %skip '(*' nested '*)'; %skip /#[^\n]*\n/;
          %token LONG /\[(=*)\[/ until ']\1]'; %token HERE /<([a-z])/ until /\n\1(\n|\z)/;
          s : (LONG | HERE | '(' s ')') ('*' s)? ;)",
       {"[[", "]]", "[[]]", "[=[]]]=]", "<a\na\n", "<b\nbb\nb", "\n", "(*", "*)", "(*(**)*)", "*", "(", ")", " ",
        "#é\n"}},
      {R"(%skip / +/; %token N /[a-z]/; %token OPEN '"' push TEXT;
          %mode TEXT; %token WORDS /[^"]+/; %token CLOSE '"' pop;
          s : N | OPEN WORDS? CLOSE | s ',' s ;)",
       {"a", "\"", "\"a b\"", "\"\"", ",", " "}},
      {R"(%skip /\s+/; %token N /[a-z]+/; %token NL /\n/; %soft 'end' '>>' NL;
          s : e NL | 'do' s* 'end' ;  e : N | e '>>' N | N '<' e '>' ;)",
       {"a\n", "a", "\n", " ", "do ", " end ", "do end ", "a<b<c>>", ">>b", ">", "<"}},
      {R"(%skip / +/; %token X 'x'; %token Y /x+y/; %token A /a(?!b)/; %token B /b(?= )/;
          s : X | Y | A | B | s '=' s | '(' s ')' '!' | '(' s ')' '?' '?' ;)",
       {"x", "x", "xy", "a", "b ", "b", " ", "=", "(x)", "!", "?", "(x)!"}},
  };
  return all;
}

} // namespace pdagen::test
