# A project of someone else's that uses ndcl in one of three ways:
#   -DCMAKE_PREFIX_PATH=PREFIX   an installed copy
#   -DNDCL_GIT_URL=URL           FetchContent, at NDCL_GIT_TAG
#   -DNDCL_CHECKOUT=FOLDER       add_subdirectory
cmake_minimum_required(VERSION 3.22)
project(ndcl_consumer LANGUAGES CXX)

set(NDCL_GIT_TAG main CACHE STRING "The commit or branch to fetch")
set(own_settings "${CMAKE_BUILD_TYPE} ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_STANDARD} ${BUILD_SHARED_LIBS}")

if(NDCL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ndcl GIT_REPOSITORY ${NDCL_GIT_URL} GIT_TAG ${NDCL_GIT_TAG})
  FetchContent_MakeAvailable(ndcl)
elseif(NDCL_CHECKOUT)
  add_subdirectory(${NDCL_CHECKOUT} ndcl)
else()
  find_package(ndcl 0.1 REQUIRED)
endif()

if(NOT own_settings STREQUAL "${CMAKE_BUILD_TYPE} ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_STANDARD} ${BUILD_SHARED_LIBS}")
  message(FATAL_ERROR "ndcl changed this project's settings")
endif()
if(TARGET ndcl_test_support OR TARGET ndcl_program)
  message(FATAL_ERROR "ndcl added more than its library to this project")
endif()

add_executable(plain_api plain_api.cpp)
target_link_libraries(plain_api PRIVATE ndcl::ndcl)

find_package(Boost 1.74 REQUIRED CONFIG)
add_executable(boost_graph boost_graph.cpp)
target_link_libraries(boost_graph PRIVATE ndcl::ndcl Boost::headers)

enable_testing()
add_test(NAME plain_api COMMAND plain_api)
add_test(NAME boost_graph COMMAND boost_graph)
