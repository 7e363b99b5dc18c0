cutatlas_layer(kernels */*.cpp)
target_link_libraries(cutatlas_kernels PUBLIC PkgConfig::highway)

# Highway compiles each file once for every target, by including it again.
set_target_properties(cutatlas_kernels PROPERTIES UNITY_BUILD OFF)
# SSSE3 adds build time and nothing else: CPUs without SSE4 take the portable fallback. The kernels
# need vectors of a size known to the compiler, so on Arm they use NEON and not SVE.
set(unused_targets HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)
if(highway_VERSION VERSION_GREATER 1.0.3)
  # Nor do SSE2, or the later kinds of AVX-512, whose bits lie below that of the first.
  string(APPEND unused_targets "|HWY_SSE2|(HWY_AVX3-1)")
endif()
target_compile_definitions(cutatlas_kernels PUBLIC "HWY_DISABLED_TARGETS=(${unused_targets})")
# The fallback has one lane: Highway's emulated vectors divide by 0 and overflow unlike real ones.
target_compile_definitions(cutatlas_kernels PRIVATE HWY_BROKEN_EMU128=1)
