// The codes of a deflate block, and the header that announces them.
#pragma once

#include "kernels/deflate/deflate_bits.h"

namespace cutatlas {

[[nodiscard]] const SymbolCodes& fixed_codes();

// Writes the header of a dynamic block for symbols with these counts, and returns its codes.
[[nodiscard]] SymbolCodes start_dynamic_block(SymbolCounts counts, BitWriter& out);

}  // namespace cutatlas
