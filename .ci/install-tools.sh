#!/usr/bin/env bash
# Installs what the checks need beyond Node. The newest releases, from conda-forge, are linked into FOLDER/bin.
# usage: install-tools.sh FOLDER
set -euo pipefail
folder=$1

packages=(build-essential git jq pre-commit python3-venv strace wine wine64)
# The generators and packages whose models are held against the real ones.
packages+=(bison flex swig xxd nasm protobuf-compiler libprotobuf-dev qtbase5-dev qttools5-dev qttools5-dev-tools)
packages+=(extra-cmake-modules catkin ament-cmake ament-cmake-googletest libgtest-dev pybind11-dev python3-dev)
packages+=(qt6-base-dev)
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
  as_root=()
  if ((EUID != 0)); then as_root=(sudo); fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${packages[@]}"
fi

micromamba create --quiet --yes --prefix "$folder/conda" --override-channels --channel conda-forge \
  cmake ninja pre-commit actionlint shellcheck nvim nanobind
# Only these go on the PATH: the environment also holds programs that would hide the system's.
mkdir -p "$folder/bin"
ln -s "$folder"/conda/bin/{cmake,ctest,cpack,ninja,pre-commit,actionlint,shellcheck,nvim} "$folder/bin"
# CMake seeks packages beside each folder of the PATH.
mkdir -p "$folder/share"
ln -s "$(dirname "$("$folder/conda/bin/python" -m nanobind --cmake_dir)")" "$folder/share/nanobind"
"$folder/bin/cmake" --version

npm ci --prefix "$(dirname "$0")"
