# Each ```cpp block of the README and the docs is a whole program. It must compile, exit with 0, and print
# what its "// prints:" comments say.

function(ndcl_test_examples page)
  get_filename_component(page_name ${page} NAME_WE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  file(READ ${page} rest)
  set(count 0)
  while(rest MATCHES "```(cpp|c\\+\\+)\n(.*)")
    set(rest "${CMAKE_MATCH_2}")
    string(FIND "${rest}" "```" length)
    string(SUBSTRING "${rest}" 0 ${length} code)
    math(EXPR count "${count} + 1")
    string(MAKE_C_IDENTIFIER example_${page_name}_${count} name)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "@code@" @ONLY)

    add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    ndcl_compile_options(${name})
    target_compile_options(${name} PRIVATE -O0)
    target_link_libraries(${name} PRIVATE ndcl::ndcl Boost::headers)
    add_test(NAME Docs.${name}
             COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${name}> -DSOURCE=${name}.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/RunExample.cmake)
    set_tests_properties(Docs.${name} PROPERTIES LABELS docs TIMEOUT 600)
  endwhile()
endfunction()

# The examples read data/ as if from the top of the checkout, and write into the build folder.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/data ${CMAKE_CURRENT_BINARY_DIR}/data SYMBOLIC)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  ndcl_test_examples(${page})
endforeach()
