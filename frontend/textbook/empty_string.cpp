#include "frontend/textbook/empty_string.hpp"

#include "frontend/textbook/atoms.hpp"
#include "frontend/unicode.hpp"

namespace pdagen::tool::textbook {

Emptiness emptiness_of(std::string_view text) {
  constexpr auto certain = "ε,ɛ,λ,ʎ,epsilon,varepsilon,eps,lambda,épsilon,epsylon,эпсилон,лямбда,%empty,\\e,\\eps,"
                           "empty string,empty word";
  constexpr auto likely = "empty,∈,∊,є,ԑ,€,ℰ,ᵋ,϶,ƛ,ꞓ,vide,vacío,vacio,vazio,vuoto,leer,пусто,空,空串,lamda,lamba,"
                          "epsilion,epsilom,epslon,epsillon,episilon,leeres wort,mot vide,cadena vacía,palavra vazia";
  constexpr auto possible = "e,е,&,@,#,^,∧,˄,∅,ø,φ,□,_,$,£,ξ,null,nil,none,nothing,?,~,∼,э,-,/\\,nada,ɸ,ϕ,⋋,入,<>";
  if (text.size() > 20 || text == "Ε" || text == "E") return Emptiness::none;
  const std::string word = lowercase(text);
  if (is_among(word, certain)) return Emptiness::certain;
  if (is_among(word, likely)) return Emptiness::likely;
  if (is_among(word, possible)) return Emptiness::possible;
  const Character opener = first_character(word), closer = last_character(word);
  if (word.size() <= opener.size + closer.size ||
      !is_among(to_utf8(opener.code) + to_utf8(closer.code), "<>,(),[],{},⟨⟩"))
    return Emptiness::none;
  const std::string inside = word.substr(opener.size, word.size() - opener.size - closer.size);
  if (is_among(inside, certain) || is_among(inside, likely)) return Emptiness::likely;
  return word == "<null>" || word == "<nothing>" ? Emptiness::likely : Emptiness::none;
}

} // namespace pdagen::tool::textbook
