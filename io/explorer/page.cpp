#include "io/explorer/page.h"

#include <string_view>

#include "io/format/escape.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

// The scripts share one scope and only declare things, so their order does not matter.
std::string assets_ending(std::string_view ending) {
  std::string text;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path.starts_with("io/explorer/assets/") && file.path.ends_with(ending)) {
      text += file.bytes;
    }
  }
  return text;
}

}  // namespace

std::string explorer_page(const std::string& title, Language language, const std::string& frame,
                          const std::vector<std::string>& slices) {
  std::string page = "<!DOCTYPE html>\n<html lang=\"";
  page += language_code(language);
  page += R"(">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>)";
  append_markup(page, title);
  page += "</title>\n<style>\n" + assets_ending(".css") + "</style>\n</head>\n<body>\n";
  page += "<noscript>";
  page += Phrase{"This page needs JavaScript.", "Для этой страницы нужен JavaScript."}.in(language);
  page += "</noscript>\n<script id=\"frame\" type=\"application/json\">";
  page += escape_script_json(frame);
  page += "</script>\n<script id=\"slices\" type=\"text/plain\">";
  for (const std::string& slice : slices) (page += slice) += '\n';
  page += "</script>\n<script>\n";
  page += embedded_file("d3.min.js").value();
  page += "</script>\n<script>\n'use strict';\n" + assets_ending(".js");
  page += "start();\n</script>\n</body>\n</html>\n";
  return page;
}

}  // namespace cutatlas
