#include "engine/model/scope.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/words.h"
#include "engine/formula/interpolate.h"
#include "engine/model/names.h"

namespace cutatlas {
namespace {

constexpr std::uint32_t kBrokenVariable = std::numeric_limits<std::uint32_t>::max();
constexpr std::size_t kMostFaults = 100;  // Past this, more messages help nobody and cost time.

// Where part of a formula's text stands in the file. Quotes, escapes and line ends make the two
// differ, but the text is a subsequence of what was written, unless it uses \u escapes.
Place locate(const Formula& formula, std::size_t offset, std::size_t length) {
  const Place& whole = formula.place;
  if (!whole.source || whole.offset > whole.source->text.size()) return whole;
  const auto written = std::string_view(whole.source->text).substr(whole.offset, whole.length);
  std::size_t at = written.find_first_not_of("\"'");
  for (std::size_t i = 0; i <= offset && i < formula.text.size() && at < written.size(); ++i) {
    at = written.find(formula.text[i], at);
    if (at != std::string_view::npos && i < offset) ++at;
  }
  return at < written.size() ? Place{whole.source, whole.offset + at, length} : whole;
}

std::string hint_for_unknown(std::string_view name, const std::vector<std::string>& known) {
  if (full_name(name) == "depth") return "only an operation such as turning has a depth of cut";
  if (name == "power") return "define 'torque' or 'power' in [responses]";
  if (name == "T") return "did you mean 'tool_life_time'?";
  if (name == "f" || name == "fn") return "did you mean 'S', the feed?";
  if (name == "vc" || name == "Vc") return "did you mean 'v', the cutting speed?";
  if (name == "vf" || name == "Vf") return "did you mean 'feed_rate'?";
  if (name == "ap") return "did you mean 't', the depth of cut?";
  if (name == "rpm") return "did you mean 'n', the spindle speed?";
  if (name == "e") return "write exp(x) for e^x";
  const std::vector<std::string> functions = function_names();
  if (std::find(functions.begin(), functions.end(), name) != functions.end()) {
    return fmt::format("it is a function: write {}(...)", name);
  }
  if (std::any_of(name.begin(), name.end(), [](unsigned char byte) { return byte > 0x7F; })) {
    return "it has a letter that is not Latin, though it may look like one";
  }
  const std::string guess = did_you_mean(name, known);
  return guess.empty() ? "define it in [parameters] or [responses]" : guess;
}

}  // namespace

Scope::Scope(Graph& graph, const std::vector<Need>& needs, Diagnostics& faults)
    : broken_{&graph, graph.variable(kBrokenVariable)}, needs_(needs), faults_(faults) {}

void Scope::define(const std::string& name, std::function<Expr()> make) {
  entries_.try_emplace(name, Entry{std::move(make)});
}

bool Scope::was_used(std::string_view name) const { return entries_.find(name)->second.used; }

std::vector<std::string> Scope::names() const {
  std::vector<std::string> names;
  for (const auto& entry : entries_) {
    if (is_formula_name(entry.first)) names.push_back(entry.first);
  }
  return names;
}

Expr Scope::operator[](std::string_view name) {
  Entry& entry = entries_.find(name)->second;
  if (entry.value) return *entry.value;
  if (const auto again = std::find(open_.begin(), open_.end(), name); again != open_.end()) {
    std::vector<std::string> circle;
    std::copy_if(again, open_.end(), std::back_inserter(circle), is_formula_name);
    if (circle.empty()) circle.emplace_back(name);
    circle.push_back(circle.front());
    return fail(asked_at_, "a circle of formulas: " + join(circle, " -> "),
                "one of them must not depend on the others");
  }
  open_.emplace_back(name);
  entry.value = entry.make();
  open_.pop_back();
  return *entry.value;
}

Expr Scope::look_up(const Formula& formula, const Term& term, const std::string& what) {
  const auto place = [&] { return locate(formula, term.offset, term.name.size()); };
  if (const auto found = entries_.find(full_name(term.name)); found != entries_.end()) {
    found->second.used = true;
    if (!found->second.value) asked_at_ = place();
    return (*this)[found->first];
  }
  const bool is_need = std::any_of(needs_.begin(), needs_.end(),
                                   [&](const Need& need) { return need.name == term.name; });
  if (is_need || faults_.size() >= kMostFaults) return broken_;  // A need is reported once, apart.
  std::vector<std::string> known = names();
  known.insert(known.end(), {"k", "d", "n", "S", "v"});
  return fail(place(), fmt::format("unknown name '{}' in {}", term.name, what),
              hint_for_unknown(term.name, known));
}

// A limit leaves its two sides, the lesser first; anything else leaves one value.
std::vector<Expr> Scope::lower(const Formula& formula, const std::string& what, Form form) {
  if (formula.text.empty()) {
    const bool given = form == Form::value && !std::isnan(formula.number);
    return {given ? number(formula.number) : broken_, broken_};
  }
  std::vector<Term> terms;
  try {
    terms = form == Form::value ? parse_formula(formula.text)
                                : parse_inequality(formula.text, form == Form::check);
  } catch (const SyntaxError& error) {
    fail(locate(formula, error.offset, error.length), fmt::format("{} in {}", error.what(), what),
         error.hint);
    return {broken_, broken_};
  }
  std::vector<Expr> stack;
  for (const Term& term : terms) {
    if (term.swapped) std::swap(stack[stack.size() - 1], stack[stack.size() - 2]);
    if (form == Form::limit && &term == &terms.back()) break;
    if (arity(term.op) == 0) {
      stack.push_back(term.op == Op::constant ? number(term.number) : look_up(formula, term, what));
      continue;
    }
    if (term.table_size > 0) {
      const auto table = stack.end() - term.table_size;
      table[-1] = interpolate(table[-1], {table, stack.end()});
      if (std::isnan(table[-1].graph->value_of(table[-1].id).value_or(0))) {
        table[-1] = fail(locate(formula, term.offset, std::string_view("interp").size()),
                         fmt::format("the points of 'interp' are out of order in {}", what),
                         "write interp(x, x1, y1, x2, y2, ...) with x1, x2, ... rising");
      }
      stack.erase(table, stack.end());
      continue;
    }
    std::array<NodeId, 3> operands{};
    for (int i = arity(term.op); i-- > 0; stack.pop_back()) operands[i] = stack.back().id;
    stack.push_back(
        broken_.with(broken_.graph->make(term.op, operands[0], operands[1], operands[2])));
  }
  return stack;
}

Expr Scope::fixed(Expr value, const Formula& formula, const std::string& what) {
  if (!value.graph->on_decisions(value.id)) return value;
  return fail(formula.place, fmt::format("{} depends on the spindle speed or the feed", what),
              "only [responses], [limits], life.minutes and economics.air_length may");
}

Expr Scope::compile(const Formula& formula, const std::string& what) {
  return lower(formula, what, Form::value).front();
}

Expr Scope::compile_fixed(const Formula& formula, const std::string& what) {
  return fixed(compile(formula, what), formula, what);
}

Expr Scope::compile_check(const Formula& formula, const std::string& what) {
  return fixed(lower(formula, what, Form::check).front(), formula, what);
}

std::pair<Expr, Expr> Scope::compile_limit(const Formula& formula, const std::string& what) {
  const std::vector<Expr> sides = lower(formula, what, Form::limit);
  return {sides[0], sides[1]};
}

Expr Scope::variable(std::uint32_t index) const {
  return broken_.with(broken_.graph->variable(index));
}

bool Scope::is_broken(Expr value) const { return value.graph->uses(value.id, kBrokenVariable); }

Expr Scope::fail(const Place& place, std::string message, std::string hint) {
  faults_.push_back({place, std::move(message), std::move(hint)});
  return broken_;
}

}  // namespace cutatlas
