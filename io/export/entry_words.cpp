#include "io/export/entry_words.h"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <fmt/format.h>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

std::string variable_in_words(const std::string& name, double value, const OutputUnit& unit) {
  return fmt::format("{} {}{}", replace_all(name, "_", " "), significant(unit.shown(value), 6),
                     unit.name.empty() || unit.name == "1" ? "" : " " + unit.name);
}

}  // namespace

std::string material_in_words(const GridEntry& entry) {
  const double factor = entry.point[kMachinability];
  if (entry.material().empty()) return "Machinability " + shortest(factor);
  if (!entry.name_on("material").empty() && factor == 1) return std::string(entry.material());
  return fmt::format("{} (machinability {})", entry.material(), shortest(factor));
}

std::string axis_in_words(const GridEntry& entry, std::size_t axis, UnitSystem units) {
  const ExportAxis& along = entry.axes[axis];
  const std::string& name = along.names[entry.cell[axis]];
  if (along.is_category()) return name;
  return variable_in_words(along.name, along.values[entry.cell[axis]],
                           output_unit(along.unit, units)) +
         (name.empty() ? "" : " (" + name + ")");
}

std::string defaults_in_words(const ExportGrid& grid, const GridEntry& entry, UnitSystem units) {
  std::vector<std::string> words;
  for (const Variable* variable : grid.defaults()) {
    words.push_back(variable_in_words(variable->name, entry.variable(variable->name),
                                      output_unit(variable->unit, units)));
  }
  return join(words, "; ");
}

std::string cautions_in_words(const GridEntry& entry) {
  return fmt::format("{}{}", entry.verdict.extrapolated ? ", extrapolated" : "",
                     is_proved(entry.verdict.gap) ? "" : ", not proved");
}

std::string name_token(std::string_view text) {
  std::string token;
  for (const char c : text) {
    const bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    if (is_letter || (c >= '0' && c <= '9') || c == '.' || c == '-') {
      token += c;
    } else {
      token += c == ' ' ? "_" : fmt::format(":{:02X}", static_cast<unsigned char>(c));
    }
  }
  return token;
}

std::string axis_token(const GridEntry& entry, std::size_t axis) {
  const ExportAxis& along = entry.axes[axis];
  const std::size_t place = entry.cell[axis];
  const std::string start = along.name == "diameter"        ? "-d"
                            : along.name == "machinability" ? "-k"
                            : along.name == "depth"         ? "-t"
                                                            : "-" + along.name + ":";
  return start + (along.is_category() ? name_token(along.names[place])
                                      : replace_all(shortest(along.values[place]), "+", ""));
}

std::string stable_uuid(const Job& job, std::string_view key) {
  const boost::uuids::name_generator_sha1 generate(boost::uuids::ns::url());
  return to_string(generate(fmt::format("cutatlas:{}/{}/{}", job.operation, key, job.title)));
}

}  // namespace cutatlas
