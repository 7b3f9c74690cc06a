if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "NDCL_FUZZ needs clang++")
endif()

# The whole library is instrumented, so give this option a build folder of its own.
set(sanitizers -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_compile_options(ndcl PRIVATE ${sanitizers})
target_link_options(ndcl PUBLIC $<BUILD_INTERFACE:-fsanitize=address$<COMMA>undefined>)

add_executable(ndcl_fuzz readers_fuzz.cpp)
ndcl_use_internals(ndcl_fuzz)
target_compile_options(ndcl_fuzz PRIVATE ${sanitizers})
target_link_options(ndcl_fuzz PRIVATE -fsanitize=fuzzer)
target_link_libraries(ndcl_fuzz PRIVATE ndcl::ndcl)
target_compile_definitions(ndcl_fuzz PRIVATE NDCL_DATA_DIR="${PROJECT_SOURCE_DIR}/data")
