import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isAbsolute, resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import type { Origin } from "../../model/origins.js";
import { choicesBehind } from "../conditions/solver.js";
import type { Interpreter } from "../state/interpreter.js";
import { findInModulePath } from "../state/module-path.js";
import {
  ANDROID_ABIS,
  compilerIdOf,
  defaultsOf,
  HOSTS,
  isLikeMsvc,
  type Machine,
  platformOf,
  runsOn,
  usualCompilerId,
} from "../world/machines.js";

const INITIAL_FLAGS = /^(CMAKE_\w+_FLAGS(?:_[A-Z]+)?)_INIT$/;
const MOST_STEPS = 200;

/** CMake seeks a relative name in the build tree, then among the modules, and then in the source tree. */
function runToolchainFile(call: Call, run: Interpreter): string | undefined {
  const written = run.peek("CMAKE_TOOLCHAIN_FILE") && run.get("CMAKE_TOOLCHAIN_FILE");
  if (!written) return undefined;
  const inBuildTree = resolve(BUILD_ROOT, written);
  const asModule = isAbsolute(written) ? undefined : findInModulePath(run, `${written}.cmake`);
  const path =
    run.files.kind(inBuildTree) === "file" ? inBuildTree : (asModule ?? resolve(run.configuration.root, written));
  run.knowsSystem = false;
  run.emulate(call, "include", [path, "OPTIONAL"]);
  run.knowsSystem = true;
  return path;
}

function ownValue(run: Interpreter, name: string): string | undefined {
  return run.peek(name) ? run.get(name) : undefined;
}

/** The compiler's program. Visual Studio and Xcode bring their own. */
function compilerOf(run: Interpreter): string | undefined {
  const { generator } = run.decisions.world;
  if (generator.startsWith("Visual Studio"))
    return /^(?:ClangCL|LLVM)/i.test(ownValue(run, "CMAKE_GENERATOR_TOOLSET") ?? "") ? "clang-cl" : undefined;
  return generator === "Xcode" ? undefined : (ownValue(run, "CMAKE_C_COMPILER") ?? ownValue(run, "CMAKE_CXX_COMPILER"));
}

function architectureOf(run: Interpreter): string | undefined {
  const flags = ["C_FLAGS", "CXX_FLAGS", "C_FLAGS_INIT", "CXX_FLAGS_INIT"].map((name) => run.peek(`CMAKE_${name}`));
  if (flags.some((each) => each?.split(" ").includes("-m32"))) return "x86";
  if (run.decisions.world.platform !== "windows") return undefined;
  return (
    (ownValue(run, "CMAKE_GENERATOR_PLATFORM") ?? run.configuration.setup.preset?.architecture)?.replace(/,.*/, "") ||
    undefined
  );
}

/** On Android, the ABI and the processor each follow from the other. */
function settleAndroidAbi(run: Interpreter): void {
  const [abi, processor] = [ownValue(run, "CMAKE_ANDROID_ARCH_ABI"), ownValue(run, "CMAKE_SYSTEM_PROCESSOR")];
  const known = ANDROID_ABIS.find((each) => (abi ? each.abi === abi : !processor || each.processor === processor));
  if (!known) return;
  run.set("CMAKE_ANDROID_ARCH_ABI", known.abi);
  run.set("CMAKE_ANDROID_ARCH", known.arch);
  if (!processor) run.set("CMAKE_SYSTEM_PROCESSOR", known.processor);
}

function machineOf(run: Interpreter): Machine | undefined {
  const { platform: host, machine } = run.decisions.world;
  const system = ownValue(run, "CMAKE_SYSTEM_NAME");
  const program = compilerOf(run);
  const named = program === undefined ? undefined : compilerIdOf(program);
  const target = { simulatesMsvc: isLikeMsvc(program ?? ""), architecture: architectureOf(run) };
  if (system === undefined) {
    // On macOS, Apple's compiler answers to every name.
    const isPossible = host === "linux" ? named !== "MSVC" && !target.simulatesMsvc : host === "windows";
    if (!isPossible || !(named ?? target.architecture)) return undefined;
    return {
      ...HOSTS[host],
      ...target,
      compilerId: named ?? machine?.compilerId ?? usualCompilerId(HOSTS[host].system, host),
      isCross: false,
    };
  }
  if (system === "Android") settleAndroidAbi(run);
  const usual = machine?.system === system ? machine.compilerId : usualCompilerId(system, host);
  return {
    ...target,
    system,
    processor: ownValue(run, "CMAKE_SYSTEM_PROCESSOR") ?? "",
    compilerId: usual === "AppleClang" ? usual : (named ?? usual),
    isCross: !isOff(run.peek("CMAKE_CROSSCOMPILING") ?? "TRUE"),
  };
}

/** What a toolchain file gives as `CMAKE_C_FLAGS_INIT` and the like becomes the cache entry's first value. */
function applyInitialFlags(run: Interpreter): void {
  for (const { name } of [...run.variables.cmakeSlots]) {
    const flags = INITIAL_FLAGS.exec(name)?.[1];
    if (flags === undefined || !run.peek(name) || run.peek(flags) !== undefined) continue;
    run.reads = undefined;
    run.setCache(flags, `${run.get(name)} ${run.get(flags) ?? ""}`.trim(), "STRING");
  }
}

function restsOnGuess({ decisions: { flips } }: Interpreter, origin: Origin | undefined): boolean {
  return choicesBehind(origin, MOST_STEPS).some(({ id, isDeclared }) => flips.has(id) && !isDeclared);
}

/** What the first `project()` does: it runs the toolchain file, and settles what is built for. */
export function determineSystem(call: Call, run: Interpreter): void {
  const { configuration, reads } = run;
  const toolchainFile = runToolchainFile(call, run);
  const machine = machineOf(run);
  const origin = run.reads;
  if (machine) {
    run.buildFor(machine, origin);
    configuration.platform = platformOf(machine);
    for (const [name, value] of Object.entries(defaultsOf(machine)))
      if (run.peek(name) === undefined) run.provide(name, value);
    if (machine.isCross) {
      const { system, processor } = machine;
      const isForOtherMachine = !hasHole(system) && !runsOn(configuration.host, machine);
      const standing = restsOnGuess(run, origin) ? "guessed" : configuration.setup.standing;
      configuration.cross = { system, processor, isForOtherMachine, toolchainFile, standing, call };
      const ownPlatformFile = findInModulePath(run, `Platform/${system}.cmake`);
      if (ownPlatformFile) run.include(call, ownPlatformFile);
    }
  }
  applyInitialFlags(run);
  run.reads = reads;
}
