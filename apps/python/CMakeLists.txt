# Builds the package in python/ of the build folder, which can go on PYTHONPATH. setup.py installs it from there.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

set(package ${PROJECT_BINARY_DIR}/python/ndcl)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(ndcl_python NO_EXTRAS ${sources})
set_target_properties(ndcl_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
ndcl_compile_options(ndcl_python)
ndcl_compile_by_folder(ndcl_python ${sources})

# The program's parser reads the reading options.
target_sources(ndcl_python PRIVATE ../ndcl/arguments.cpp ../ndcl/config_file.cpp ../ndcl/format.cpp ../ndcl/input_options.cpp)
target_include_directories(ndcl_python PRIVATE ../ndcl)
target_link_libraries(ndcl_python PRIVATE ndcl::ndcl Boost::program_options)

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ndcl ndcl/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/ndcl/${module} ${package}/${module} SYMBOLIC)
endforeach()

install(TARGETS ndcl_python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
