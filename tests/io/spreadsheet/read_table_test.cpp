#include "io/spreadsheet/read_table.h"

#include <gmock/gmock.h>

#include <random>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/columns.h"
#include "tests/support/scratch_folder.h"

namespace cutatlas {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// The headers and the rows, with bars between cells and slashes between rows.
std::string cells_of(const std::string& text, const TableOptions& options = {}) {
  const Table table = parse_table(text, "t.csv", options);
  std::string all = join(table.layout().headers, "|");
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t column = 0; column < table.column_count(); ++column) {
      all.append(column == 0 ? " / " : "|").append(table.cell(row, column));
    }
  }
  return all;
}

TEST(ReadTable, LayoutsGiveTheSameCells) {
  for (const char* text :
       {"d,k\n8,1\n9,2\n", "d;k\r\n8;1\r\n9;2", "d\tk\r8\t1\r9\t2\r", "d|k\n8|1\n9|2\n\x1A",
        "\xEF\xBB\xBF\"d\", \"k\"\n \"8\" , 1\u00A0\n\n,\n9,2\n\n", "sep=;\nd;k\n8;1\n9;2",
        "Shop 4, May\n\nd;k\n8;1\n9;2", "Material;steel\nDate;2024\nd;k;;\n8;1;;\n9;2;;",
        "d,k\n8,1,\n9,2,", "# a note, with; marks\nd,k\n8,1\n9,2"}) {
    EXPECT_EQ(cells_of(text), "d|k / 8|1 / 9|2") << text;
  }
}

TEST(ReadTable, QuotesCountOnlyAroundAWholeCell) {
  EXPECT_EQ(cells_of("d,note\n3/8\",\"a, \"\"b\"\"\r\nc\"\n1/2\",\"A\" side"),
            "d|note / 3/8\"|a, \"b\"\nc / 1/2\"|\"A\" side");
  EXPECT_THAT([] { cells_of("d,note\n8,x\n9,\"open"); },
              ThrowsMessage<InputError>(HasSubstr("row 3: a quote is opened")));
}

TEST(ReadTable, CommasInHeadersAndNumbersDoNotSplitThem) {
  EXPECT_EQ(cells_of("D, мм;S, мм/об\n8,5;0,1"), "D, мм|S, мм/об / 8,5|0,1");
  EXPECT_EQ(cells_of("D, мм\n8,5\n10,2"), "D, мм / 8,5 / 10,2");
  EXPECT_EQ(cells_of("diameter\n8,5\n10,2"), "diameter / 8,5 / 10,2");
  EXPECT_EQ(cells_of("D, mm,k\n8.5,1"), "D, mm|k / 8.5|1");
  EXPECT_EQ(cells_of("a;b\n1,5;2,5"), "a|b / 1,5|2,5");
}

TEST(ReadTable, ARowThatACommaSplitHasNoNumbers) {
  const Table table = parse_table("d,k,note\n8,1,\n12,5,1,\n", "t.csv");
  EXPECT_EQ(table.number(0, 0).value, 8);
  EXPECT_THAT(table.number(1, 0).problem, HasSubstr("4 cells but the header has 3"));
}

TEST(ReadTable, LetterDrillsAreNotHeadersOrUnits) {
  EXPECT_EQ(cells_of("d\nN\nF"), "d / N / F");
  EXPECT_EQ(cells_of("size;part\nF;a;b\n8;c"), "size|part| / F|a|b / 8|c|");
}

TEST(ReadTable, ARowOfUnitsJoinsTheHeader) {
  EXPECT_EQ(cells_of("d;k;speed\nin;-;[sfm]\n0,5;1;80"), "d [in]|k|speed [sfm] / 0,5|1|80");
}

TEST(ReadTable, AnOddCellDoesNotHideARowOfUnits) {
  EXPECT_EQ(cells_of("d,batch\nin,pcs\n4,20"), "d [in]|batch [pcs] / 4|20");
  EXPECT_EQ(cells_of("d,k\n-,-\n4,1"), "d|k / 4|1");
  EXPECT_EQ(cells_of("d,material,stock\nF,steel,mm"), "d|material|stock / F|steel|mm");
  EXPECT_EQ(cells_of("d,note\nF,-"), "d|note / F|-");
}

TEST(ReadTable, TotalsAtTheFootAreLeftOutAndNamed) {
  EXPECT_EQ(cells_of("part,d\nTotal,4\nb,5\nTOTAL:,9"), "part|d / Total|4 / b|5");
  EXPECT_EQ(cells_of("test,life\n1,4\n2,6\nAverage,5\nStd dev,1.4"), "test|life / 1|4 / 2|6");
  EXPECT_EQ(parse_table("a;part;d\n;b;4\n\n;Итого;4", "t.csv").summary(),
            "t.csv: 1 row; UTF-8, semicolons; totals in row 4 left out");
}

TEST(ReadTable, UnknownHeadersAreFoundByWidth) {
  EXPECT_EQ(cells_of("Prices\nalpha1,beta1\n1,2\n3,4"), "alpha1|beta1 / 1|2 / 3|4");
  EXPECT_EQ(cells_of("a,b\nc,e\n1,2", {.header_row = 2}), "c|e / 1|2");
}

TEST(ReadTable, PlacesAreTheFilesOwn) {
  const Table table = parse_table("Title\n\nd,note\n8,\"a\nb\"\n\n9,c", "t.csv");
  EXPECT_EQ(table.where(1, 0), "t.csv: row 7, column 1 ('d')");
  EXPECT_EQ(table.summary(), "t.csv: 2 rows; UTF-8, commas; header in row 3");
}

TEST(ReadTable, RefusesWhatIsNoTable) {
  const std::pair<std::string, const char*> cases[] = {
      {" \n,,\n", "empty"},
      {"\xD0\xCF\x11\xE0", "old .xls"},
      {"PK\3\4 and no more", "damaged"},
      {"d,k\n1,2\n" + std::string(20000, ','), "16384"}};
  for (const auto& one : cases) {
    EXPECT_THAT([&] { cells_of(one.first, {.delimiter = ','}); },
                ThrowsMessage<InputError>(HasSubstr(one.second)));
  }
}

TEST(ReadTable, PiecesGiveWhatTheWholeDoes) {
  std::string text = "Week 12\n\nd;note\n1,250;first\n";
  for (int row = 0; row < 9000; ++row) text += "8;\"a note that runs\r\nover two lines\"\r\n";
  text +=
      "8,5;\xD1\xE2\xE5\xF0\xEB\xEE\nTotal;\n";  // Only here do the mark and the code page show.
  const ScratchFolder folder;
  const std::filesystem::path path = folder.write("t.csv", text);
  const Table whole = read_table(path);
  std::size_t row = 0;
  std::size_t pieces = 0;
  read_table_in_pieces(path, {}, [&](const Table& piece) {
    ++pieces;
    EXPECT_EQ(piece.summary(), whole.summary());
    for (std::size_t i = 0; i < piece.row_count(); ++i, ++row) {
      ASSERT_EQ(piece.row_number(i), whole.row_number(row));
      ASSERT_EQ(piece.number(i, 0).value, whole.number(row, 0).value);
      ASSERT_EQ(piece.cell(i, 1), whole.cell(row, 1));
    }
  });
  EXPECT_EQ(row, 9002);
  EXPECT_GT(pieces, 2);
  EXPECT_EQ(whole.number(0, 0).value, 1.25);
}

TEST(ReadTable, AnyTextGivesATableOrAnInputError) {
  const std::vector<std::string> pieces{",", ";",  "\t", "\"", "\n",  "\n", "\r", " ", "d", "k",
                                        "t", "mm", "(",  ")",  "234", "1",  ".",  "Ø", "/", "\xE0"};
  std::mt19937 random(2);
  int tables = 0;
  for (int trial = 0; trial < 500; ++trial) {
    std::string text;
    for (std::size_t i = random() % 30; i > 0; --i) text += pieces[random() % pieces.size()];
    try {
      const Table table = parse_table(text, "t.csv");
      const Columns columns(table, fields_named({"diameter", "machinability", "depth"}));
      for (std::size_t row = 0; row < table.row_count(); ++row) {
        for (const TableColumn& column : columns.all()) {
          const Reading reading = columns.read(row, column);
          EXPECT_FALSE(reading.value && !reading.problem.empty()) << text;
        }
      }
      ++tables;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("t.csv"));
    }
  }
  EXPECT_GT(tables, 250);
}

}  // namespace
}  // namespace cutatlas
