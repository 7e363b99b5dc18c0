// What a chapter rests on: its machines, prices, limits and sources.
#include <algorithm>
#include <set>

#include "io/handbook/chapter.h"
#include "io/handbook/fact_list.h"

namespace cutatlas {
namespace {

bool cites(const Model& model, const std::string& text) {
  const std::vector<SourceNote>& sources = model.job().sources;
  return std::any_of(sources.begin(), sources.end(),
                     [&](const SourceNote& source) { return source.text == text; });
}

// Whether every material cites it with that tool and machine.
bool is_common(const Chapter& chapter, const std::string& machine, std::size_t tool,
               const SourceNote& source) {
  return std::all_of(chapter.sections.begin(), chapter.sections.end(), [&](const BookSection& one) {
    return one.machine != machine || !one.tools[tool].model ||
           cites(*one.tools[tool].model, source.text);
  });
}

std::string source_text(const Book& book, const SourceNote& source) {
  return source.text +
         (source.assumed ? book.say({" (In part assumed.)", " (Отчасти принято.)"}) : "");
}

std::string cells_of(const PageTable& table) {
  std::string text;
  for (const PageRow& row : table.rows) {
    for (const PageCell& cell : row) text += cell.text + std::to_string(cell.number);
  }
  return text;
}

}  // namespace

std::vector<std::string> own_sources(const Book& book, const Chapter& chapter,
                                     const BookSection& section) {
  std::vector<std::string> notes;
  std::set<std::string> said;
  for (std::size_t i = 0; i < section.tools.size(); ++i) {
    const BookTool& tool = section.tools[i];
    if (!tool.evidence) continue;
    std::string& note =
        notes.emplace_back(tool.name.empty() ? "" : tool_label(tool.name, book.language) + ". ");
    note += evidence_words(*tool.evidence, book.language);
    if (tool.unproved > 0) note += " " + book.say(kUnprovedWords);
    for (const SourceNote& source : tool.model->job().sources) {
      if (!is_common(chapter, section.machine, i, source) && said.insert(source.text).second) {
        note += " " + source_text(book, source);
      }
    }
  }
  return notes;
}

Page basis_page(const Book& book, const Chapter& chapter) {
  Page page{.name = "basis-" + chapter.number,
            .tab = chapter.number + book.say({" Basis", " Исходные данные"}),
            .title = chapter.title + book.say({": what it rests on", ": исходные данные"}),
            .style = "basis"};
  std::set<std::string> said;
  const auto add = [&](PageTable table, const std::string& whose) {
    if (table.rows.empty() || !said.insert(cells_of(table)).second) return;
    if (!whose.empty()) table.title += ": " + whose;
    page.tables.push_back(std::move(table));
  };
  const Handbook typical = book.of(*chapter.typical);
  FactList sources(typical, {"Sources", "Источники"});
  for (const BookSection& section : chapter.sections) {
    for (std::size_t i = 0; i < section.tools.size(); ++i) {
      const BookTool& tool = section.tools[i];
      if (!tool.model) continue;
      add(machine_facts(book.of(*tool.model)), section.machine);
      add(price_facts(book.of(*tool.model)),
          tool.name.empty() ? "" : tool_label(tool.name, book.language));
      for (const SourceNote& source : tool.model->job().sources) {
        if (said.contains(source.text) || !is_common(chapter, section.machine, i, source)) continue;
        said.insert(source.text);
        sources.add_text(source_label(source.name, book.language), source_text(book, source));
      }
    }
  }
  add(limit_facts(typical), "");
  add(sources.take(), "");
  page.notes = {
      book.say({"Each material's own sources stand under its table. 'cutatlas solve' shows all "
                "that one answer rests on.",
                "Источники по каждому материалу указаны под его таблицей. Все основания ответа "
                "показывает «cutatlas solve»."})};
  return page;
}

}  // namespace cutatlas
