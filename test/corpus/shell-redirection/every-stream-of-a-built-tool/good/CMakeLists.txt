cmake_minimum_required(VERSION 3.16)
project(streams C)

add_executable(show show.c)
set(flags --version -P -DX=1 "two words")

function(run_show name)
  add_custom_command(
    OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.txt
    COMMAND ${CMAKE_COMMAND} "-DRUN=$<TARGET_FILE:show>;${flags};$<TARGET_FILE_NAME:show>;say \"hi\""
            "-DINPUT_FILE=${CMAKE_CURRENT_SOURCE_DIR}/in.txt"
            "-DOUTPUT_FILE=${name}.txt"
            "-DERROR_FILE=${name}.err"
            -P ${streams_SOURCE_DIR}/redirect.cmake
    DEPENDS show in.txt ${streams_SOURCE_DIR}/redirect.cmake
    VERBATIM)
endfunction()
run_show(first)
run_show(second)

add_custom_target(streams ALL
  COMMAND ${CMAKE_COMMAND} "-DRUN=$<TARGET_FILE:show>"
          "-DINPUT_FILE=${CMAKE_CURRENT_SOURCE_DIR}/in.txt"
          -DOUTPUT_FILE=both.txt
          -DERROR_FILE=both.txt
          -P ${PROJECT_SOURCE_DIR}/redirect.cmake && ${CMAKE_COMMAND} "-DRUN=${CMAKE_COMMAND};-E;echo;all;done"
                                                                     -DOUTPUT_FILE=done.txt
                                                                     -P ${PROJECT_SOURCE_DIR}/redirect.cmake
  DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/first.txt ${CMAKE_CURRENT_BINARY_DIR}/second.txt
  VERBATIM)

add_custom_target(failing COMMAND ${CMAKE_COMMAND} "-DRUN=$<TARGET_FILE:show>;fail"
                                  -DOUTPUT_QUIET=ON
                                  -P ${PROJECT_SOURCE_DIR}/redirect.cmake VERBATIM)
