cutatlas_layer(kernels *.cpp)
target_link_libraries(cutatlas_kernels PUBLIC PkgConfig::highway)

# Highway compiles each file once for every target, by including it again.
set_target_properties(cutatlas_kernels PROPERTIES UNITY_BUILD OFF)
# SSSE3 adds build time and nothing else: CPUs without SSE4 take the portable fallback.
target_compile_definitions(cutatlas_kernels PUBLIC "HWY_DISABLED_TARGETS=HWY_SSSE3")
