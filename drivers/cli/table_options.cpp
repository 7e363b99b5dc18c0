#include "drivers/cli/table_options.h"

#include <fmt/core.h>

#include <cstdio>
#include <map>

#include "drivers/cli/warnings.h"

namespace cutatlas {

std::vector<Option> with_table_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{.name = "column",
        .value = "HEADER=NAME",
        .help = "what a column holds, as in 'speed=cutting_speed [ft/min]' or 'size=ignore'; may "
                "be repeated",
        .repeats = true},
       {.name = "sheet", .value = "NAME", .help = "the sheet of a workbook, by name or number"},
       {.name = "header-row", .value = "N", .help = "the row that has the headers; 0 for none"},
       {.name = "flutes",
        .value = "N",
        .help = "the tool's teeth, for a feed that is given per tooth"},
       {.name = "delimiter",
        .value = "MARK",
        .help = "what stands between the table's cells",
        .choices = {"comma", "semicolon", "tab", "bar"}},
       {.name = "decimal-mark",
        .value = "MARK",
        .help = "the table's decimal mark; the other then groups thousands",
        .choices = {"point", "comma"}},
       {.name = "encoding",
        .value = "NAME",
        .help = "the table's encoding, such as windows-1251"}});
  return options;
}

TableOptions table_options_of(const Arguments& arguments) {
  const std::map<std::string, char> marks{{"", '\0'},    {"comma", ','}, {"semicolon", ';'},
                                          {"tab", '\t'}, {"bar", '|'},   {"point", '.'}};
  return {.encoding = arguments.text("encoding").value_or(""),
          .delimiter = marks.at(arguments.text("delimiter").value_or("")),
          .decimal_mark = marks.at(arguments.text("decimal-mark").value_or("")),
          .header_row = arguments.integer("header-row", 0, 1000000),
          .sheet = arguments.text("sheet").value_or(""),
          .columns = arguments.all("column"),
          .flutes = static_cast<int>(arguments.integer("flutes", 1, 1000).value_or(0))};
}

void state_reading(const Columns& columns) {
  fmt::print(stderr, "{}", columns.statement());
  for (const std::string& warning : columns.warnings()) warn(warning);
}

}  // namespace cutatlas
