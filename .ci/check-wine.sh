#!/usr/bin/env bash
# Runs check-windows.js under Wine, with conda-forge's Node for Windows.
source "$(dirname "$0")/lib.sh"

export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$scratch"' EXIT
micromamba create --quiet --yes --prefix "$scratch/node" --platform win-64 --override-channels --channel conda-forge nodejs=22
wine winecfg -v win10 </dev/null 2>wine.log || fail "Wine does not start: $(cat wine.log)"

tool=$WINEPREFIX/drive_c/tool work="$WINEPREFIX/drive_c/My Work"
mkdir "$tool" "$work"
cp -r "$checkout/dist" "$checkout/.ci/check-windows.js" node/node.exe "$tool"
echo '{ "type": "module" }' >"$tool/package.json"
cp -r "$checkout/examples/pitfalls" "$work"
(cd "$work/pitfalls" && node "$checkout/dist/cli.js" --all >../on-linux.txt) || true

# CMake for Linux configures, and its records are then respelled as CMake for Windows writes them.
mkdir -p "$work/configured" "$work/sdk"
cat >"$work/configured/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.24)
project(configured NONE)
find_package(Sdk REQUIRED)
include(FetchContent)
FetchContent_Declare(part URL ${CMAKE_SOURCE_DIR}/part.tar)
FetchContent_MakeAvailable(part)
add_custom_target(notes ALL DEPENDS ${SDK_NOTE}-${PART_NOTE}.txt)
END
echo 'set(SDK_NOTE from-sdk)' >"$work/sdk/SdkConfig.cmake"
echo 'set(PART_NOTE from-part PARENT_SCOPE)' >CMakeLists.txt
tar -cf "$work/configured/part.tar" CMakeLists.txt
cmake -S "$work/configured" -B "$work/build" -G Ninja "-DSdk_DIR=$work/sdk" >/dev/null
drive=$WINEPREFIX/drive_c
sed -i -E "s|$drive|C:|g; s|(CACHEFILE_DIR:INTERNAL=)C|\1c|; s|$|\r|" "$work/build/CMakeCache.txt"
sed -i 's/"Linux"/"Windows"/' "$work"/build/CMakeFiles/*/CMakeSystem.cmake
sed -i -E "/RERUN_CMAKE/ { s|$drive|C\$:|g; s| /[^ ]*/Modules/[^ ]*||g; s|/|\\\\|g }; s|$|\r|" "$work/build/build.ninja"

# Node cannot use Unix pipes or files as its standard streams here, so cmd opens them.
printf '%s\r\n' '@echo off' 'C:\tool\node.exe C:\tool\check-windows.js <NUL >C:\tool\log.txt 2>&1' 'exit %errorlevel%' >"$tool/run.bat"
status=0
(cd "$work" && timeout 300 wine cmd /c 'C:\tool\run.bat' </dev/null) || status=$?
cat "$tool/log.txt"
((status == 0)) || fail "the checks under Wine ended with $status"
