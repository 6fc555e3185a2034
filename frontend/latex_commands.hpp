#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace pdagen::tool {

struct LatexCommand {
  std::string_view name; ///< For math mode, without the backslash.
  std::string_view character;
};

/// For reading and for printing, which takes the first command of a character.
inline constexpr auto latex_commands = std::to_array<LatexCommand>({
    {"varepsilon", "ε"},
    {"epsilon", "ϵ"},
    {"to", "→"},
    {"rightarrow", "→"},
    {"longrightarrow", "⟶"},
    {"mapsto", "↦"},
    {"Rightarrow", "⇒"},
    {"Longrightarrow", "⟹"},
    {"implies", "⟹"},
    {"leftarrow", "←"},
    {"gets", "←"},
    {"leftrightarrow", "↔"},
    {"Leftrightarrow", "⇔"},
    {"uparrow", "↑"},
    {"downarrow", "↓"},
    {"mid", "∣"},
    {"alpha", "α"},
    {"beta", "β"},
    {"gamma", "γ"},
    {"delta", "δ"},
    {"zeta", "ζ"},
    {"eta", "η"},
    {"theta", "θ"},
    {"iota", "ι"},
    {"kappa", "κ"},
    {"lambda", "λ"},
    {"mu", "μ"},
    {"nu", "ν"},
    {"xi", "ξ"},
    {"pi", "π"},
    {"rho", "ρ"},
    {"sigma", "σ"},
    {"tau", "τ"},
    {"upsilon", "υ"},
    {"varphi", "φ"},
    {"phi", "ϕ"},
    {"chi", "χ"},
    {"psi", "ψ"},
    {"omega", "ω"},
    {"Gamma", "Γ"},
    {"Delta", "Δ"},
    {"Theta", "Θ"},
    {"Lambda", "Λ"},
    {"Xi", "Ξ"},
    {"Pi", "Π"},
    {"Sigma", "Σ"},
    {"Phi", "Φ"},
    {"Psi", "Ψ"},
    {"Omega", "Ω"},
    {"times", "×"},
    {"div", "÷"},
    {"cdot", "·"},
    {"cdot", "⋅"},
    {"ast", "∗"},
    {"star", "⋆"},
    {"circ", "∘"},
    {"bullet", "•"},
    {"pm", "±"},
    {"oplus", "⊕"},
    {"otimes", "⊗"},
    {"wedge", "∧"},
    {"land", "∧"},
    {"vee", "∨"},
    {"lor", "∨"},
    {"neg", "¬"},
    {"lnot", "¬"},
    {"top", "⊤"},
    {"bot", "⊥"},
    {"vdash", "⊢"},
    {"dashv", "⊣"},
    {"forall", "∀"},
    {"exists", "∃"},
    {"cup", "∪"},
    {"cap", "∩"},
    {"in", "∈"},
    {"notin", "∉"},
    {"subset", "⊂"},
    {"supset", "⊃"},
    {"subseteq", "⊆"},
    {"emptyset", "∅"},
    {"varnothing", "∅"},
    {"le", "≤"},
    {"leq", "≤"},
    {"ge", "≥"},
    {"geq", "≥"},
    {"ne", "≠"},
    {"neq", "≠"},
    {"equiv", "≡"},
    {"sim", "∼"},
    {"infty", "∞"},
    {"langle", "⟨"},
    {"rangle", "⟩"},
    {"ldots", "…"},
    {"dots", "…"},
    {"cdots", "⋯"},
    {"prime", "′"},
    {"Box", "□"},
    {"square", "□"},
});

inline std::optional<std::string_view> character_of_command(std::string_view name) {
  for (const LatexCommand& command : latex_commands)
    if (command.name == name) return command.character;
  return std::nullopt;
}

} // namespace pdagen::tool
