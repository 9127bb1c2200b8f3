import type { Platform } from "../../model/configuration.js";
import { Topic } from "../../model/origins.js";
import { programHole, unknownText } from "../values/results.js";
import type { PlatformVariable } from "./platform-variable.js";

const OF_LANGUAGE =
  /^CMAKE_(C|CXX|OBJCXX|OBJC|CUDA|HIP|ISPC|Fortran|Swift|CSharp|RC|ASM_NASM|ASM_MASM|ASM_MARMASM|ASM-ATT|ASM)_(\w+)$/;
const PIC_FLAGS = /^CMAKE_(?:SHARED_LIBRARY_(?:C|CXX|Fortran)_FLAGS|(?:C|CXX|Fortran)_COMPILE_OPTIONS_PIC)$/;
const LINKER_FLAGS =
  /^CMAKE_(?:EXE|SHARED|MODULE|STATIC)_LINKER_FLAGS(?:_(?:DEBUG|RELEASE|MINSIZEREL|RELWITHDEBINFO))?$/;
const BINUTIL = /^CMAKE_(AR|RANLIB|NM|OBJCOPY|OBJDUMP|STRIP|READELF|ADDR2LINE|LINKER|MT|INSTALL_NAME_TOOL|UNAME)$/;
const SEARCH_PATH = /^CMAKE_SYSTEM_(?:PREFIX|INCLUDE|LIBRARY|PROGRAM|FRAMEWORK)_PATH$/;
const UNKNOWN_OF_LANGUAGE =
  /^(?:IMPLICIT_(?:INCLUDE_DIRECTORIES|LINK_DIRECTORIES|LINK_LIBRARIES)|COMPILE_OBJECT|LINK_EXECUTABLE|CREATE_\w+|ARCHIVE_\w+|TOOLKIT_INCLUDE_DIRECTORIES)$/;

const COMPILER_PROGRAMS = new Map([
  ["CXX", "c++"],
  ["OBJCXX", "c++"],
  ["CUDA", "nvcc"],
  ["HIP", "hipcc"],
  ["ISPC", "ispc"],
  ["Fortran", "gfortran"],
  ["Swift", "swiftc"],
  ["CSharp", "csc"],
  ["RC", "rc"],
  ["ASM_NASM", "nasm"],
  ["ASM_MASM", "ml64"],
]);

const OWN_COMPILERS = new Map([
  ["CUDA", { id: "NVIDIA", version: "12.8.93" }],
  ["HIP", { id: "Clang", version: "19.0.0" }],
  ["ISPC", { id: "Intel", version: "1.26.0" }],
  ["Fortran", { id: "GNU", version: "14.2.0" }],
  ["Swift", { id: "Apple", version: "6.0" }],
  ["ASM_NASM", { id: "NASM", version: "2.16.03" }],
]);

const SYSTEM_COMPILERS: Readonly<Record<Platform, string>> = { linux: "GNU", windows: "MSVC", macos: "AppleClang" };

const VERSIONS = new Map([
  ["GNU", "14.2.0"],
  ["MSVC", "19.44.35207.1"],
  ["AppleClang", "17.0.0.17000013"],
]);
/** Clang's, and new enough for the checks that projects make of rarer compilers. */
const OTHER_VERSION = "19.1.7";

const BUILD_TYPE_FLAGS = new Map([
  ["FLAGS", { gnu: "", msvc: "/DWIN32 /D_WINDOWS" }],
  ["FLAGS_DEBUG", { gnu: "-g", msvc: "/Ob0 /Od /RTC1" }],
  ["FLAGS_RELEASE", { gnu: "-O3 -DNDEBUG", msvc: "/O2 /Ob2 /DNDEBUG" }],
  ["FLAGS_MINSIZEREL", { gnu: "-Os -DNDEBUG", msvc: "/O1 /Ob1 /DNDEBUG" }],
  ["FLAGS_RELWITHDEBINFO", { gnu: "-O2 -g -DNDEBUG", msvc: "/O2 /Ob1 /DNDEBUG" }],
]);

const STANDARDS = new Map([
  ["C", "c_std_90;c_std_99;c_std_11;c_std_17;c_std_23"],
  ["CXX", "cxx_std_98;cxx_std_11;cxx_std_14;cxx_std_17;cxx_std_20;cxx_std_23;cxx_std_26"],
]);

/** The variables that describe the compilers, the linker and the binary tools of a platform. */
export function toolchainVariable(
  name: string,
  platform: Platform,
  compilerId = SYSTEM_COMPILERS[platform],
  isMsvc = compilerId === "MSVC",
): PlatformVariable | undefined {
  if (!name.startsWith("CMAKE_")) return undefined;
  if (PIC_FLAGS.test(name)) return { value: platform === "windows" ? "" : "-fPIC", topics: 0 };
  const [, language, aspect] = OF_LANGUAGE.exec(name) ?? [];
  if (language && aspect) {
    const identity = compilerIdentity(language, aspect, platform, compilerId);
    if (identity !== undefined) return { value: identity, topics: Topic.platform };
  }
  const value = language && aspect ? languageSetting(name, language, aspect, isMsvc) : toolSetting(name, isMsvc);
  return value === undefined ? undefined : { value, topics: 0 };
}

function toolSetting(name: string, isMsvc: boolean): string | undefined {
  const tool = BINUTIL.exec(name)?.[1];
  if (tool) return programHole([tool === "LINKER" ? "ld" : tool.toLowerCase()], name);
  if (SEARCH_PATH.test(name)) return unknownText(name, name);
  if (!LINKER_FLAGS.test(name)) return undefined;
  if (!isMsvc) return "";
  if (name.endsWith("_FLAGS")) return "/machine:x64";
  if (name.includes("_STATIC_")) return "";
  return /DEB/.test(name) ? "/debug /INCREMENTAL" : "/INCREMENTAL:NO";
}

function compilerIdentity(language: string, aspect: string, platform: Platform, id: string): string | undefined {
  const compiler = OWN_COMPILERS.get(language) ?? { id, version: VERSIONS.get(id) ?? OTHER_VERSION };
  switch (aspect) {
    case "COMPILER_ID":
      return compiler.id;
    case "COMPILER_VERSION":
      return compiler.version;
    case "COMPILER_FRONTEND_VARIANT":
      return id === "MSVC" ? id : "GNU";
    case "COMPILER_ARCHITECTURE_ID":
      return { linux: "x86_64", windows: "x64", macos: "arm64" }[platform];
    case "COMPILER_LINKER_ID":
      return id;
    case "SIMULATE_ID":
    case "SIMULATE_VERSION":
      return "";
    case "PLATFORM_ID":
      return { linux: "Linux", windows: "Windows", macos: "Darwin" }[platform];
    case "OUTPUT_EXTENSION":
      return platform === "windows" ? ".obj" : ".o";
    case "BYTE_ORDER":
      return "LITTLE_ENDIAN";
    case "SIZEOF_DATA_PTR":
      return "8";
    default:
      return undefined;
  }
}

function languageSetting(name: string, language: string, aspect: string, isMsvc: boolean): string | undefined {
  const flags = BUILD_TYPE_FLAGS.get(aspect);
  if (flags) return isMsvc ? flags.msvc : flags.gnu;
  if (UNKNOWN_OF_LANGUAGE.test(aspect)) return unknownText(name, name);
  switch (aspect) {
    case "COMPILER":
      return programHole([COMPILER_PROGRAMS.get(language) ?? "cc"], name);
    case "COMPILER_AR":
      return programHole(["ar"], name);
    case "COMPILER_RANLIB":
      return programHole(["ranlib"], name);
    case "COMPILER_ARG1":
      return "";
    case "COMPILER_WORKS":
      return "TRUE";
    case "STANDARD_DEFAULT":
    case "STANDARD_COMPUTED_DEFAULT":
      return "17";
    case "COMPILE_FEATURES":
      return [STANDARDS.get(language) ?? [], unknownText(name, name)].flat().join(";");
    default:
      return undefined;
  }
}
