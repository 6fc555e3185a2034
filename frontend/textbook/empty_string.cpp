#include "frontend/textbook/empty_string.hpp"

#include "frontend/textbook/atoms.hpp"
#include "frontend/unicode.hpp"

namespace pdagen::tool::textbook {

Emptiness emptiness_of(std::string_view text) {
  static const Words certain{
      "ε",       "ɛ",       "λ",      "ʎ",      "epsilon", "varepsilon", "eps",          "lambda",    "épsilon",
      "epsylon", "эпсилон", "лямбда", "%empty", "\\e",     "\\eps",      "empty string", "empty word"};
  static const Words likely{"empty",
                            "∈",
                            "∊",
                            "є",
                            "ԑ",
                            "€",
                            "ℰ",
                            "ᵋ",
                            "vide",
                            "vacío",
                            "vacio",
                            "vazio",
                            "vuoto",
                            "leer",
                            "пусто",
                            "空",
                            "϶",
                            "lamda",
                            "lamba",
                            "epsilion",
                            "epsilom",
                            "epslon",
                            "epsillon",
                            "episilon",
                            "ƛ",
                            "ꞓ",
                            "空串",
                            "leeres wort",
                            "mot vide",
                            "cadena vacía",
                            "palavra vazia"};
  static const Words possible{"e", "е", "&", "@",   "#",    "^",    "∧",   "˄",    "∅",       "ø", "φ",
                              "□", "_", "$", "£",   "ξ",    "null", "nil", "none", "nothing", "?", "~",
                              "∼", "э", "-", "/\\", "nada", "ɸ",    "ϕ",   "⋋",    "入",      "<>"};
  if (text.size() > 20 || text == "Ε" || text == "E") return Emptiness::none;
  const std::string word = lowercase(text);
  if (certain.contains(word)) return Emptiness::certain;
  if (likely.contains(word)) return Emptiness::likely;
  if (possible.contains(word)) return Emptiness::possible;
  static const Words brackets{"<>", "()", "[]", "{}", "⟨⟩"};
  const Character opener = first_character(word), closer = last_character(word);
  if (word.size() <= opener.size + closer.size || !brackets.contains(to_utf8(opener.code) + to_utf8(closer.code)))
    return Emptiness::none;
  const std::string inside = word.substr(opener.size, word.size() - opener.size - closer.size);
  if (certain.contains(inside) || likely.contains(inside)) return Emptiness::likely;
  return word == "<null>" || word == "<nothing>" ? Emptiness::likely : Emptiness::none;
}

} // namespace pdagen::tool::textbook
