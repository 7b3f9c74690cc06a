# Loading shared C++ libraries takes longer than solving a small instance.
set(Boost_USE_STATIC_LIBS ${NDCL_STATIC_RUNTIME})
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

file(GLOB sources CONFIGURE_DEPENDS ndcl/*.cpp)
add_executable(ndcl_program ${sources})
set_target_properties(ndcl_program PROPERTIES OUTPUT_NAME ndcl)
ndcl_compile_options(ndcl_program)
target_precompile_headers(ndcl_program PRIVATE ${ndcl_common_headers})
target_link_libraries(ndcl_program PRIVATE ndcl::ndcl Boost::program_options)
if(NDCL_STATIC_RUNTIME)
  target_link_options(ndcl_program PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed LINKER:--gc-sections)
endif()
