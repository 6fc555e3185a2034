#include "codegen/print/print_actions.hpp"

#include "codegen/print/authors_code.hpp"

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

void print_function(CodeWriter& out, const ParserParts& parts, const Marker& marker) {
  const AlternativeValues& own = values_of(parts, marker);
  const std::vector<Value>& outputs = parts.values.outputs[marker.rule];
  const std::string result = outputs.empty() ? "void" : outputs[0].type();
  const std::vector<Value> named = named_values(own.inputs);
  std::string parameters = parts.written.cpp.context ? "[[maybe_unused]] pdagen_context& context" : "";
  for (const Value& value : named)
    parameters += fmt::format("{}[[maybe_unused]] {} {}", parameters.empty() ? "" : ", ", value.type(), value.name);
  const std::string head =
      fmt::format("{} {}({}) {{", own.may_fail ? "::pdagen::detail::Outcome<" + result + '>' : result,
                  function_name(parts, marker), parameters);

  const Annotations& annotations = *annotations_of(parts, marker);
  if (annotations.action)
    return print_authors_code(out, head, *annotations.action, own.may_fail && outputs.empty() ? "return {}; }" : "}");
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
    if (parts_.has_value()) {
      const std::string type = values_.outputs[parts_.written.start][0].type();
      out_.line("{} result() {{ return pop({}); }}", type, stack(type));
    }
    print_token();
    print_reductions();
    out_.line();
    out_.outdented("private:");
    if (has_context) out_.line("pdagen_context* context_;");
    for (const auto& [type, name] : stacks_) out_.line("std::vector<{}> {};", type, name);
    out_.close("};");
  }

private:
  const std::string& stack(const std::string& type) {
    return stacks_.emplace(type, fmt::format("stack_{}_", stacks_.size())).first->second;
  }

  void print_token() {
    out_.line();
    out_.open("PDAGEN_INLINE void token([[maybe_unused]] Index token, Index begin, Index end)");
    out_.line("note_token(begin, end);");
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
      if (marker.empty_prefix.empty() && !values_of(parts_, marker).moves_values) continue;
      with_work.push_back(number);
      out_.line();
      out_.line("// Alternative {} of {}", marker.alternative + 1, parts_.names.written_rules[marker.rule]);
      out_.open(fmt::format("void complete(Marker<{}>)", number));
      for (const MarkerId empty : marker.empty_prefix)
        out_.line("complete(Marker<{}>{{}});", parts_.plan.tables.marker_numbers[empty]);
      const AlternativeValues& own = values_of(parts_, marker);
      if (own.may_fail) out_.open(""); // Its values must be gone before the stop.
      if (own.moves_values) print_completion(marker);
      if (own.may_fail) {
        out_.close();
        out_.line("stop_after_failure();");
      }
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
    std::string arguments = parts_.written.cpp.context ? "*context_" : "";
    for (const Value& value : named_values(inputs)) {
      const auto first = std::ranges::find(inputs, value.name, &Value::name) - inputs.begin();
      const std::string variable = fmt::format("{}_{}", value.appends ? "list" : "in", first);
      if (value.appends) {
        out_.line("{} {};", value.type(), variable);
        print_appends(variable, value.name, inputs);
      }
      arguments += fmt::format("{}std::move({})", arguments.empty() ? "" : ", ", variable);
    }
    const std::string call = fmt::format("{}({})", function_name(parts_, marker), arguments);
    const std::vector<Value>& outputs = values_.outputs[marker.rule];
    const auto keep = [&](const std::string& value) { return stack(outputs[0].type()) + ".push_back(" + value + ");"; };
    if (!values_of(parts_, marker).may_fail) return out_.line(outputs.empty() ? call + ';' : keep(call));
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
}

void print_action_sink(CodeWriter& out, const ParserParts& parts) { SinkPrinter(out, parts).print(); }

} // namespace pdagen::tool
