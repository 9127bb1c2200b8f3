# gRPC: its package finds Protobuf, whose commands run the plug-ins.
foreach(_grpc_language cpp csharp node objective_c php python ruby)
  cmake_lint_import(PROGRAMS gRPC::grpc_${_grpc_language}_plugin)
endforeach()
cmake_lint_import(LIBRARIES gRPC::gpr gRPC::grpc gRPC::grpc++ gRPC::grpc++_reflection gRPC::grpc_unsecure
  gRPC::grpc++_unsecure)
if(NOT COMMAND protobuf_generate)
  find_package(Protobuf REQUIRED)
endif()
