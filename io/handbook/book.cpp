// Binds the chapters, with their contents and an index of grades.
#include "io/handbook/book.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "engine/base/version.h"
#include "io/handbook/chapter.h"
#include "io/handbook/ladder_words.h"
#include "io/job/grades.h"

namespace cutatlas {
namespace {

std::vector<std::string> machines_with_data(const Chapter& chapter) {
  std::vector<std::string> machines;
  for (const BookSection& section : chapter.sections) {
    if (section.has_data() && std::count(machines.begin(), machines.end(), section.machine) == 0) {
      machines.push_back(section.machine);
    }
  }
  return machines;
}

// Materials down, and a column for each chapter and machine.
PageTable contents_table(const Book& book, const std::vector<Chapter>& chapters) {
  PageTable table{.title = book.say({"Contents", "Содержание"}),
                  .head = {{{quantity_label("material", book.language)}, {}}},
                  .rows = {{{book.say({"Wall chart", "Сводная таблица"})}, {}}},
                  .label_columns = 2};
  PageRow basis{{book.say({"Basis", "Исходные данные"})}, {}};
  std::map<std::string, std::size_t> rows;
  for (const Chapter& chapter : chapters) {
    for (const std::string& machine : machines_with_data(chapter)) {
      const std::size_t column = table.head[0].size();
      table.head[0].push_back({chapter.title + (machine.empty() ? "" : "\n" + machine)});
      for (const BookSection& section : chapter.sections) {
        if (section.machine != machine) continue;
        const auto [row, is_new] = rows.try_emplace(section.material, table.rows.size());
        if (is_new) table.rows.push_back({{section.material}, {section.combination.material_name}});
        table.rows[row->second].resize(column + 1);
        table.rows[row->second][column] =
            section.has_data()
                ? PageCell{.text = section.number, .link = "section-" + section.number}
                : PageCell{book.say({"no data", "нет данных"})};
        if (chapter.has_plans || !section.has_data() || table.rows[0].size() > column) continue;
        table.rows[0].resize(column);
        table.rows[0].push_back({.text = chapter.number, .link = "chart-" + section.number});
      }
      basis.push_back({.text = chapter.number, .link = "basis-" + chapter.number});
    }
  }
  table.rows.push_back(std::move(basis));
  for (PageRow& row : table.rows) row.resize(table.head[0].size());
  return table;
}

Page title_page(const Book& book, const std::vector<Chapter>& chapters) {
  return {
      .name = "contents",
      .tab = book.say({"Contents", "Содержание"}),
      .title = book_title(book),
      .intro =
          {book.say(
               {"Find the material and the operation, then the size and the tool. Set the speed "
                "and "
                "the feed as they are printed: they keep every limit, and many lie against one.",
                "Найдите материал и операцию, затем размер и инструмент. Устанавливайте частоту и "
                "подачу как напечатано: они удовлетворяют всем ограничениям, многие лежат у "
                "границы."}),
           book.say(
               {"A speed is safe only for the tool that it is printed under: a carbide speed burns "
                "a steel drill. Time and cost are for one hole or part, and the life is that of "
                "one "
                "edge, until it is reground or turned. All are a model's forecasts.",
                "Скорость годится только для указанного инструмента: режим твёрдого сплава сожжёт "
                "стальное сверло. Время и затраты даны на одно отверстие или деталь, стойкость — "
                "до "
                "переточки или смены кромки. Все значения — прогноз модели."})},
      .tables = {contents_table(book, chapters)},
      .notes = {book.say({"Made by cutatlas ", "Рассчитано программой cutatlas "}) +
                program_version() + "."},
      .style = "contents"};
}

// Of several materials in one group, the hardest is the safe one to send a reader to.
std::map<int, const BookSection*> sections_by_group(const std::vector<Chapter>& chapters) {
  std::map<int, const BookSection*> sections;
  for (const Chapter& chapter : chapters) {
    for (const BookSection& section : chapter.sections) {
      if (section.combination.material_group == 0 || !section.has_data()) continue;
      const BookSection*& known = sections[section.combination.material_group];
      if (known == nullptr || known->combination.hardness < section.combination.hardness)
        known = &section;
    }
  }
  return sections;
}

// A grade that comes much harder than the book's material of its group is not that material.
bool is_as_soft(const IndexedGrade& grade, const Combination& material) {
  try {
    return grade.needs_hardness || choose_grade(grade.name).hardness <= 1.15 * material.hardness;
  } catch (const InputError&) {
    return false;  // The name alone is ambiguous.
  }
}

std::vector<Page> index_pages(const Book& book, const std::vector<Chapter>& chapters) {
  constexpr std::size_t kColumns = 5, kRows = 64;
  const std::map<int, const BookSection*> sections = sections_by_group(chapters);
  std::vector<int> groups;
  groups.reserve(sections.size());
  for (const auto& entry : sections) groups.push_back(entry.first);
  std::vector<PageRow> entries;
  for (const IndexedGrade& grade : index_of_grades(groups)) {
    const BookSection& section = *sections.at(grade.group);
    if (!is_as_soft(grade, section.combination)) continue;
    entries.push_back(
        {{std::string(grade.name) + (grade.needs_hardness ? " *" : "")},
         {.text = section.combination.labels.material, .link = "section-" + section.number}});
  }
  std::vector<Page> pages;
  for (std::size_t first = 0; first < entries.size(); first += kColumns * kRows) {
    const std::size_t count = std::min(kColumns * kRows, entries.size() - first);
    PageTable table{.head = {{}},
                    .rows = std::vector<PageRow>((count + kColumns - 1) / kColumns),
                    .label_columns = 0};
    for (std::size_t column = 0; column < kColumns; ++column) {
      table.head[0].insert(table.head[0].end(),
                           {{book.say({"Grade", "Марка"})}, {book.say({"see", "см."})}});
    }
    for (std::size_t i = 0; i < count; ++i) {
      PageRow& row = table.rows[i % table.rows.size()];
      row.insert(row.end(), entries[first + i].begin(), entries[first + i].end());
    }
    for (PageRow& row : table.rows) row.resize(2 * kColumns);
    pages.push_back(
        {.name = "index" + (pages.empty() ? "" : "-" + std::to_string(pages.size() + 1)),
         .tab = book.say({"Grades", "Марки"}),
         .title = book.say({"Index of grades", "Указатель марок"}),
         .tables = {std::move(table)},
         .notes = {book.say(
             {"A grade is cut as the material of its VDI 3323 group, in its softest condition. "
              "* Only when it is treated to about the hardness on that material's page.",
              "Марка обрабатывается как материал её группы по VDI 3323, в самом мягком состоянии. "
              "* Только после обработки до твёрдости, указанной на странице этого материала."})},
         .style = "index"});
  }
  return pages;
}

void add_charts(const Book& book, const Chapter& chapter, std::vector<Page>& pages) {
  if (chapter.has_plans) return;
  for (const std::string& machine : machines_with_data(chapter)) {
    pages.push_back(wall_chart(book, chapter, machine));
  }
}

}  // namespace

std::string book_title(const Book& book) {
  if (!book.title.empty()) return book.title;
  if (book.volumes.size() > 1) return book.say({"Speeds and feeds", "Режимы резания"});
  return handbook_title(book.of(*book.volumes.front().family->typical()));
}

BookPages book_pages(const Book& book) {
  std::vector<Chapter> chapters;
  chapters.reserve(book.volumes.size());
  for (std::size_t i = 0; i < book.volumes.size(); ++i) chapters.push_back(read_chapter(book, i));
  BookPages bound{{title_page(book, chapters)}};
  for (const Chapter& chapter : chapters) {
    bound.counts += chapter.counts;
    add_charts(book, chapter, bound.pages);
    for (const BookSection& section : chapter.sections) {
      if (section.has_data()) bound.pages.push_back(operator_page(book, chapter, section));
    }
    if (!machines_with_data(chapter).empty()) bound.pages.push_back(basis_page(book, chapter));
  }
  std::vector<Page> index = index_pages(book, chapters);
  if (!index.empty()) {
    PageTable& contents = bound.pages.front().tables.front();
    PageRow& row = contents.rows.emplace_back(contents.head.front().size());
    row.front() = {.text = index.front().title, .link = index.front().name};
  }
  std::move(index.begin(), index.end(), std::back_inserter(bound.pages));
  return bound;
}

BookPages wall_charts(const Book& book) {
  BookPages charts;
  for (std::size_t i = 0; i < book.volumes.size(); ++i) {
    const Chapter chapter = read_chapter(book, i);
    charts.counts += chapter.counts;
    add_charts(book, chapter, charts.pages);
  }
  if (charts.pages.empty()) {
    throw InputError(
        "there is nothing to chart: no combination has data, or the regimes are plans of passes",
        "--layout book says why, and prints plans");
  }
  return charts;
}

}  // namespace cutatlas
