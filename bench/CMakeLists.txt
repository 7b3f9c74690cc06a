find_package(benchmark REQUIRED)

# Each source file is one program: subgradient.cpp becomes bench_subgradient.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  ndcl_use_internals(bench_${name})
  target_link_libraries(bench_${name} PRIVATE ndcl::ndcl benchmark::benchmark_main)
endforeach()
