# Compiles each public header alone, with only what a caller has on the include path.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/lib/include ${PROJECT_SOURCE_DIR}/lib/include/ndcl/*)
add_library(public_headers OBJECT)
ndcl_compile_options(public_headers)
target_link_libraries(public_headers PRIVATE ndcl::ndcl Boost::headers)

# These libraries are on the system's include path, so leaning on one would not show by itself.
set(no_private_dependency "#if defined(RAPIDJSON_MAJOR_VERSION) || defined(PUGIXML_VERSION)
#error a private dependency shows through
#endif\n")
set(no_boost "#ifdef BOOST_CONFIG_HPP\n#error only boost_graph.hpp may include Boost\n#endif\n")

foreach(header IN LISTS headers)
  set(text "#include <${header}>\n${no_private_dependency}")
  if(NOT header STREQUAL "ndcl/boost_graph.hpp")
    string(APPEND text "${no_boost}")
  endif()
  file(CONFIGURE OUTPUT ${header}.cpp CONTENT "${text}")
  target_sources(public_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${header}.cpp)
endforeach()
