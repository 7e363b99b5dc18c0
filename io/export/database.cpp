#include "io/export/database.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include <utility>
#include <vector>

#include "engine/base/error.h"
#include "engine/base/words.h"

namespace cutatlas {

Database::Database(const std::filesystem::path& path, std::string name)
    : name_(std::move(name)), handle_(nullptr, sqlite3_close_v2) {
  sqlite3* opened = nullptr;
  // No locks: nobody else knows this file's name yet, and they fail on some network disks.
  const int result = sqlite3_open_v2(path.c_str(), &opened, SQLITE_OPEN_READWRITE, "unix-none");
  handle_.reset(opened);
  check(result);
}

void Database::execute(const std::string& sql) {
  check(sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr));
}

void Database::check(int result) const {
  if (result == SQLITE_OK || result == SQLITE_DONE) return;
  throw WorkError(fmt::format("cannot write '{}': {}", name_, sqlite3_errmsg(handle())));
}

RowInserter::RowInserter(Database& database, std::string_view table, std::size_t columns)
    : database_(database), statement_(nullptr, sqlite3_finalize) {
  const std::string sql = fmt::format("INSERT INTO {} VALUES ({})", table,
                                      join(std::vector<std::string>(columns, "?"), ", "));
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle(), sql.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

RowInserter& RowInserter::number(double value) {
  database_.check(sqlite3_bind_double(statement_.get(), ++bound_, value));
  return *this;
}

RowInserter& RowInserter::text(std::string_view value) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT is such a cast.
  const sqlite3_destructor_type copy = SQLITE_TRANSIENT;
  database_.check(sqlite3_bind_text(statement_.get(), ++bound_, value.empty() ? "" : value.data(),
                                    static_cast<int>(value.size()), copy));
  return *this;
}

void RowInserter::end_row() {
  database_.check(sqlite3_step(statement_.get()));
  database_.check(sqlite3_reset(statement_.get()));
  bound_ = 0;
}

}  // namespace cutatlas
