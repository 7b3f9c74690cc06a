include(cmake/Embed.cmake)
file(GLOB assets CONFIGURE_DEPENDS src/io/report/*.js src/io/report/*.css)
ndcl_embed(${CMAKE_CURRENT_BINARY_DIR}/generated/io/report/assets.hpp ${assets})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(ndcl ${sources})
add_library(ndcl::ndcl ALIAS ndcl)
ndcl_use_internals(ndcl)
target_precompile_headers(ndcl PRIVATE ${ndcl_common_headers} <boost/graph/compressed_sparse_row_graph.hpp>)
ndcl_compile_by_folder(ndcl ${sources})
target_include_directories(ndcl PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                       $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ndcl PUBLIC Threads::Threads
                           PRIVATE $<BUILD_INTERFACE:${ndcl_pugixml}> $<INSTALL_INTERFACE:pugixml::pugixml>
                                   ${CMAKE_DL_LIBS})
target_compile_definitions(ndcl PRIVATE NDCL_VERSION="${PROJECT_VERSION}")

# Structs may gain fields in a minor release, which keeps the source interface but not the binary one.
set_target_properties(ndcl PROPERTIES VERSION ${PROJECT_VERSION}
                                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# The archive can go into a caller's shared library, and calls within it are still inlined.
set_target_properties(ndcl PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(ndcl PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
