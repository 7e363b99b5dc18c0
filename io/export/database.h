// SQLite's C interface behind owning handles and checked calls, for writing a new file.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace cutatlas {

// Every failure throws WorkError, naming `name`.
class Database {
 public:
  Database(const std::filesystem::path& path, std::string name);

  void execute(const std::string& sql);
  void check(int result) const;
  [[nodiscard]] sqlite3* handle() const { return handle_.get(); }

 private:
  std::string name_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

// Adds rows to a table. Values are bound, and so are never taken for SQL.
class RowInserter {
 public:
  RowInserter(Database& database, std::string_view table, std::size_t columns);

  RowInserter& number(double value);  // NaN is NULL.
  RowInserter& text(std::string_view value);
  void end_row();

 private:
  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  int bound_ = 0;
};

}  // namespace cutatlas
