// The two ways in which work ends early, and the places in a user's file that explain them.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace cutatlas {

// A text that the user wrote, decoded to UTF-8: a file, a library fragment or a --set argument.
struct Source {
  std::string name;
  std::string text;
};

// A run of bytes in a source. A place with no source is "nowhere in particular".
struct Place {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;
  std::size_t length = 0;
};

// One thing that is wrong, or worth a warning.
struct Diagnostic {
  Place place;
  std::string message;
  std::string hint;  // The likely mend; may be empty.
};

using Diagnostics = std::vector<Diagnostic>;

// "file:line:column: error: message", the line itself, a caret and the hint. No final newline.
[[nodiscard]] std::string render(const Diagnostic& diagnostic, const char* severity = "error");

// The input is bad (exit status 2). `what()` is every diagnostic, rendered.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostics diagnostics);
  explicit InputError(std::string message, std::string hint = {});

  [[nodiscard]] const Diagnostics& diagnostics() const { return *diagnostics_; }

 private:
  std::shared_ptr<const Diagnostics> diagnostics_;  // Shared, so that copies cannot throw.
};

// The input was good but the work failed: disk, damaged atlas, interrupt (exit status 1).
class WorkError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace cutatlas
