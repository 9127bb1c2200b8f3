# Runs a program with its streams redirected to files, without a shell:
#
#   cmake "-DRUN=program;argument..." -DOUTPUT_FILE=file -P <this script>
#
# INPUT_FILE and ERROR_FILE work alike. -DOUTPUT_QUIET=ON and -DERROR_QUIET=ON
# discard a stream.

set(options "")
foreach(option INPUT_FILE OUTPUT_FILE ERROR_FILE)
  if(DEFINED ${option})
    list(APPEND options ${option} "${${option}}")
  endif()
endforeach()
foreach(option OUTPUT_QUIET ERROR_QUIET)
  if(${option})
    list(APPEND options ${option})
  endif()
endforeach()

execute_process(COMMAND ${RUN} ${options} RESULT_VARIABLE status)

if(NOT status EQUAL 0)
  string(REPLACE ";" " " command "${RUN}")
  if(DEFINED ERROR_FILE)
    message("The errors of the program are in ${ERROR_FILE}.")
  endif()
  message(FATAL_ERROR "'${command}' failed: ${status}")
endif()
