#include <gtest/gtest.h>

#include <cmath>

#include "io/format/csv_writer.h"
#include "io/format/escape.h"
#include "io/format/labels.h"

namespace cutatlas {
namespace {

std::string cell(std::string_view text) { return CsvWriter().text(text).take(); }

TEST(CsvWriter, WritesHeadersNumbersAndBlanks) {
  CsvWriter csv;
  csv.header("machinability", "1").header("feed", "mm/rev").header("note").end_row();
  csv.number(0.35).number(std::nan("")).blank().end_row();
  EXPECT_EQ(csv.take(), "machinability,feed [mm/rev],note\n0.35,,\n");
  EXPECT_EQ(CsvWriter({}, CsvDialect::semicolon).text("a.b").number(0.5).take(), "a.b;0,5");
}

TEST(CsvWriter, KeepsTextAsText) {
  EXPECT_EQ(cell("1/4\", long"), "\"1/4\"\", long\"");
  EXPECT_EQ(cell("=1+1"), "'=1+1");
  EXPECT_EQ(cell(" @SUM(A1)"), "' @SUM(A1)");
  EXPECT_EQ(cell("-1+1"), "'-1+1");
  EXPECT_EQ(cell("a;=1+1"), "\"a;=1+1\"");
  EXPECT_EQ(cell("-1.5"), "-1.5");
  EXPECT_EQ(cell("-"), "-");
}

TEST(CsvWriter, HandsEveryRowToItsSinkOnce) {
  std::string written;
  std::string expected;
  CsvWriter csv([&](std::string_view block) { written += block; });
  for (int i = 0; i < 60000; ++i) {
    csv.number(i).end_row();
    expected += std::to_string(i) + "\n";
  }
  EXPECT_FALSE(written.empty());
  csv.flush();
  EXPECT_TRUE(written == expected);
}

TEST(Escape, LeavesNothingThatMarkupWouldRun) {
  EXPECT_EQ(escape_markup("</script> & \"Ст'3\""), "&lt;/script&gt; &amp; &quot;Ст&#39;3&quot;");
  EXPECT_EQ(escape_markup("a\x01\xEF\xBF\xBF\n"), "a\xEF\xBF\xBD\xEF\xBF\xBD\n");
  EXPECT_EQ(escape_script_json("[\"</script><!--\"]"), "[\"\\u003c/script>\\u003c!--\"]");
}

TEST(Labels, FallBackOnTheJobsOwnWords) {
  EXPECT_EQ(label_with_unit("feed", "mm/rev", Language::russian), "Подача, мм/об");
  EXPECT_EQ(label_with_unit("machinability", "1", Language::english), "Machinability");
  EXPECT_EQ(quantity_label("chip_ratio", Language::russian), "Chip ratio");
  EXPECT_EQ(quantity_label("kc1", Language::english), "kc1");
  EXPECT_EQ(limits_in_words({"no_chatter", "machine_power"}, Language::english),
            "no chatter, machine's power");
}

}  // namespace
}  // namespace cutatlas
