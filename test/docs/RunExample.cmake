# Runs PROGRAM, and looks in its output for the line that each "// prints:" comment of SOURCE promises.
execute_process(COMMAND ${PROGRAM} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)

file(READ ${SOURCE} rest)
while(rest MATCHES "// prints: ([^\n]*)(.*)")
  set(rest "${CMAKE_MATCH_2}")
  string(FIND "\n${output}" "\n${CMAKE_MATCH_1}\n" position)
  if(position EQUAL -1)
    message(FATAL_ERROR "The example should print \"${CMAKE_MATCH_1}\", but printed:\n${output}")
  endif()
endwhile()
