// What the Python package calls. Each function takes a request and returns a reply, both as JSON; a
// reply has "warnings", and one of "result", "input_error" and "work_error". It is valid until the
// thread's next call, and null if there was no memory for it.
#include <nlohmann/json.hpp>

#include <atomic>
#include <cstdint>
#include <new>
#include <string>
#include <vector>

#include "engine/base/version.h"
#include "io/api/arithmetic.h"
#include "io/api/lookup.h"
#include "io/api/run.h"
#include "io/api/solve.h"
#include "io/api/threads.h"

#define CUTATLAS_BRIDGE extern "C" __attribute__((visibility("default"))) const char*

namespace cutatlas {
namespace {

using Json = nlohmann::ordered_json;

std::filesystem::path path_in(const Json& bytes) {
  const auto letters = bytes.get<std::vector<unsigned char>>();
  return std::string(letters.begin(), letters.end());
}

JobSource source_in(const Json& request) { return {path_in(request["job"]), request["set"]}; }

void on_threads(const Json& request, const std::function<void()>& work) {
  const Json& asked = request["threads"];
  if (!asked.is_null() && (asked < 1 || asked > kMostThreads)) {
    throw InputError("threads must be from 1 to " + std::to_string(kMostThreads));
  }
  with_threads(asked.is_null() ? usable_cores() : asked.get<std::size_t>(), [&] {
    work();
    return 0;
  });
}

template <typename Work>
const char* reply_to(const char* request, const Work& work) noexcept try {
  const DefaultArithmetic arithmetic;
  Json reply{{"warnings", Json::array()}};
  const Warn warn = [&](const Diagnostics& warnings) {
    for (const Diagnostic& warning : warnings)
      reply["warnings"].push_back(render(warning, "warning"));
  };
  try {
    Json result = work(Json::parse(request), warn);
    reply["result"] = std::move(result);
  } catch (const InputError& error) {
    reply["input_error"] = error.what();
  } catch (const Json::parse_error&) {
    reply["input_error"] = "error: an argument is not Unicode text";
  } catch (const std::bad_alloc&) {
    return nullptr;
  } catch (const std::exception& error) {
    reply["work_error"] = std::string("error: ") + error.what();
  }
  thread_local std::string text;
  text = reply.dump(-1, ' ', false, Json::error_handler_t::replace);
  return text.c_str();
} catch (...) {
  return nullptr;
}

}  // namespace
}  // namespace cutatlas

using namespace cutatlas;

CUTATLAS_BRIDGE cutatlas_python_version(const char* text) {
  return reply_to(text, [](const Json&, const Warn&) { return Json(program_version()); });
}

CUTATLAS_BRIDGE cutatlas_python_solve(const char* text) {
  return reply_to(text, [](const Json& request, const Warn& warn) {
    const Solution solution({.source = source_in(request),
                             .values = request["values"].get<TypedValues>(),
                             .polygon = request["polygon"],
                             .elasticities = request["elasticities"]},
                            warn);
    warn(solution.warnings());
    return solution.json();
  });
}

// Another thread sets `stop` to end the run.
CUTATLAS_BRIDGE cutatlas_python_run(const char* text, const std::atomic<int>* stop) {
  return reply_to(text, [&](const Json& request, const Warn& warn) {
    const JobSource source = source_in(request);
    const WriteOptions options{
        .target = {path_in(request["atlas"]), request["force"], {source.path}},
        .resume = request["resume"],
        .should_stop = [&] { return *stop != 0; }};
    std::string summary;
    on_threads(request, [&] {
      const AtlasRun run(source, warn);
      TileSupply here;
      run.write(options, here);
      if (*stop == 0) summary = run.summarise(options.target.path, warn);
    });
    return Json(summary.erase(0, summary.find_first_not_of('\n')));
  });
}

// `allocate` is an `ArrayLookup::NewArray`, which for the name "" gives the array of each point's
// place in the lists of the result.
CUTATLAS_BRIDGE cutatlas_python_lookup(const char* text, const double* const* columns,
                                       const std::int64_t* group_of,
                                       void* (*allocate)(const char*, std::size_t)) {
  const auto array = [&](const std::string& name, std::size_t width) {
    void* const cells = allocate(name.c_str(), width);
    if (cells == nullptr) throw std::bad_alloc();
    return cells;
  };
  const auto doubles = [&](const std::string& name, std::size_t width) {
    return static_cast<double*>(array(name, width));
  };
  return reply_to(text, [&](const Json& request, const Warn& warn) {
    ArrayQueries queries{.count = request["count"],
                         .groups = request["groups"].get<std::vector<TypedValues>>(),
                         .group_of = group_of};
    for (const Json& name : request["columns"]) queries.columns[name] = *columns++;
    std::vector<NamedVerdict> verdicts;
    on_threads(request, [&] {
      const ArrayLookup lookup(source_in(request), queries, warn);
      verdicts = lookup.answer(doubles, static_cast<std::int64_t*>(array("", 0)), warn);
    });
    Json lists;
    for (const char* key : {"status", "usable", "extrapolated", "binding", "conflict"}) {
      lists[key] = Json::array();
    }
    for (const NamedVerdict& verdict : verdicts) {
      lists["status"].push_back(name_of(verdict.status));
      lists["usable"].push_back(verdict.status == Status::optimal);
      lists["extrapolated"].push_back(verdict.extrapolated);
      lists["binding"].push_back(verdict.binding);
      lists["conflict"].push_back(verdict.conflict);
    }
    return lists;
  });
}
