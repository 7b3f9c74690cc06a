find_package(GTest REQUIRED CONFIG)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(ndcl_test_support STATIC ${support_sources})
ndcl_use_internals(ndcl_test_support)
ndcl_compile_by_folder(ndcl_test_support ${support_sources})
target_include_directories(ndcl_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ndcl_test_support PUBLIC ndcl::ndcl GTest::gmock GTest::gtest)
target_compile_definitions(ndcl_test_support PUBLIC
  NDCL_DATA_DIR="${PROJECT_SOURCE_DIR}/data"
  NDCL_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  NDCL_PROGRAM="${PROJECT_BINARY_DIR}/bin/ndcl")

# Optimising the assertion macros takes far longer than running them.
function(ndcl_test_options target)
  ndcl_use_internals(${target})
  target_link_libraries(${target} PRIVATE ndcl_test_support GTest::gtest_main)
  target_compile_options(${target} PRIVATE -O0)
endfunction()

# All tests share one precompiled header, which needs a target with their flags to own it.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_executable(ndcl_test_headers EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
ndcl_test_options(ndcl_test_headers)
target_precompile_headers(ndcl_test_headers PRIVATE ${ndcl_common_headers} <gmock/gmock.h>)

# Each folder with a *_test.cpp file is one executable: io/report becomes test_io_report.
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(MAKE_C_IDENTIFIER test_${folder} target)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${target} ${sources})
  ndcl_test_options(${target})
  ndcl_compile_by_folder(${target} ${sources})
  target_precompile_headers(${target} REUSE_FROM ndcl_test_headers)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${folder} TIMEOUT 600)
endforeach()

if(TARGET test_cli)
  add_dependencies(test_cli ndcl_program)
endif()

add_subdirectory(docs)
add_subdirectory(headers)
if(NDCL_PYTHON)
  add_subdirectory(python)
endif()
