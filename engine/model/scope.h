// The names of a job, each compiled when it is first asked for, so that order does not matter.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/formula/expr.h"
#include "engine/formula/parser.h"
#include "engine/job/job.h"

namespace cutatlas {

// It never stops at a fault: it notes it, and goes on with a value marked as broken.
class Scope {
 public:
  Scope(Graph& graph, const std::vector<Need>& needs, Diagnostics& faults);

  // Formulas can use the name only if it is a formula name: "economics.edges" is private.
  void define(const std::string& name, std::function<Expr()> make);
  [[nodiscard]] bool has(std::string_view name) const { return entries_.contains(name); }
  [[nodiscard]] bool was_used(std::string_view name) const;  // By any formula.
  [[nodiscard]] std::vector<std::string> names() const;

  Expr operator[](std::string_view name);  // Of a name that is defined.

  // `what` names the formula in messages, such as "limit 'finish'".
  Expr compile(const Formula& formula, const std::string& what);
  Expr compile_fixed(const Formula& formula, const std::string& what);  // Free of the decisions.
  Expr compile_check(const Formula& formula, const std::string& what);  // 1 where it holds.
  std::pair<Expr, Expr> compile_limit(const Formula& formula, const std::string& what);

  [[nodiscard]] Expr number(double value) const { return broken_.number(value); }
  [[nodiscard]] Expr variable(std::uint32_t index) const;
  [[nodiscard]] bool is_broken(Expr value) const;
  Expr fail(const Place& place, std::string message, std::string hint = {});

 private:
  enum class Form : std::uint8_t { value, check, limit };
  struct Entry {
    std::function<Expr()> make;
    std::optional<Expr> value;
    bool used = false;
  };

  std::vector<Expr> lower(const Formula& formula, const std::string& what, Form form);
  Expr look_up(const Formula& formula, const Term& term, const std::string& what);
  Expr fixed(Expr value, const Formula& formula, const std::string& what);

  Expr broken_;
  const std::vector<Need>& needs_;
  Diagnostics& faults_;
  std::map<std::string, Entry, std::less<>> entries_;
  std::vector<std::string> open_;  // The names being compiled, outermost first.
  Place asked_at_;                 // Where a formula last named something.
};

}  // namespace cutatlas
