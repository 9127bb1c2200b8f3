# Runs a program with its streams redirected to files, without a shell:
#
#   cmake "-DRUN=program;argument..." -DOUTPUT_FILE=file -P <this script>
#
# INPUT_FILE and ERROR_FILE work alike. -DOUTPUT_QUIET=ON and -DERROR_QUIET=ON
# discard a stream. If the program fails, its errors are shown all the same.

set(options "")
foreach(option INPUT_FILE OUTPUT_FILE ERROR_FILE)
  if(DEFINED ${option})
    list(APPEND options ${option} "${${option}}")
  endif()
endforeach()
if(OUTPUT_QUIET)
  list(APPEND options OUTPUT_QUIET)
endif()
set(errors "")
if(ERROR_QUIET)
  list(APPEND options ERROR_VARIABLE errors)
endif()

execute_process(COMMAND ${RUN} ${options} RESULT_VARIABLE status)

if(NOT status EQUAL 0)
  string(REPLACE ";" " " command "${RUN}")
  if(DEFINED ERROR_FILE)
    file(READ "${ERROR_FILE}" errors)
  endif()
  message("${errors}")
  message(FATAL_ERROR "'${command}' failed: ${status}")
endif()
