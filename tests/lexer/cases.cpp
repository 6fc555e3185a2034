#include "tests/lexer/cases.hpp"

#include "frontend/read.hpp"
#include "tests/lexer/scan.hpp"

#include <fmt/core.h>

namespace pdagen::tool::lexer_tests {
namespace {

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

const std::string wide(21, 'w'), blanks(19, ' ');

/// For the ways in which lexers take many bytes or a change of mode at once.
std::vector<Case> with_shortcut_cases(std::vector<Case> cases) {
  const std::vector<Case> more = {
      {"leaps",
       R"(%skip /\/\*[\s\S]*?\*\//; %token NOTE /<!.*?-->/; %token LONG /"""("{0,2}[^"\\]|\\.)*"""/; %token SIGN /[*\/<]/;
          %token LINE /#([^\n%]|%+[^\n%!])*%*/; %token RAW /`[^\x00-\x1F`$&]*`/;)",
       {"/*",
        "*/",
        "*",
        "/",
        "/*" + wide + "* *é**" + wide + "**/",
        "<!",
        "-",
        "-->",
        "<!-" + wide + "- -- --->",
        "\"\"\"",
        "\"\"\"" + wide + "\"a\"\"\\\"" + wide + "\"\"\"",
        "#",
        "#%a%%" + wide + "%%",
        "!",
        "`" + wide + "`",
        "`",
        "\n",
        "é",
        "\xC3",
        wide}},
      {"blanks",
       R"(%skip BLANK /[ \u{A0}]+/; %skip BREAK /[\n\u{2028}][\n \u{A0}]*/; %skip /\t(\t|=>)*/; %token NAME /[a-z€]+/;
          %token TEXT /r?b?'[^']*'/; %token TRUTH /true|false/; %token IF 'if'; %token ELSE_IF 'else-if'; %token SIGN /[-=>]/;)",
       {" ", "\n", "\t", "\u00A0", "\u2028", "\xE2\x80", "=>", "-", "r", "b", "'", "''", "true", "false", "else", "if",
        "€", blanks}},
      {"line_ends",
       R"(%skip /[ \n]+/; %mode AFTER; %skip / +/; %token END /\n+/ set DEFAULT; %skip '!' set DEFAULT; %mode DEFAULT AFTER;
          %token IF 'if' set DEFAULT; %token BREAK 'break' set AFTER; %token AS 'as' set DEFAULT; %token KEEP 'keep';
          %token NAME /[a-z]+/ set AFTER; %token PLUS '+' set DEFAULT; %token STEP '++' set AFTER; %token CLOSE ')' set AFTER;
          %token COMMA ','; %token NUMBER /\d+(?![a-z])/ set AFTER; %more '@'; %soft AS STEP;)",
       {" ", "\n", "\n", "if", "break", "as", "keep", "a", "+", ")", ",", "1", "!", "@", wide}},
  };
  cases.insert(cases.end(), more.begin(), more.end());
  return cases;
}

} // namespace

Grammar read_lexicon(const std::string& declarations) {
  Diagnostics ignored;
  if (declarations.find(" -> ") != std::string::npos)
    return read_grammar("g.cfg", declarations, {.symbols = "words"}, ignored);
  Grammar grammar = read_grammar("g.pdg", declarations + "\nstart : ;", {}, ignored);
  Lexicon& lexicon = grammar.lexicon;
  for (std::uint32_t name = 0; name != lexicon.skip_names.size(); ++name)
    lexicon.tested_skips.insert(lexicon.tested_skips.begin(), name);
  return grammar;
}

// Taken modulo, because the standard's distributions differ from one library to the next.
std::string pick(std::mt19937& random, const std::vector<std::string>& items) { return items[random() % items.size()]; }

std::string random_input(const Case& lexicon, const TokenAutomaton& automaton, std::mt19937& random) {
  std::string text;
  for (auto count = random() % 16; count != 0; --count) {
    std::string longer = text;
    for (auto pieces = 1 + random() % 3; pieces != 0; --pieces) longer += pick(random, lexicon.pieces);
    if (count == 1 || scan(automaton, longer).back()[0] == automaton.terminal_count) text = longer;
  }
  return random() % 4 == 0 ? text.substr(0, random() % (text.size() + 1)) : text;
}

std::vector<Case> written_cases() {
  return with_shortcut_cases({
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
      {"name_at_end",
       R"(%token NAME /[a-z]+(\n|\z)|[a-z]f/; %token IF 'if'; %token LAST /[A-Z]+(\z)?/; %token DO 'DO';)",
       {"if", "a", "\n", "DO", "A"}},
      {"soft",
       R"(%skip BLANK / +/; %token NL '\n'; %skip BREAK /\n/; %token NAME /[a-z]+/; %token FLOAT /\d+\.\d*/; %token INT /\d+/;
          %token REGEX /\/[^\/\n]+\/[a-z]*/; %token REST /#[^\n]*/; %token DOC /<<([a-z]+)/ until /\n *\1(\n|\z)/;
          %token NOTE '(*' nested '*)'; %token IF 'if'; %token SIGN /[#<>\/.(*)]/;
          %soft NL FLOAT REGEX REST DOC NOTE 'match' '>>' '>>>';)",
       {" ", "\n", "a", "if", "match", "1", ".", "/", "#", "<<a", "\n a\n", "(*", "*)", ">", ">>", wide + wide + wide}},
      {"soft_modes",
       R"(%token OPEN '{' push INNER; %token TEXT /[^{}]+/; %soft OPEN CLOSE TEXT; %mode INNER DEFAULT;
          %token CLOSE '}' pop; %token BRACE /[{}]/; %skip BLANK ' '; %token LETTER /[a-z]/;)",
       {"{", "}", " ", "a", wide}},
      {"next",
       R"(%token FLOAT /\d+\.\d*(?!\.)/; %token INT /\d+/; %token TO '..'; %token CALL /[a-z]+(?=[(é])|@(?!a)/;
          %token NAME /[a-z]+/; %token IF 'if'; %token TAG /<.*?>(?!>)/; %token OTHER /[^a-z0-9]/;)",
       {"1", ".", "a", "if", "(", "é", "@", "<", ">", wide}},
      {"one_mode", "%token OPEN '(' push DEFAULT; %token CLOSE ')' pop; %token A 'a';", {"(", ")", "a"}},
      {"wide_skip", "%skip /[^ab]+/; %token A 'a'; %token ACUTE 'é';", {"a", "b", " ", "é", "€", blanks}},
      {"tape",
       "S -> id | idea | i | é | a1 | := | : | + | 'if+'",
       {"id", "idea", "i", "ea", "é", "я", "a1", ":", "=", "+", "if", " ", " "}},
      with_words({"query",
                  R"(%skip / +/; %token NAME /[\p{L}_][\p{L}\p{Nd}_]*/; %token CHOICE 'выбор'i;)",
                  {"я", "ВЫБОР ", "名", "€", "1", " "}},
                 150, "i"),
      with_words({"word_list", "%skip / /;", {" "}}, 500, ""),
  });
}

} // namespace pdagen::tool::lexer_tests
