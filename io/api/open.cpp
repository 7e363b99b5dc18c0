#include "io/api/open.h"

#include "io/job/library.h"

namespace cutatlas {

std::shared_ptr<const FamilyLookup> open_lookups(const JobSource& source) {
  std::error_code ignored;
  const bool is_built_in =
      is_operation(source.path.string()) && !std::filesystem::is_regular_file(source.path, ignored);
  return std::make_shared<const FamilyLookup>(open_family(source.path, source.overrides),
                                              is_built_in ? Reach::anywhere : Reach::grid);
}

}  // namespace cutatlas
