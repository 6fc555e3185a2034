#include "lexer.hpp"

namespace {

using indent::Token;

/// Reads the token at `cursor`. The text's final NUL stops every pattern.
Token scan(const char*& cursor) {
  /*!re2c
    re2c:define:YYCTYPE = char;
    re2c:define:YYCURSOR = cursor;
    re2c:yyfill:enable = 0;

    "if"                   { return Token::IF; }
    "else"                 { return Token::ELSE; }
    "while"                { return Token::WHILE; }
    "print"                { return Token::PRINT; }
    [a-zA-Z_][a-zA-Z_0-9]* { return Token::NAME; }
    [0-9]{1,9}             { return Token::NUMBER; }
    ":"                    { return Token::COLON; }
    "="                    { return Token::ASSIGN; }
    "<"                    { return Token::LESS; }
    "+"                    { return Token::PLUS; }
    "-"                    { return Token::MINUS; }
    *                      { return Token::invalid; }
  */
}

void change_indentation(std::vector<std::size_t>& widths, std::size_t width, std::size_t offset,
                        std::vector<indent::Lexeme>& tokens) {
  if (width > widths.back()) {
    widths.push_back(width);
    tokens.push_back({Token::INDENT, offset});
  }
  for (; width < widths.back(); widths.pop_back()) tokens.push_back({Token::DEDENT, offset});
  if (width != widths.back()) tokens.push_back({Token::invalid, offset, 0, "no open block is indented like this"});
}

} // namespace

std::vector<indent::Lexeme> cut_into_tokens(const std::string& text) {
  std::vector<indent::Lexeme> tokens;
  std::vector<std::size_t> widths{0};
  for (std::size_t line = 0, end = 0; line < text.size(); line = end + 1) {
    end = std::min(text.find('\n', line), text.size());
    std::size_t at = text.find_first_not_of(" \r", line);
    if (at >= end) continue;
    change_indentation(widths, at - line, at, tokens);
    for (; at < end; at = text.find_first_not_of(" \r", at + tokens.back().length)) {
      const char* cursor = &text[at];
      const Token token = scan(cursor);
      tokens.push_back({token, at, static_cast<std::size_t>(cursor - &text[at])});
    }
    tokens.push_back({Token::NEWLINE, end});
  }
  change_indentation(widths, 0, text.size(), tokens);
  return tokens;
}
