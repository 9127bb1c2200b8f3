- id: cmlint
  name: cmake-lint (build graph)
  description: Finds the bugs that make a CMake build fail on a clean checkout, race under -j, or go stale.
  # cmakelang owns the command and the hook id "cmake-lint".
  entry: cmlint
  language: node
  # One run for the whole project, on every commit: deleting a source or adding an #include can break a build too.
  pass_filenames: false
  always_run: true
