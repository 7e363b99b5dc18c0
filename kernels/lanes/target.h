// The instruction set that the kernels chose for this CPU.
#pragma once

namespace cutatlas {

[[nodiscard]] const char* vector_target();  // Such as "AVX2".

}  // namespace cutatlas
