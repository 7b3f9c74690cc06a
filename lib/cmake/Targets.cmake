# What every target of this project shares. Nothing here touches a parent project's flags.

find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(pugixml REQUIRED)
find_path(NDCL_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

# A shared libndcl loads the shared C++ runtime, and a process must not hold two copies of it.
if(BUILD_SHARED_LIBS OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(NDCL_STATIC_RUNTIME OFF)
endif()

set(ndcl_pugixml pugixml::pugixml)
if(NDCL_STATIC_RUNTIME)
  find_library(NDCL_PUGIXML_ARCHIVE libpugixml.a)
  if(NDCL_PUGIXML_ARCHIVE)
    set(ndcl_pugixml ${NDCL_PUGIXML_ARCHIVE})
  else()
    set(NDCL_STATIC_RUNTIME OFF)
  endif()
endif()

function(ndcl_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-adds would make a seed's results depend on the processor.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                                             $<$<BOOL:${NDCL_WERROR}>:-Werror>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # g++ 12 raises these inside std::string's operator+, on paths that cannot be taken.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-array-bounds -Wno-stringop-overread)
  endif()
endfunction()

# Lets the library, a test or a benchmark include the headers under lib/src and what they depend on.
function(ndcl_use_internals target)
  ndcl_compile_options(${target})
  target_include_directories(${target} PRIVATE ${ndcl_SOURCE_DIR}/lib/src ${ndcl_BINARY_DIR}/lib/generated)
  target_include_directories(${target} SYSTEM PRIVATE ${NDCL_RAPIDJSON_INCLUDE_DIR}
                             $<TARGET_PROPERTY:Boost::headers,INTERFACE_INCLUDE_DIRECTORIES>
                             $<TARGET_PROPERTY:pugixml::pugixml,INTERFACE_INCLUDE_DIRECTORIES>)
  # Boost 1.74 includes headers that it has itself deprecated.
  target_compile_definitions(${target} PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS BOOST_BIND_GLOBAL_PLACEHOLDERS)
endfunction()

# Reading the same system headers for each source is a third of a full build. A compiler cache does better
# without precompiled headers, and a parent project's tools may not expect them.
if(NOT DEFINED CMAKE_DISABLE_PRECOMPILE_HEADERS AND (NOT PROJECT_IS_TOP_LEVEL OR CMAKE_CXX_COMPILER_LAUNCHER))
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
set(ndcl_common_headers <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <numeric> <optional>
                        <stop_token> <string> <unordered_map> <vector>)

# Compiles the sources of each folder as one unit, which instantiates their common templates once. Private names
# must then be unique within a folder. -DCMAKE_UNITY_BUILD=OFF compiles them apart, as a subproject does.
function(ndcl_compile_by_folder target)
  if(DEFINED CMAKE_UNITY_BUILD OR NOT PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # g++ takes an included source for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(source IN LISTS ARGN)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(group ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
