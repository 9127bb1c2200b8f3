import { BUILD_ROOT, OWN_PROGRAMS } from "../../core/paths.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import type { Platform } from "../../model/configuration.js";
import { Topic } from "../../model/origins.js";
import { programHole, unknownWord } from "../values/results.js";
import { type Machine, machineVariable, platformOf } from "./machines.js";
import type { PlatformVariable } from "./platform-variable.js";
import { toolchainVariable } from "./toolchains.js";

export interface World {
  /** Where CMake runs. */
  readonly platform: Platform;
  readonly generator: string;
  readonly machine?: Machine | undefined;
}

export const CMAKE_COMMAND = `${OWN_PROGRAMS}/cmake`;
export const CMAKE_ROOT = "/__cmake__/share";

type Row = readonly [linux: string | undefined, windows: string | undefined, macos: string | undefined];

const NONE = undefined;
const COLUMN = { linux: 0, windows: 1, macos: 2 } as const;

/** Each `CMAKE_HOST_x` reads the row `CMAKE_x` or `x`, for the host. */
const BY_PLATFORM: Readonly<Record<string, Row>> = {
  UNIX: ["1", NONE, "1"],
  LINUX: ["1", NONE, NONE],
  WIN32: [NONE, "1", NONE],
  APPLE: [NONE, NONE, "1"],
  MSVC: [NONE, "1", NONE],
  MSVC14: [NONE, "1", NONE],
  MSVC_VERSION: [NONE, "1944", NONE],
  MSVC_TOOLSET_VERSION: [NONE, "143", NONE],
  MSVC_C_ARCHITECTURE_ID: [NONE, "x64", NONE],
  MSVC_CXX_ARCHITECTURE_ID: [NONE, "x64", NONE],
  CMAKE_CL_64: [NONE, "1", NONE],
  CMAKE_COMPILER_IS_GNUCC: ["1", NONE, NONE],
  CMAKE_COMPILER_IS_GNUCXX: ["1", NONE, NONE],
  CMAKE_COMPILER_IS_GNUG77: ["1", NONE, NONE],
  CMAKE_CROSSCOMPILING: ["FALSE", "FALSE", "FALSE"],
  CMAKE_SIZEOF_VOID_P: ["8", "8", "8"],
  CMAKE_SYSTEM: ["Linux-6.8.0", "Windows-10.0.26100", "Darwin-24.0.0"],
  CMAKE_SYSTEM_NAME: ["Linux", "Windows", "Darwin"],
  CMAKE_SYSTEM_VERSION: ["6.8.0", "10.0.26100", "24.0.0"],
  CMAKE_SYSTEM_PROCESSOR: ["x86_64", "AMD64", "arm64"],
  CMAKE_LIBRARY_ARCHITECTURE: ["x86_64-linux-gnu", NONE, NONE],
  CMAKE_EXECUTABLE_FORMAT: ["ELF", "Unknown", "MACHO"],
  CMAKE_EXECUTABLE_SUFFIX: ["", ".exe", ""],
  CMAKE_STATIC_LIBRARY_PREFIX: ["lib", "", "lib"],
  CMAKE_STATIC_LIBRARY_SUFFIX: [".a", ".lib", ".a"],
  CMAKE_SHARED_LIBRARY_PREFIX: ["lib", "", "lib"],
  CMAKE_SHARED_LIBRARY_SUFFIX: [".so", ".dll", ".dylib"],
  CMAKE_SHARED_MODULE_PREFIX: ["lib", "", "lib"],
  CMAKE_SHARED_MODULE_SUFFIX: [".so", ".dll", ".so"],
  CMAKE_IMPORT_LIBRARY_PREFIX: [NONE, "", NONE],
  CMAKE_IMPORT_LIBRARY_SUFFIX: [NONE, ".lib", NONE],
  CMAKE_LINK_LIBRARY_SUFFIX: ["", ".lib", ""],
  CMAKE_LINK_LIBRARY_FLAG: ["-l", "", "-l"],
  CMAKE_LIBRARY_PATH_FLAG: ["-L", "-LIBPATH:", "-L"],
  CMAKE_LINK_DEF_FILE_FLAG: [NONE, "/DEF:", NONE],
  CMAKE_FIND_LIBRARY_PREFIXES: ["lib", ";lib", "lib"],
  CMAKE_FIND_LIBRARY_SUFFIXES: [".so;.a", ".dll.lib;.lib;.a", ".tbd;.dylib;.so;.a"],
  CMAKE_DL_LIBS: ["dl", "", ""],
  CMAKE_OSX_ARCHITECTURES: [NONE, NONE, ""],
  CMAKE_OSX_DEPLOYMENT_TARGET: [NONE, NONE, ""],
  CMAKE_OSX_SYSROOT: [NONE, NONE, ""],
};

/** Set only for other systems and compilers: see machines.ts. */
const ELSEWHERE =
  /^(?:AIX|ANDROID|BEOS|BORLAND|BSD|CYGWIN|EMSCRIPTEN|GHSMULTI|HAIKU|IOS|MINGW|MSYS|QNX|QNXNTO|SOLARIS|WASI|WATCOM|WINCE|WINDOWS_PHONE|WINDOWS_STORE|MSVC(?:60|70|71|80|90|10|11|12)|CMAKE_COMPILER_IS_(?:MINGW|CYGWIN)|CMAKE_CROSSCOMPILING_EMULATOR|CMAKE_SYSROOT|CMAKE_ANDROID_\w+)$/;

const EVERYWHERE: Readonly<Record<string, string>> = {
  CMAKE_COMMAND,
  CMAKE_ROOT,
  CMAKE_CTEST_COMMAND: `${OWN_PROGRAMS}/ctest`,
  CMAKE_CPACK_COMMAND: `${OWN_PROGRAMS}/cpack`,
  CMAKE_FILES_DIRECTORY: "/CMakeFiles",
  CMAKE_FIND_PACKAGE_REDIRECTS_DIR: `${BUILD_ROOT}/CMakeFiles/pkgRedirects`,
  CMAKE_INSTALL_DEFAULT_COMPONENT_NAME: "Unspecified",
  CMAKE_SKIP_RPATH: "NO",
  CMAKE_SKIP_INSTALL_RPATH: "NO",
  CMAKE_VERBOSE_MAKEFILE: "FALSE",
};

const INSTALL_PREFIX: Row = ["/usr/local", "C:/Program Files/Project", "/usr/local"];

/** What a variable holds before the project sets it, if CMake defines it by platform, compiler or generator. */
export function platformVariable(name: string, world: World): PlatformVariable | undefined {
  if (Object.hasOwn(EVERYWHERE, name)) return { value: EVERYWHERE[name], topics: 0 };
  if (name === "CMAKE_INSTALL_PREFIX") return { value: INSTALL_PREFIX[COLUMN[world.platform]], topics: 0 };
  if (name.startsWith("CMAKE_HOST_")) {
    const rest = name.slice("CMAKE_HOST_".length);
    return systemVariable(rest, world.platform) ?? systemVariable(`CMAKE_${rest}`, world.platform);
  }
  const { machine, generator } = world;
  const platform = machine ? platformOf(machine) : world.platform;
  const ofMachine = machine && machineVariable(name, machine);
  if (ofMachine) return { ...ofMachine, topics: Topic.platform };
  return (
    systemVariable(name, platform) ??
    generatorVariable(name, generator) ??
    toolchainVariable(name, platform, machine?.compilerId, machine?.simulatesMsvc || undefined)
  );
}

function systemVariable(name: string, platform: Platform): PlatformVariable | undefined {
  if (Object.hasOwn(BY_PLATFORM, name)) return { value: BY_PLATFORM[name]?.[COLUMN[platform]], topics: Topic.platform };
  return ELSEWHERE.test(name) ? { value: undefined, topics: Topic.platform } : undefined;
}

function generatorVariable(name: string, generator: string): PlatformVariable | undefined {
  const only = (family: string, value: string): PlatformVariable => ({
    value: generator.startsWith(family) ? value : undefined,
    topics: Topic.generator,
  });
  switch (name) {
    case "CMAKE_GENERATOR":
      return only("", generator);
    case "CMAKE_EXTRA_GENERATOR":
    case "CMAKE_GENERATOR_INSTANCE":
    case "CMAKE_GENERATOR_PLATFORM":
    case "CMAKE_GENERATOR_TOOLSET":
      return only("", "");
    case "CMAKE_MAKE_PROGRAM":
    case "CMAKE_BUILD_TOOL":
      return only("", programHole([buildTool(generator)], "CMAKE_MAKE_PROGRAM"));
    case "XCODE":
      return only("Xcode", "1");
    case "XCODE_VERSION":
      return only("Xcode", "16.0");
    case "CMAKE_XCODE_BUILD_SYSTEM":
      return only("Xcode", "12");
    case "MSVC_IDE":
      return only("Visual Studio", "1");
    case "CMAKE_VS_PLATFORM_NAME":
    case "CMAKE_VS_PLATFORM_NAME_DEFAULT":
    case "CMAKE_VS_PLATFORM_TOOLSET_HOST_ARCHITECTURE":
      return only("Visual Studio", "x64");
    case "CMAKE_VS_PLATFORM_TOOLSET":
      return only("Visual Studio", "v143");
    case "CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION":
      return only("Visual Studio", "10.0.26100.0");
    case "CMAKE_VS_MSBUILD_COMMAND":
      return only("Visual Studio", programHole(["msbuild"], name));
    case "CMAKE_VS_DEVENV_COMMAND":
      return only("Visual Studio", programHole(["devenv"], name));
    case "CMAKE_CONFIGURATION_TYPES":
      return { value: configurationTypes(generator), topics: Topic.multiConfig };
    case "CMAKE_CFG_INTDIR":
      // The build tool replaces it, so its text says nothing about the folder.
      return { value: isMultiConfig(generator) ? unknownWord(name, name) : ".", topics: Topic.multiConfig };
    default:
      return undefined;
  }
}

function buildTool(generator: string): string {
  if (generator.startsWith("Ninja")) return "ninja";
  if (generator.startsWith("Visual Studio")) return "msbuild";
  return generator === "Xcode" ? "xcodebuild" : "make";
}

function configurationTypes(generator: string): string | undefined {
  if (generator === "Ninja Multi-Config") return "Debug;Release;RelWithDebInfo";
  return isMultiConfig(generator) ? "Debug;Release;MinSizeRel;RelWithDebInfo" : undefined;
}
