# ROS packages that a plug-in with a user interface is built against. They find Qt for it.
if(NOT COMMAND qt6_wrap_cpp AND NOT COMMAND qt5_wrap_cpp)
  find_package(Qt5 REQUIRED COMPONENTS Core Widgets)
endif()
