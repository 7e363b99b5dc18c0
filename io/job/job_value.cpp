#include "io/job/job_value.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace cutatlas {
namespace {

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '\n') {
      quoted += "\\n";
    } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') {
      quoted += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      if (c == '"' || c == '\\') quoted += '\\';
      quoted += c;
    }
  }
  return quoted + '"';
}

std::string toml_key(const std::string& key) {
  const auto is_bare = [](char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-';
  };
  return !key.empty() && std::all_of(key.begin(), key.end(), is_bare) ? key : toml_string(key);
}

std::string inline_toml(const JobValue& value) {
  switch (value.type) {
    case JobValue::Type::number: {
      if (value.whole) return std::to_string(*value.whole);
      const std::string digits = fmt::format("{}", value.number);
      return digits.find_first_of(".en") == std::string::npos ? digits + ".0" : digits;
    }
    case JobValue::Type::text:
      return toml_string(value.text);
    case JobValue::Type::boolean:
      return value.number != 0 ? "true" : "false";
    case JobValue::Type::date:
      return value.text;
    default:
      break;
  }
  std::string items;
  for (const JobValue& item : value.items) {
    if (!items.empty()) items += ", ";
    if (value.is_table()) items += toml_key(item.key) + " = ";
    items += inline_toml(item);
  }
  return value.is_list() ? "[" + items + "]" : "{ " + items + " }";
}

// Tables get headers of their own as far as they can without changing the order of any item.
void write_table(const JobValue& table, const std::string& header, std::string& text) {
  const auto is_section = [&](const JobValue& item) {
    return item.is_table() && (header.empty() || !item.braced);
  };
  auto sections = table.items.end();
  while (sections != table.items.begin() && is_section(*(sections - 1))) --sections;
  if (!header.empty() && (sections != table.items.begin() || table.items.empty())) {
    text += "\n[" + header + "]\n";
  }
  for (auto item = table.items.begin(); item != sections; ++item) {
    text += toml_key(item->key) + " = " + inline_toml(*item) + "\n";
  }
  for (auto item = sections; item != table.items.end(); ++item) {
    write_table(*item, (header.empty() ? "" : header + ".") + toml_key(item->key), text);
  }
}

}  // namespace

JobValue JobValue::of(double number, Place place) {
  return {.type = Type::number, .number = number, .place = std::move(place)};
}

JobValue JobValue::of(std::string text, Place place) {
  return {.type = Type::text, .text = std::move(text), .place = std::move(place)};
}

JobValue JobValue::list(std::vector<JobValue> items, Place place) {
  return {.type = Type::list, .items = std::move(items), .place = std::move(place)};
}

const JobValue* JobValue::find(std::string_view name) const {
  if (!is_table()) return nullptr;
  const auto found = std::find_if(items.begin(), items.end(),
                                  [&](const JobValue& item) { return item.key == name; });
  return found == items.end() ? nullptr : &*found;
}

JobValue* JobValue::find(std::string_view name) {
  return const_cast<JobValue*>(std::as_const(*this).find(name));
}

JobValue& JobValue::set(std::string name, JobValue value) {
  JobValue* old = find(name);
  value.key = std::move(name);
  return old != nullptr ? *old = std::move(value) : items.emplace_back(std::move(value));
}

void JobValue::erase(std::string_view name) {
  std::erase_if(items, [&](const JobValue& item) { return item.key == name; });
}

std::string to_inline_toml(const JobValue& value) { return inline_toml(value); }

std::string to_toml(const JobValue& table) {
  std::string text;
  write_table(table, "", text);
  return text;
}

}  // namespace cutatlas
