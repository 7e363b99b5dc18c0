// The front page: how to read the tables, and all that they rest on.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "engine/model/check_job.h"
#include "engine/model/names.h"
#include "io/format/numbers.h"
#include "io/handbook/fact_list.h"
#include "io/handbook/ladder_words.h"
#include "io/handbook/library_corrections.h"
#include "io/handbook/page.h"

namespace cutatlas {
namespace {

std::vector<std::string> how_to_read(const Handbook& handbook) {
  constexpr Phrase kLadder{
      "Find the material and the size, and set the bold row marked {} ({}). The rows above it "
      "spare the tool; those below cut faster and wear it sooner.",
      "Найдите материал и размер и установите режим из выделенной строки со знаком {} ({}). Режимы "
      "выше неё берегут инструмент, ниже — производительнее, но изнашивают его быстрее."};
  return {
      fmt::format(fmt::runtime(kLadder.in(handbook.language)), kOptimumMark,
                  objective_words(handbook.job().objective, handbook.language)),
      handbook.say(
          {"Every row keeps all the limits below exactly as it is printed. Do not round it "
           "again: many rows lie against a limit, which the row names.",
           "Каждая строка в напечатанном виде удовлетворяет всем ограничениям. Не "
           "округляйте её повторно: многие режимы лежат у границы, указанной в строке."}),
      handbook.say({"Tool life is the length fed, or the minutes of cutting, until the edge is "
                    "worn. Cost and time are for one part. All are a model's forecasts.",
                    "Стойкость — путь подачи или время резания до затупления. Затраты и время даны "
                    "на одну деталь. Все значения — прогноз модели."})};
}

PageTable material_facts(const Handbook& handbook) {
  FactList facts(handbook, {"Machinability k of the materials", "Обрабатываемость материалов k"},
                 FactList::Width::half);
  for (const Material& material : handbook.job().materials) {
    facts.add(material.name, "", material.machinability);
  }
  return facts.take();
}

std::string_view unit_of_quantity(const Model& model, std::string_view name) {
  if (const Quantity* quantity = model.find_quantity(name)) return quantity->unit;
  const Variable* variable = model.job().grid.find(name);
  return variable != nullptr ? std::string_view(variable->unit) : "";
}

PageTable tested_facts(const Handbook& handbook) {
  const bool is_assumed = range_basis(handbook.job()) == std::string_view("assumed");
  FactList facts(handbook,
                 is_assumed ? Phrase{"Assumed range", "Принятый диапазон"}
                            : Phrase{"Tested range", "Диапазон опытов"},
                 FactList::Width::half);
  const auto add = [&](const std::vector<TestedRange>& ranges, const std::string& prefix) {
    for (const TestedRange& range : ranges) {
      const std::string_view name = full_name(range.quantity);
      facts.add_numbers(
          prefix + quantity_label(name, handbook.language) +
              (range.assumed && !is_assumed ? handbook.say({" (assumed)", " (принято)"}) : ""),
          unit_of_quantity(handbook.model, name), std::array{range.low, range.high}, " – ");
    }
  };
  add(handbook.job().life.tested, "");
  for (const Definition& response : handbook.job().responses) {
    add(response.tested, quantity_label(response.name, handbook.language) + ": ");
  }
  return facts.take();
}

// Other formulas call a response by its name, so a translation stands only beside it.
std::string response_label(const std::string& name, Language language) {
  const std::string label = quantity_label(name, language);
  return label == quantity_label(name, Language::english) ? name : label + " (" + name + ")";
}

PageTable model_facts(const Handbook& handbook) {
  const Job& job = handbook.job();
  const Handbook metric{handbook.model, nullptr, UnitSystem::metric, handbook.language};
  FactList facts(metric, {"Model", "Модель"});
  if (job.life.law == Law::bell) {
    facts.add_quantity("tool_life", "mm",
                       Formula("A * exp(-((n - an) / bn)^2 - ((S - as) / bs)^2)"));
    const auto add = [&](const char* name, const char* symbol, const char* unit,
                         const Formula& formula) {
      facts.add(quantity_label(name, handbook.language) + " " + symbol, unit, formula);
    };
    add("peak_life", "A", "mm", job.life.peak_life);
    add("peak_speed", "an", "rev/min", job.life.peak_speed);
    add("peak_feed", "as", "mm/rev", job.life.peak_feed);
    add("speed_width", "bn", "rev/min", job.life.speed_width);
    add("feed_width", "bs", "mm/rev", job.life.feed_width);
  } else {
    facts.add_quantity("tool_life_time", "min", job.life.minutes);
  }
  for (const Definition& response : job.responses) {
    facts.add(response_label(response.name, handbook.language),
              unit_of_quantity(handbook.model, response.name), response.formula);
  }
  std::vector<std::string> parameters;
  for (const Definition& parameter : job.parameters) {
    const Formula& value = parameter.formula;
    parameters.push_back(parameter.name + " = " +
                         (value.text.empty() ? shortest(value.number) : value.text));
  }
  if (!parameters.empty()) {
    facts.add_text(handbook.say({"Parameters", "Параметры"}), join(parameters, "; "));
  }
  return facts.take();
}

PageTable source_facts(const Handbook& handbook) {
  FactList facts(handbook, {"Sources", "Источники"});
  for (const SourceNote& source : handbook.job().sources) {
    facts.add_text(source_label(source.name, handbook.language), source.text);
  }
  if (handbook.job().sources.empty()) {
    facts.add_text(handbook.say({"Model", "Модель"}),
                   handbook.say({"The job names no source for its figures.",
                                 "Источник данных в задании не указан."}));
  }
  return facts.take();
}

}  // namespace

PageTable machine_facts(const Handbook& handbook) {
  const Machine& machine = handbook.job().machine;
  FactList facts(handbook, {"Machine", "Станок"}, FactList::Width::half);
  const auto add_drive = [&](const char* name, const char* unit, const Drive& drive) {
    const std::string label = quantity_label(name, handbook.language);
    const std::string remark = drive.assumed ? handbook.say({" (assumed)", " (принято)"}) : "";
    if (!drive.steps.empty()) facts.add_numbers(label + remark, unit, drive.steps, "\u00A0· ");
    if (drive.min) facts.add(label + handbook.say({" from", " от"}), unit, *drive.min);
    if (drive.max) facts.add(label + handbook.say({" up to", " до"}), unit, *drive.max);
  };
  add_drive("spindle_speed", "rev/min", machine.spindle_speed);
  add_drive("feed", "mm/rev", machine.feed);
  for (const JobInput& input : inputs_of(handbook.job())) {
    const PlantKey* row = find_plant_key(input.key);
    if (row == nullptr || row->table() != "machine" || row->role == PlantKey::Role::drive) continue;
    const auto curve = machine.curves.find(input.key);
    if (curve == machine.curves.end()) {
      facts.add_quantity(row->name(), row->unit, *input.formula);
      continue;
    }
    for (const auto& [speed, value] : curve->second) {
      facts.add(fmt::format(fmt::runtime(handbook.say({"{} at {:.6g} {}", "{} при {:.6g} {}"})),
                            quantity_label(row->name(), handbook.language), speed,
                            unit_label("rev/min", handbook.language)),
                row->unit, value);
    }
  }
  return facts.take();
}

PageTable price_facts(const Handbook& handbook) {
  const Economics& economics = handbook.job().economics;
  const auto per = [&](std::string_view unit) {
    return unit_label(economics.currency, handbook.language) +
           (economics.currency.empty() ? handbook.say({"per ", "за "}) : "/") +
           unit_label(unit, handbook.language);
  };
  FactList facts(handbook, {"Prices and times", "Цены и время"}, FactList::Width::half);
  for (const PlantKey& row : plant_keys()) {
    const Formula* formula = figure_of(handbook.job(), row.key);
    const bool goes_unsaid = row.range != PlantKey::Range::positive;
    if (row.table() != "economics" || (goes_unsaid && formula->number == row.usual)) continue;
    const OutputUnit typed = unit_as_typed(handbook.job(), row);
    facts.add_quantity(
        row.name(),
        !row.is_money      ? std::string(row.unit)
        : row.unit.empty() ? economics.currency
                           : per(typed.name.substr(1)),
        formula->text.empty() ? round_significant(typed.shown(formula->number), 12) : *formula);
  }
  return facts.take();
}

PageTable limit_facts(const Handbook& handbook) {
  FactList facts(handbook, {"Limits, beside the machine's", "Ограничения, кроме станочных"});
  for (const Definition& limit : handbook.job().limits) {
    facts.add_text(limit_label(limit.name, handbook.language), limit.formula.text);
  }
  return facts.take();
}

// The topics of the library's sources.
std::string source_label(std::string_view name, Language language) {
  constexpr auto kTopics = std::to_array<std::pair<std::string_view, Phrase>>({
      {"life", {"Tool life", "Стойкость"}},
      {"forces", {"Forces", "Силы резания"}},
      {"feed_ceiling", {"Feed ceiling", "Предельная подача"}},
      {"accuracy", {"Accuracy", "Точность"}},
      {"machine", {"Machine", "Станок"}},
      {"prices", {"Prices", "Цены"}},
      {"listed", {"Speeds and feeds", "Скорости и подачи"}},
      {"kienzle", {"Specific force", "Удельная сила"}},
      {"figures", {"Figures", "Данные"}},
      {"cycle", {"Cycle", "Цикл"}},
      {"finish", {"Finish", "Шероховатость"}},
      {"allowance", {"Allowance", "Припуск"}},
      {"tool_prices", {"Tool prices", "Цены инструмента"}},
  });
  for (const auto& [known, phrase] : kTopics) {
    if (known == name) return std::string(phrase.in(language));
  }
  return condition_label(name, language);
}

Page front_page(const Handbook& handbook) {
  require_whole_grid(handbook.model);
  Page page{.name = "front",
            .tab = handbook.say({"Front page", "Исходные данные"}),
            .title = handbook_title(handbook),
            .intro = how_to_read(handbook),
            .tables = {machine_facts(handbook), price_facts(handbook), material_facts(handbook),
                       tested_facts(handbook), limit_facts(handbook), model_facts(handbook),
                       source_facts(handbook)}};
  std::erase_if(page.tables, [](const PageTable& table) { return table.rows.empty(); });
  page.notes = {
      handbook.say({"In formulas, k is the machinability, d the diameter and t the depth of cut in "
                    "mm, n the spindle speed in rev/min, S the feed in mm/rev, v the cutting speed "
                    "in m/min, and KV and KS the correction factors.",
                    "В формулах k — обрабатываемость, d — диаметр и t — глубина резания в мм, n — "
                    "частота вращения в об/мин, S — подача в мм/об, v — скорость резания в м/мин, "
                    "KV и KS — поправочные коэффициенты."}),
      handbook.say({"Made by cutatlas ", "Рассчитано программой cutatlas "}) + program_version() +
          "."};
  return page;
}

}  // namespace cutatlas
