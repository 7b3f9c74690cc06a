# Writes a header that holds each text file as a constant: viewer.js becomes ndcl::assets::viewer_js.
function(ndcl_embed header)
  set(constants "")
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    string(MAKE_C_IDENTIFIER ${name} name)
    file(READ ${file} text)
    string(APPEND constants "inline constexpr std::string_view ${name} = R\"ndcl_asset(${text})ndcl_asset\";\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  file(CONFIGURE OUTPUT ${header} @ONLY CONTENT
       "#pragma once\n\n#include <string_view>\n\nnamespace ndcl::assets {\n@constants@}\n")
endfunction()
