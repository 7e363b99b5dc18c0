#include "tests/fuzz/targets.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>

#include "engine/formula/parser.h"
#include "io/format/numbers.h"
#include "io/job/load_job.h"
#include "io/spreadsheet/columns.h"
#include "io/spreadsheet/number_format.h"
#include "io/spreadsheet/read_table.h"
#include "io/spreadsheet/tool_words.h"
#include "io/system/decode.h"
#include "io/units/drill_sizes.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

void insist(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(std::string("it should hold that ") + claim);
}

void check_postfix(const std::vector<Term>& terms, std::size_t bytes) {
  int values = 0;
  for (const Term& term : terms) {
    insist(values >= term.operands(), "each operation has its operands");
    insist(term.offset <= bytes && std::isfinite(term.number), "a term is in the text, and finite");
    values += 1 - term.operands();
  }
  insist(values == 1, "a formula leaves one value");
}

void check_reading(const Reading& reading) {
  insist(reading.value.has_value() == reading.problem.empty(), "there is a value or a problem");
  if (!reading.value) return;
  insist(std::isfinite(*reading.value), "a value is finite");
  insist(read_quantity(shortest(*reading.value), UnitKind::plain).value == reading.value,
         "a value that is printed reads back");
}

}  // namespace

void fuzz_formula(std::string_view bytes) {
  for (const int form : {0, 1, 2}) {
    try {
      check_postfix(form == 0 ? parse_formula(bytes) : parse_inequality(bytes, form == 2),
                    bytes.size());
    } catch (const SyntaxError& error) {
      insist(error.offset <= bytes.size(), "an error points into the text");
    }
  }
}

void fuzz_unit(std::string_view bytes) {
  if (const std::optional<Thread> thread = find_thread(bytes)) {
    insist(0 < thread->tap_drill.diameter && thread->tap_drill.diameter < thread->diameter,
           "a tap drill is smaller than its thread");
  }
  insist(!NumberFormat(bytes).text(1.375, false).empty(), "any format shows a number");
  for (const bool decimal_comma : {false, true}) {
    check_reading(read_diameter(bytes, decimal_comma));
    for (const UnitKind kind : {UnitKind::any, UnitKind::plain, UnitKind::roughness,
                                UnitKind::feed_rate, UnitKind::temperature}) {
      check_reading(read_quantity(bytes, kind, decimal_comma));
    }
  }
}

void fuzz_table(std::string_view bytes) {
  try {
    const Table table = parse_table(std::string(bytes), "table");
    const Columns columns(
        table, fields_named({"diameter", "material", "spindle_speed", "cutting_speed", "feed",
                             "tool_life", "tool_life_time", "roughness"}));
    insist(columns.statement().ends_with('\n'), "the statement is whole lines");
    for (std::size_t row = 0; row < std::min<std::size_t>(table.row_count(), 64); ++row) {
      static_cast<void>(table.row_problem(row));
      for (const TableColumn& column : columns.all()) {
        const std::string cell(table.cell(row, column.index));
        insist(cell.find('\0') != std::string::npos || !decode_text(cell, "cell").guessed,
               "a cell is UTF-8");
        static_cast<void>(tool_words(cell));
        if (column.is_text) continue;
        insist(std::isfinite(columns.read(row, column).value.value_or(0)),
               "a cell's value is finite");
      }
    }
  } catch (const InputError& error) {
    insist(!error.diagnostics().empty(), "a refusal has a cause");
  }
}

// What follows a form feed is an override.
void fuzz_job(std::string_view bytes) {
  const std::size_t split = bytes.find('\f');
  std::vector<std::string> overrides;
  if (split != std::string_view::npos) {
    // An override may name files, and a fuzzer has no business among them.
    const std::string_view typed = bytes.substr(split + 1);
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '\\'; };
    if (!std::all_of(typed.begin(), typed.end(), is_plain) ||
        typed.find("include") != std::string::npos || typed.find("study") != std::string::npos) {
      return;
    }
    overrides.emplace_back(typed);
  }
  std::string resolved;
  try {
    resolved = parse_job(std::string(bytes.substr(0, split)), "job", overrides).resolved;
  } catch (const InputError& error) {
    return insist(!error.diagnostics().empty(), "a refusal has a cause");
  }
  insist(parse_job(resolved, "atlas").resolved == resolved, "a resolved job resolves to itself");
}

}  // namespace cutatlas

// One program serves every target, and the environment names the one to run.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("CUTATLAS_FUZZ_TARGET");
  for (const cutatlas::FuzzTarget& target : cutatlas::kFuzzTargets) {
    if (name == nullptr || target.name != name) continue;
    target.run({reinterpret_cast<const char*>(data), size});
    return 0;
  }
  throw std::invalid_argument("CUTATLAS_FUZZ_TARGET names no target");
}
