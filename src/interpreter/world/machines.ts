import { lowerCase } from "../../core/bytes.js";
import { holesIn } from "../../core/holes.js";
import { nameOf } from "../../core/paths.js";
import type { Platform } from "../../model/setups.js";

/** What is built for, and by which compiler, where that is not the host with its usual compiler. */
export interface Machine {
  /** CMAKE_SYSTEM_NAME. */
  readonly system: string;
  readonly processor: string;
  readonly compilerId: string;
  readonly isCross: boolean;
  /** The compiler is another than Microsoft's, and takes its options, as clang-cl does. */
  readonly simulatesMsvc?: boolean;
  /** What the compiler builds for, where the processor's name does not say it, as with `-A Win32`. */
  readonly architecture?: string | undefined;
}

interface System {
  /** The platform that it is most like. */
  readonly like: Platform;
  readonly compilerId: string;
  /** The variables that CMake sets to tell the system. All others of that kind are unset. */
  readonly marks: Readonly<Record<string, string>>;
  readonly executableSuffix?: string;
  /** What else its platform file sets. */
  readonly defaults?: Readonly<Record<string, string>>;
}

const unix = (marks = {}, compilerId = "GNU"): System => ({
  like: "linux",
  compilerId,
  marks: { UNIX: "1", ...marks },
});
const apple = (marks = {}): System => ({ ...unix({ APPLE: "1", ...marks }, "AppleClang"), like: "macos" });
const appleDevice = (marks = {}): System => ({ ...apple(marks), defaults: { CMAKE_MACOSX_BUNDLE: "ON" } });
const windows = (marks = {}): System => ({ like: "windows", compilerId: "MSVC", marks: { WIN32: "1", ...marks } });
const BARE_METAL: System = { like: "linux", compilerId: "GNU", marks: {} };

const SYSTEMS = new Map<string, System>([
  ["Linux", unix({ LINUX: "1" })],
  ["Android", unix({ ANDROID: "1" }, "Clang")],
  ["FreeBSD", unix({ BSD: "FreeBSD" }, "Clang")],
  ["OpenBSD", unix({ BSD: "OpenBSD" }, "Clang")],
  ["NetBSD", unix({ BSD: "NetBSD" })],
  ["DragonFly", unix({ BSD: "DragonFlyBSD" })],
  ["AIX", unix({ AIX: "1" })],
  ["SunOS", unix()],
  ["Haiku", unix({ HAIKU: "1" })],
  ["QNX", unix({ QNXNTO: "1" })],
  ["Fuchsia", unix({ FUCHSIA: "1" }, "Clang")],
  ["CYGWIN", { ...unix({ CYGWIN: "1" }), executableSuffix: ".exe" }],
  ["MSYS", { ...unix({ CYGWIN: "1", MSYS: "1" }), executableSuffix: ".exe" }],
  ["Emscripten", { ...unix({ EMSCRIPTEN: "1" }, "Clang"), executableSuffix: ".js" }],
  ["WASI", { ...BARE_METAL, compilerId: "Clang", marks: { WASI: "1" } }],
  ["Darwin", apple()],
  ["iOS", appleDevice({ IOS: "1" })],
  ["tvOS", appleDevice()],
  ["visionOS", appleDevice()],
  ["watchOS", appleDevice()],
  ["Windows", windows()],
  ["WindowsCE", windows({ WINCE: "1" })],
  ["WindowsPhone", windows({ WINDOWS_PHONE: "1" })],
  ["WindowsStore", windows({ WINDOWS_STORE: "1" })],
  ["Generic-ELF", { ...BARE_METAL, executableSuffix: ".elf" }],
]);

/** By the name of the program; the first that fits counts. */
const COMPILERS: readonly (readonly [RegExp, string])[] = [
  [/^cl$/, "MSVC"],
  [/^armclang/, "ARMClang"],
  [/^armcc/, "ARMCC"],
  [/^icc[a-z\d]+$/, "IAR"],
  [/^ic[p]?x/, "IntelLLVM"],
  [/^sdcc/, "SDCC"],
  [/clang|^em(?:cc|\+\+)/, "Clang"],
  [/gcc|g\+\+|mingw/, "GNU"],
];

/** Android's ABIs, the default first. */
export const ANDROID_ABIS = [
  { abi: "armeabi-v7a", processor: "armv7-a", arch: "arm" },
  { abi: "arm64-v8a", processor: "aarch64", arch: "arm64" },
  { abi: "x86", processor: "i686", arch: "x86" },
  { abi: "x86_64", processor: "x86_64", arch: "x86_64" },
  { abi: "riscv64", processor: "riscv64", arch: "riscv64" },
  { abi: "armeabi", processor: "armv5te", arch: "arm" },
] as const;

export const HOSTS: Readonly<Record<Platform, { readonly system: string; readonly processor: string }>> = {
  linux: { system: "Linux", processor: "x86_64" },
  windows: { system: "Windows", processor: "AMD64" },
  macos: { system: "Darwin", processor: "arm64" },
};

export const MINGW: Machine = { ...HOSTS.windows, compilerId: "GNU", isCross: false };

const SYSTEM_MARKS = new Set([...SYSTEMS.values()].flatMap(({ marks }) => Object.keys(marks)));
const OF_MICROSOFT = /^(?:MSVC(?!_IDE)\w*|CMAKE_CL_64)$/;
const OF_GNU = /^CMAKE_COMPILER_IS_GNU(?:CC|CXX|G77)$/;
const IS_X86 = /^(?:x86(?:_64)?|x64|amd64|i[3-6]86)$/i;
const IS_ARM_64 = /^(?:arm64|aarch64)$/i;

function systemOf(name: string): System {
  return SYSTEMS.get(name) ?? BARE_METAL;
}

export function platformOf({ system }: Machine): Platform {
  return systemOf(system).like;
}

/** Nothing where the name of the program does not tell. */
export function compilerIdOf(program: string): string | undefined {
  const names = [nameOf(program), ...holesIn(nameOf(program)).flatMap(({ programs = [] }) => programs)];
  const plain = names.map((name) => lowerCase(name).replace(/\.exe$/, ""));
  return COMPILERS.find(([pattern]) => plain.some((name) => pattern.test(name)))?.[1];
}

export function isLikeMsvc(program: string): boolean {
  return /^(?:clang-cl|icx-cl)(?![a-z])/.test(lowerCase(nameOf(program)));
}

export function defaultsOf({ system }: Machine): Readonly<Record<string, string>> {
  return systemOf(system).defaults ?? {};
}

/** Microsoft's compiler runs only on Windows, so others build for Windows with MinGW. */
export function usualCompilerId(system: string, host: Platform): string {
  const { compilerId } = systemOf(system);
  return compilerId === "MSVC" && host !== "windows" ? "GNU" : compilerId;
}

export function runsOn(host: Platform, { system, processor }: Machine): boolean {
  const own = HOSTS[host];
  const isAlike = [IS_X86, IS_ARM_64].some((family) => family.test(processor) && family.test(own.processor));
  return system === own.system && (isAlike || processor === "" || holesIn(processor).length > 0);
}

function pointerSize({ system, architecture, processor: named }: Machine): string {
  const processor = architecture ?? named;
  if (processor === "") return systemOf(system).marks.UNIX || systemOf(system).marks.WIN32 ? "8" : "4";
  return /^avr/i.test(processor) ? "2" : /64|s390x/.test(processor) ? "8" : "4";
}

/** The variables in which a machine differs from the platform that it is most like. `value` may be none, for unset. */
export function machineVariable(name: string, machine: Machine): { readonly value: string | undefined } | undefined {
  const { system, processor, compilerId, isCross } = machine;
  const { like, marks, executableSuffix } = systemOf(system);
  const hasMsvcOptions = compilerId === "MSVC" || machine.simulatesMsvc === true;
  const isMinGw = like === "windows" && !hasMsvcOptions;
  const ofArchitecture =
    hasMsvcOptions && machine.architecture ? architectureVariable(name, machine.architecture) : undefined;
  if (ofArchitecture) return ofArchitecture;
  if (machine.simulatesMsvc && /^CMAKE_(?:C|CXX)_(?:SIMULATE_ID|COMPILER_FRONTEND_VARIANT)$/.test(name))
    return { value: "MSVC" };
  if (/^CMAKE_\w+_SIZEOF_DATA_PTR$/.test(name)) return { value: pointerSize(machine) };
  if (SYSTEM_MARKS.has(name)) return { value: marks[name] };
  if (OF_MICROSOFT.test(name)) return hasMsvcOptions ? undefined : { value: undefined };
  if (OF_GNU.test(name)) return { value: compilerId === "GNU" ? "1" : undefined };
  switch (name) {
    case "CMAKE_SYSTEM":
    case "CMAKE_SYSTEM_NAME":
      return { value: system };
    case "CMAKE_SYSTEM_PROCESSOR":
      return { value: processor };
    case "CMAKE_SYSTEM_VERSION":
    case "CMAKE_LIBRARY_ARCHITECTURE":
      return isCross ? { value: "" } : undefined;
    case "CMAKE_CROSSCOMPILING":
      return { value: isCross ? "TRUE" : "FALSE" };
    case "CMAKE_SIZEOF_VOID_P":
      return { value: pointerSize(machine) };
    case "CMAKE_EXECUTABLE_SUFFIX":
      return executableSuffix === undefined ? undefined : { value: executableSuffix };
    case "MINGW":
    case "CMAKE_COMPILER_IS_MINGW":
      return { value: isMinGw ? "1" : undefined };
    default:
      return isMinGw && Object.hasOwn(MINGW_NAMING, name) ? { value: MINGW_NAMING[name] } : undefined;
  }
}

function architectureVariable(name: string, architecture: string): { readonly value: string } | undefined {
  if (name === "CMAKE_VS_PLATFORM_NAME") return { value: architecture };
  if (name === "CMAKE_CL_64") return { value: architecture.includes("64") ? "1" : "0" };
  if (!/^(?:MSVC_\w+|CMAKE_\w+_COMPILER)_ARCHITECTURE_ID$/.test(name)) return undefined;
  if (/^(?:x64|amd64)$/i.test(architecture)) return { value: "x64" };
  return {
    value: /^win32$/i.test(architecture) ? "X86" : /^arm$/i.test(architecture) ? "ARMV7" : architecture.toUpperCase(),
  };
}

const MINGW_NAMING: Readonly<Record<string, string>> = {
  CMAKE_STATIC_LIBRARY_PREFIX: "lib",
  CMAKE_STATIC_LIBRARY_SUFFIX: ".a",
  CMAKE_SHARED_LIBRARY_PREFIX: "lib",
  CMAKE_SHARED_MODULE_PREFIX: "lib",
  CMAKE_IMPORT_LIBRARY_PREFIX: "lib",
  CMAKE_IMPORT_LIBRARY_SUFFIX: ".dll.a",
  CMAKE_LINK_LIBRARY_SUFFIX: "",
  CMAKE_LINK_LIBRARY_FLAG: "-l",
  CMAKE_LIBRARY_PATH_FLAG: "-L",
  CMAKE_LINK_DEF_FILE_FLAG: "",
  CMAKE_FIND_LIBRARY_PREFIXES: "lib;",
  CMAKE_FIND_LIBRARY_SUFFIXES: ".dll.a;.a;.lib",
};
