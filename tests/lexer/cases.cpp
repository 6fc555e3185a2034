#include "tests/lexer/cases.hpp"

#include "frontend/read.hpp"

#include <fmt/core.h>

namespace pdagen::tool::lexer_tests {
namespace {

// Taken modulo, because the standard's distributions differ from one library to the next.
std::string pick(std::mt19937& random, const std::vector<std::string>& items) { return items[random() % items.size()]; }

std::string random_pattern(std::mt19937& random, int depth) {
  const auto part = [&] { return random_pattern(random, depth - 1); };
  const auto kind = depth == 0 ? 0 : random() % 6;
  if (kind == 0)
    return pick(random, {"a", "a", "b", "b", "c", "é", "€", "[ab]", "[a-c]", "[^a]", "[^b€]", "[aA]", "."});
  const std::string first = part();
  if (kind <= 2) return first + part();
  if (kind == 3) return "(" + first + "|" + part() + ")";
  return "(" + first + ")" + pick(random, {"*", "+", "+", "?", "{2}", "{1,3}", "*?", "+?"});
}

std::string random_rule(std::mt19937& random) {
  if (random() % 3 == 0) {
    std::string word;
    for (auto length = 1 + random() % 3; length != 0; --length) word += pick(random, {"a", "b", "c", "é"});
    return "'" + word + (random() % 4 == 0 ? "'i" : "'");
  }
  if (random() % 6 == 0) return pick(random, {"/[a-cA-Cé]+/", "/[ab]+/"});
  const std::string head = random_pattern(random, 0), tail = random_pattern(random, 3);
  const std::string pattern = "/" + (random() % 2 == 0 ? head + tail : tail + head) + "/";
  return pattern +
         (random() % 8 == 0 ? pick(random, {" until 'c'", " until 'aab'", " nested 'cb'", " nested 'a'"}) : "");
}

/// Words with common beginnings, of 2 to 30 letters.
std::vector<std::string> many_words(unsigned count) {
  std::vector<std::string> words;
  for (unsigned i = 0; i != count; ++i) {
    std::string word(i % 7 == 0 ? i % 28 : 0, 's');
    for (unsigned rest = i + 20; rest != 0; rest /= 20) word += static_cast<char>('a' + rest % 20);
    words.push_back(i % 14 == 0 ? word + "zzzzzzzz" : word);
  }
  return words;
}

Case with_words(Case base, unsigned count, const std::string& suffix) {
  for (const std::string& word : many_words(count)) {
    base.declarations += fmt::format("%token W{} '{}'{};\n", word, word, suffix);
    base.pieces.insert(base.pieces.end(),
                       {word + " ", word.substr(1), static_cast<char>(word[0] - 32) + word.substr(1) + " "});
  }
  return base;
}

} // namespace

Grammar read_lexicon(const std::string& declarations) {
  Diagnostics ignored;
  if (declarations.find(" -> ") != std::string::npos)
    return read_grammar("g.cfg", declarations, {.symbols = "words"}, ignored);
  return read_grammar("g.pdg", declarations + "\nstart : ;", {}, ignored);
}

Case random_case(unsigned seed) {
  std::mt19937 random(seed);
  Case made{fmt::format("random_{}", seed),
            "",
            {"a", "a", "b", "b", "c", "ab", "A", "é", "€", "😀", "\n", "\xC3", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"}};
  const bool modes = random() % 4 == 0;
  const auto count = 2 + random() % 6;
  std::string literals;
  for (unsigned i = 0; i != count; ++i) {
    if (modes && i == count / 2) made.declarations += "%mode INNER;\n";
    const std::string rule = random_rule(random);
    // The reader refuses a literal that is declared twice.
    if (rule[0] == '\'' && literals.find(rule.substr(0, rule.rfind('\'') + 1)) != std::string::npos) continue;
    literals += rule;
    made.declarations += (random() % 6 == 0 ? "%skip " : fmt::format("%token T{} ", i)) + rule;
    made.declarations +=
        (modes ? pick(random, {"", "", " push INNER", " push DEFAULT", " pop", " set INNER"}) : "") + ";\n";
  }
  return made;
}

std::string random_input(const Case& lexicon, std::mt19937& random) {
  std::string text;
  for (auto count = random() % 24; count != 0; --count) text += pick(random, lexicon.pieces);
  return random() % 4 == 0 ? text.substr(0, random() % (text.size() + 1)) : text;
}

std::vector<Case> written_cases() {
  const std::string wide(21, 'w'), blanks(19, ' ');
  return {
      {"nothing", "", {"a", "\xEF\xBB\xBF"}},
      {"data",
       R"(%skip /[ \t\r\n]+/; %token OPEN '['; %token TRUE 'true'; %token SIGN /[+~]=?/;
          %token TEXT /"([^"\\\x00-\x1F]|\\["\\n]|\\u[0-9a-fA-F]{4})*"/;
          %token NUMBER /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/;)",
       {"\"",
        "\"",
        "\"" + wide + "é€😀" + wide + "\"",
        "\"\\n\\u00e9\"",
        "\"\\",
        "\"\xED\xA0\x80\"",
        "\"\xE0\x80\x80\"",
        "\"\xF4\x90\x80\x80\"",
        "[",
        "true",
        "tru",
        "-",
        "0",
        "12345678901234567890",
        ".",
        "e",
        "+",
        "~",
        "=",
        " ",
        "\n",
        blanks,
        "\xEF\xBB\xBF",
        std::string(1, '\0')}},
      {"script",
       R"(%bytes; %skip /\s+/; %skip /--\[(=*)\[/ until ']\1]'; %skip /--([^\[\n][^\n]*)?/; %token NAME /[A-Za-z_]\w*/;
          %token IF 'if'; %token UPPER 'IF'; %token ELSEIF 'elseif'; %token FUNCTION 'function'; %token LOUD 'loud'i;
          %token DOT '.'; %token DOTS '...'; %token MINUS '-'; %token OPEN '['; %token NUMBER /\d+|\.\d+/;
          %token LONG /\[(=*)\[/ until ']\1]'; %token TEXT /'[^'\n]*'/; %token HIGH /[\x80-\xFF]+/;)",
       {"if", "IF",  "If",  "else", "function", "functio", "LOUD", "_",      wide, "1", ".",  "-",   "--",
        "[",  "[=[", "]=]", "[[",   "]]",       "=",       "'",    "'\xFF'", " ",  " ", "\n", blanks}},
      {"overrun",
       R"(%token X 'x'; %token XY /x+y/; %token A 'a'; %token AB /(ab)+c/; %token B 'b'; %token N /0|0+1/; %token SLASH '/';
          %token STAR '*'; %skip /\/\*[\s\S]*?\*\//;)",
       {"x", std::string(70, 'x'), "y", "ab", "abababababababababababababababababababab", "c", std::string(70, '0'),
        "1", "/*", "*/", "/"}},
      {"modes",
       R"(%token TEXT /[^<>(]+/; %token OPEN '<' push TAG; %token STRAY '>' pop; %skip '(*' nested '*)';
          %mode TAG; %skip / +/; %token NAME /[a-z]+/; %token ID 'id'; %token CLOSE '>' pop; %token AGAIN '<' push TAG;
          %token QUOTE '"' set VALUE; %mode VALUE; %token VALUE_TEXT /[^"]+/; %skip '"' set TAG;)",
       {"<", "<", ">", "id", "a", " ", "\"", "(*", "*)", "é", wide}},
      {"ends",
       R"(%skip /#[^\n]*(\n|\z)/; %token BLOCK /<.*?(>|\z)/; %token DOT '.'; %token STOP /\.( |\z)/; %token NAME /[a-z]+/;
          %token IF 'if'; %token LAST /i.\z/; %token HASH '#';)",
       {"#", "\n", "<", ">", ".", " ", "if", "a", "é", wide}},
      {"more",
       R"(%more '@'; %more '(' nested ')'; %skip / +/; %token NAME /[a-z]+/; %token IF 'if'; %token NUMBER /\d+/;)",
       {"@", "(", ")", " ", "if", "a", "12"}},
      {"more_modes",
       R"(%more '"' push TEXT; %token NAME /[a-z]+/; %mode TEXT; %token STRING '"' pop; %skip '!' pop; %more /[^é]/;)",
       {"\"", "a", "!", "é", wide}},
      {"tape",
       "S -> id | idea | i | é | a1 | := | : | + | 'if+'",
       {"id", "idea", "i", "ea", "é", "я", "a1", ":", "=", "+", "if", " ", " "}},
      with_words({"query",
                  R"(%skip / +/; %token NAME /[\p{L}_][\p{L}\p{Nd}_]*/; %token CHOICE 'выбор'i;)",
                  {"я", "ВЫБОР ", "名", "€", "1", " "}},
                 150, "i"),
      with_words({"word_list", "%skip / /;", {" "}}, 500, ""),
  };
}

std::vector<Case> generated_cases() {
  std::vector<Case> cases = written_cases();
  for (unsigned seed = 1; seed <= 12; ++seed) cases.push_back(random_case(seed));
  return cases;
}

} // namespace pdagen::tool::lexer_tests
