// One product of every member of a family, with the category dimensions before its own.
#pragma once

#include <memory>

#include "engine/atlas/member_plans.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// A tile is one tile of each of a run of members: small members share their chunks, and each is
// still computed by its own model. What a member lacks is NaN, 0, or the code for no data.
[[nodiscard]] std::unique_ptr<Product> make_family_product(std::shared_ptr<const MemberPlans> plans,
                                                           const UnitedPart& part);

}  // namespace cutatlas
