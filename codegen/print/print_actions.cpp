#include "codegen/print/print_actions.hpp"

#include "codegen/print/authors_code.hpp"
#include "grammar/ebnf.hpp"

#include <set>

namespace pdagen::tool {
namespace {

using Count = Value::Count;

const Annotations* annotations_of(const ParserParts& parts, const Marker& marker) {
  return parts.written.rules[marker.rule].alternatives[marker.alternative].annotations.get();
}

const AlternativeValues& values_of(const ParserParts& parts, const Marker& marker) {
  return parts.values.alternatives[marker.rule][marker.alternative];
}

std::string function_name(const ParserParts& parts, const Marker& marker) {
  return fmt::format("pdagen_action_{}_of_{}", marker.alternative + 1, parts.names.written_rules[marker.rule]);
}

std::string error_function_name(const ParserParts& parts, RuleId rule) {
  return "pdagen_error_of_" + parts.names.written_rules[rule];
}

std::string range_variable(const std::string& name) {
  return name.empty() ? "pdagen_range" : "pdagen_range_of_" + name;
}

std::string result_type(const ParserParts& parts, RuleId rule) {
  const std::vector<Value>& outputs = parts.values.outputs[rule];
  return outputs.empty() ? "void" : outputs[0].type();
}

std::string function_head(const ParserParts& parts, RuleId rule, const std::string& name, const Annotations& notes,
                          const std::vector<Value>& named) {
  std::string parameters;
  const auto add = [&](const std::string& type, const std::string& variable) {
    parameters += fmt::format("{}[[maybe_unused]] {} {}", parameters.empty() ? "" : ", ", type, variable);
  };
  if (parts.written.cpp.context) add("pdagen_context&", "context");
  for (const Value& value : named) add(value.type(), value.name);
  for (const std::string& range : ranges_in(notes)) add("::pdagen::Span", range_variable(range));
  const std::string result = result_type(parts, rule);
  return fmt::format("{} {}({}) {{",
                     notes.action && may_fail(*notes.action) ? "::pdagen::detail::Outcome<" + result + '>' : result,
                     name, parameters);
}

void print_action(CodeWriter& out, const std::string& head, const Annotations& notes, bool is_void) {
  Code code = *notes.action;
  for (auto each = notes.mentions.rbegin(); each != notes.mentions.rend(); ++each)
    if (each->wants_range)
      code.text.replace(each->span.begin - code.span.begin, each->span.end - each->span.begin,
                        range_variable(each->name));
  print_authors_code(out, head, code, is_void && may_fail(code) ? "return {}; }" : "}");
}

/// The position of the first symbol of an alternative that has a binding of this name, also inside an operator.
std::optional<std::size_t> position_of(const WrittenGrammar& written, RuleId rule, const Alternative& alternative,
                                       const std::string& name) {
  for (std::size_t i = 0; i != alternative.symbols.size(); ++i) {
    const auto is_it = [&](const Binding& each) { return each.position == i && each.name == name; };
    if (std::ranges::any_of(alternative.annotations->bindings, is_it)) return i;
    const Symbol symbol = alternative.symbols[i];
    if (!symbol.is_rule() || symbol == rule || written.rules[symbol.rule()].kind == RuleKind::written) continue;
    const RuleId inner =
        written.rules[symbol.rule()].kind == RuleKind::counted ? counted_group(written, symbol.rule()) : symbol.rule();
    for (const Alternative& each : written.rules[inner].alternatives)
      if (position_of(written, inner, each, name)) return i;
  }
  return std::nullopt;
}

void print_function(CodeWriter& out, const ParserParts& parts, const Marker& marker) {
  const AlternativeValues& own = values_of(parts, marker);
  const std::string result = result_type(parts, marker.rule);
  const std::vector<Value> named = named_values(own.inputs);
  const Annotations& annotations = *annotations_of(parts, marker);
  const std::string head = function_head(parts, marker.rule, function_name(parts, marker), annotations, named);
  if (annotations.action) return print_action(out, head, annotations, result == "void");
  // A std::string is made from a token only when asked.
  const bool is_token = named[0].type() == ValuePlan::token_type;
  const std::string value = is_token ? fmt::format("static_cast<{}>({})", result, own.passed) : own.passed;
  print_authors_code(out, head, {"return " + value + ';', annotations.span}, " }");
}

class SinkPrinter {
public:
  SinkPrinter(CodeWriter& out, const ParserParts& parts) : out_(out), parts_(parts), values_(parts.values) {}

  void print() {
    const bool has_context = parts_.written.cpp.context.has_value();
    out_.open("class pdagen_actions : public ::pdagen::detail::ValueSink");
    out_.line("using Index = ::pdagen::detail::Index;");
    out_.line("using Reduction = ::pdagen::detail::Reduction;");
    out_.line("template <Index number> using Marker = ::pdagen::detail::Constant<number>;");
    out_.line();
    out_.outdented("public:");
    out_.line(
        has_context
            ? "pdagen_actions(std::string_view text, pdagen_context& context) : ValueSink(text), context_(&context) {}"
            : "using ValueSink::ValueSink;");
    if (values_.recovers || parts_.plan.tables.text.states != 0) out_.line("static constexpr bool replays = true;");
    print_results();
    print_token();
    print_reductions();
    if (values_.recovers) print_lose_phrase();
    out_.line();
    out_.outdented("private:");
    if (has_context) out_.line("pdagen_context* context_;");
    if (has_ranges()) out_.line("::pdagen::detail::PhraseSpans spans_;");
    if (reads_texts()) out_.line("bool in_text_ = false;");
    for (const auto& [type, name] : stacks_) out_.line("std::vector<{}> {};", type, name);
    out_.close("};");
  }

private:
  const std::string& stack(const std::string& type) {
    return stacks_.emplace(type, fmt::format("stack_{}_", stacks_.size())).first->second;
  }

  bool has_ranges() const { return !values_.ranges.empty(); }
  /// See "Note: regular rules".
  bool reads_texts() const {
    return std::ranges::count(parts_.form.markers, Marker::Kind::begins_text, &Marker::kind) != 0;
  }

  void print_results() {
    const std::vector<RuleId> starts = start_rules(parts_.written);
    for (std::size_t i = 0; i != starts.size(); ++i)
      if (const std::string type = result_type(parts_, starts[i]); type != "void")
        out_.line("{} result(::pdagen::detail::Constant<{}>) {{ return pop({}); }}", type, i, stack(type));
  }

  void print_lose_phrase() {
    std::map<RuleId, std::vector<std::size_t>> markers;
    for (std::size_t number = 0; number != parts_.plan.tables.markers.size(); ++number)
      if (const RuleId rule = parts_.form.markers[parts_.plan.tables.markers[number]].rule;
          parts_.written.rules[rule].on_error)
        markers[rule].push_back(number);
    out_.line();
    out_.line("static constexpr bool recovers = true;");
    out_.open("void lose_phrase(Index marker, Index begin, Index end)");
    out_.line("note_token(begin, end);");
    if (has_ranges()) out_.line("spans_.push(begin, end);");
    out_.open("switch (marker)");
    for (const auto& [rule, numbers] : markers) {
      const Annotations& notes = *parts_.written.rules[rule].on_error;
      if (!notes.action) continue;
      for (const std::size_t number : numbers) out_.outdented(fmt::format("case {}:", number));
      std::vector<std::string> arguments;
      if (!ranges_in(notes).empty()) arguments.emplace_back("::pdagen::Span{begin, end}");
      out_.open("");
      print_keeping(rule, error_function_name(parts_, rule), arguments, may_fail(*notes.action));
      out_.close();
      out_.line("return stop_after_failure();");
    }
    out_.outdented("default: return;");
    out_.close();
    out_.close();
  }

  void print_token() {
    out_.line();
    out_.open("PDAGEN_INLINE void token([[maybe_unused]] Index token, Index begin, Index end)");
    out_.line("note_token(begin, end);");
    if (reads_texts())
      out_.line(has_ranges() ? "if (in_text_) return spans_.lengthen(begin, end);" : "if (in_text_) return;");
    if (has_ranges()) out_.line("spans_.push(begin, end);");
    if (!values_.valued.empty()) {
      out_.open("switch (token)");
      for (const TerminalId terminal : values_.valued.members())
        out_.outdented(fmt::format("case {}: // {}", index(terminal), cpp_comment(name_of(parts_.written, terminal))));
      out_.line("{}.push_back(last_token());", stack(std::string(ValuePlan::token_type)));
      out_.line("break;");
      out_.outdented("default:");
      out_.line("break;");
      out_.close();
    }
    out_.close();
  }

  void print_reductions() {
    const std::vector<MarkerId>& markers = parts_.plan.tables.markers;
    std::vector<std::size_t> with_work;
    for (std::size_t number = 0; number < markers.size(); ++number) {
      const Marker& marker = parts_.form.markers[markers[number]];
      const bool is_plain = marker.kind == Marker::Kind::ends_symbols && marker.empty_prefix.empty();
      if (is_plain && !values_of(parts_, marker).moves_values && !has_ranges()) continue;
      with_work.push_back(number);
      out_.line();
      out_.open(fmt::format("void complete(Marker<{}>)", number));
      if (marker.kind != Marker::Kind::ends_symbols)
        out_.line("in_text_ = {};", marker.kind == Marker::Kind::begins_text);
      if (marker.kind != Marker::Kind::begins_text) print_alternative(marker);
      if (has_ranges())
        out_.line("spans_.merge({}, {});", symbol_count(marker),
                  parts_.written.rules[marker.rule].kind != RuleKind::written);
      out_.close();
    }
    out_.line();
    out_.line("template <Index number> void complete(Marker<number>) {}");
    out_.line("template <Index number> void reduce(const Reduction&, Marker<number> marker) { complete(marker); }");
    out_.open("void reduce(const Reduction&, Index marker)");
    out_.open("switch (marker)");
    for (const std::size_t number : with_work)
      out_.outdented(fmt::format("case {0}: return complete(Marker<{0}>{{}});", number));
    out_.outdented("default: return;");
    out_.close();
    out_.close();
  }

  void print_alternative(const Marker& marker) {
    out_.line("// Alternative {} of {}", marker.alternative + 1, parts_.names.written_rules[marker.rule]);
    print_empty_prefix(marker);
    if (has_ranges()) print_notes(marker);
    const AlternativeValues& own = values_of(parts_, marker);
    if (own.may_fail) out_.open(""); // Its values must be gone before the stop.
    if (marker.kind == Marker::Kind::ends_text)
      print_call(marker, {});
    else if (own.moves_values)
      print_completion(marker);
    if (!own.may_fail) return;
    out_.close();
    out_.line("stop_after_failure();");
  }

  std::size_t symbol_count(const Marker& marker) const {
    if (marker.kind == Marker::Kind::ends_symbols) return alternative_of(marker).symbols.size();
    return marker.kind == Marker::Kind::ends_text ? 1 : 0;
  }

  const Alternative& alternative_of(const Marker& marker) const {
    return parts_.written.rules[marker.rule].alternatives[marker.alternative];
  }

  void print_empty_prefix(const Marker& marker) {
    const std::size_t empties = marker.empty_prefix.size();
    if (empties == 0) return;
    if (has_ranges())
      out_.open(
          fmt::format("spans_.add_empty_prefix({}, {}, [&]", empties, alternative_of(marker).symbols.size() - empties));
    for (const MarkerId empty : marker.empty_prefix)
      out_.line("complete(Marker<{}>{{}});", parts_.plan.tables.marker_numbers[empty]);
    if (has_ranges()) out_.close("});");
  }

  void print_notes(const Marker& marker) {
    const Alternative& alternative = alternative_of(marker);
    const Annotations& notes = *alternative.annotations;
    const bool is_written = parts_.written.rules[marker.rule].kind == RuleKind::written;
    for (const Binding& binding : notes.bindings)
      if (is_written ? ranges_in(notes).contains(binding.name) : values_.ranges.contains(binding.name))
        out_.line("spans_.note({}, {}, {}); // @{}", values_.ranges.at(binding.name), alternative.symbols.size(),
                  binding.position, binding.name);
  }

  void print_completion(const Marker& marker) {
    const Rule& rule = parts_.written.rules[marker.rule];
    const std::vector<Value>& outputs = values_.outputs[marker.rule];
    const Sequence& symbols = rule.alternatives[marker.alternative].symbols;
    const bool repeats = rule.kind != RuleKind::written && !symbols.empty() && symbols[0] == marker.rule;
    const std::vector<Value>& inputs = values_of(parts_, marker).inputs;

    // The values of an empty prefix were made last, so they lie on top.
    for (const bool late : {true, false}) {
      for (std::size_t i = inputs.size(); i-- > 0;)
        if ((inputs[i].position < marker.empty_prefix.size()) == late) print_pop(inputs[i], fmt::format("in_{}", i));
      if (repeats && late != marker.empty_prefix.empty())
        for (std::size_t i = outputs.size(); i-- > 0;) print_pop(outputs[i], fmt::format("out_{}", i));
    }
    if (rule.kind == RuleKind::written) return print_call(marker, inputs);
    for (std::size_t i = 0; i < outputs.size(); ++i)
      print_output(rule.kind, outputs[i], fmt::format("out_{}", i), repeats, inputs);
  }

  void print_pop(const Value& value, const std::string& variable) {
    if (value.name.empty()) return out_.line("{}.pop_back();", stack(value.type()));
    out_.line("auto {} = pop({});", variable, stack(value.type()));
  }

  void print_appends(const std::string& list, const std::string& name, const std::vector<Value>& inputs) {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (inputs[i].name != name) continue;
      switch (inputs[i].count) {
      case Count::one: out_.line("{}.push_back(std::move(in_{}));", list, i); break;
      case Count::maybe: out_.line("if (in_{1}) {0}.push_back(std::move(*in_{1}));", list, i); break;
      case Count::list: out_.line("append_all({}, std::move(in_{}));", list, i); break;
      }
    }
  }

  void print_output(RuleKind kind, const Value& output, const std::string& variable, bool repeats,
                    const std::vector<Value>& inputs) {
    const std::string& target = stack(output.type());
    if (output.appends || kind == RuleKind::star || kind == RuleKind::plus || kind == RuleKind::counted) {
      if (!repeats) out_.line("{} {};", output.type(), variable);
      print_appends(variable, output.name, inputs);
      return out_.line("{}.push_back(std::move({}));", target, variable);
    }
    const auto input = std::ranges::find(inputs, output.name, &Value::name);
    if (input == inputs.end()) return out_.line("{}.emplace_back();", target);
    out_.line("{}.emplace_back({}std::move(in_{}));", target, input->type() == output.type() ? "" : "std::in_place, ",
              input - inputs.begin());
  }

  void print_call(const Marker& marker, const std::vector<Value>& inputs) {
    if (!values_of(parts_, marker).has_function) return;
    std::vector<std::string> arguments;
    for (const Value& value : named_values(inputs)) {
      const auto first = std::ranges::find(inputs, value.name, &Value::name) - inputs.begin();
      const std::string variable = fmt::format("{}_{}", value.appends ? "list" : "in", first);
      if (value.appends) {
        out_.line("{} {};", value.type(), variable);
        print_appends(variable, value.name, inputs);
      }
      arguments.push_back("std::move(" + variable + ')');
    }
    const Alternative& alternative = alternative_of(marker);
    const std::size_t count = symbol_count(marker);
    for (const std::string& name : ranges_in(*alternative.annotations))
      arguments.push_back(name.empty()
                              ? fmt::format("spans_.whole({})", count)
                              : fmt::format("spans_.of({}, {}, {})", values_.ranges.at(name), count,
                                            position_of(parts_.written, marker.rule, alternative, name).value()));
    print_keeping(marker.rule, function_name(parts_, marker), arguments, values_of(parts_, marker).may_fail);
  }

  /// Calls a function, and keeps its value for the rule.
  void print_keeping(RuleId rule, const std::string& function, const std::vector<std::string>& arguments,
                     bool can_fail) {
    std::string listed = parts_.written.cpp.context ? "*context_" : "";
    for (const std::string& argument : arguments) listed += (listed.empty() ? "" : ", ") + argument;
    const std::string call = fmt::format("{}({})", function, listed);
    const std::vector<Value>& outputs = values_.outputs[rule];
    const auto keep = [&](const std::string& value) { return stack(outputs[0].type()) + ".push_back(" + value + ");"; };
    if (!can_fail) return out_.line(outputs.empty() ? call + ';' : keep(call));
    out_.line("auto outcome = {};", call);
    out_.line(outputs.empty() ? "succeeded(outcome);" : "if (succeeded(outcome)) " + keep("std::move(*outcome.value)"));
  }

  CodeWriter& out_;
  const ParserParts& parts_;
  const ValuePlan& values_;
  std::map<std::string, std::string> stacks_;
};

} // namespace

void print_action_functions(CodeWriter& out, const ParserParts& parts) {
  for (std::size_t i = 0; i < parts.values.types.size(); ++i)
    print_value_alias(out, ValuePlan::type_alias(i), parts.values.types[i]);

  std::set<Marker> alternatives;
  for (const MarkerId id : parts.plan.tables.markers)
    alternatives.insert({parts.form.markers[id].rule, parts.form.markers[id].alternative});
  for (const Marker& marker : alternatives)
    if (values_of(parts, marker).has_function) print_function(out, parts, marker);

  std::set<RuleId> rules;
  for (const Marker& marker : alternatives) rules.insert(marker.rule);
  for (const RuleId rule : rules)
    if (const auto& notes = parts.written.rules[rule].on_error; notes && notes->action)
      print_action(out, function_head(parts, rule, error_function_name(parts, rule), *notes, {}), *notes,
                   parts.values.outputs[rule].empty());
}

void print_action_sink(CodeWriter& out, const ParserParts& parts) { SinkPrinter(out, parts).print(); }

} // namespace pdagen::tool
