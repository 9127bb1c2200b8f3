import { lowerCase } from "../../core/bytes.js";
import { hold, PER_COMMAND, spend } from "../../core/effort.js";
import { derivedHole, hasHole, hole, variableHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { NEWEST_CMAKE } from "../../core/versions.js";
import { isCMakeVariable } from "../../knowledge/cmake-names.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import { isSetOnlyInProjects } from "../../knowledge/project-variables.js";
import type { Call } from "../../model/call.js";
import { type Choice, type Guard, type Origin, Topic, topicOrigin, unite, variableOf } from "../../model/origins.js";
import type { Choices } from "../choices/choices.js";
import { Decisions } from "../choices/decisions.js";
import type { OwnedNames } from "../choices/owned-names.js";
import type { Machine } from "../world/machines.js";
import { platformVariable } from "../world/platforms.js";
import type { CacheEntry } from "./run.js";
import type { Tracer } from "./tracer.js";
import { type Slot, Variables } from "./variables.js";

const VERSION_PARTS = ["CMAKE_MAJOR_VERSION", "CMAKE_MINOR_VERSION", "CMAKE_PATCH_VERSION"];
/** CMake documents these for every project and package, including those that were not seen. */
const OF_ANY_PROJECT = /^(?!CMAKE_|PROJECT_).+_(?:VERSION(?:_[A-Z]+)?|SOURCE_DIR|BINARY_DIR|ROOT)$/;
const SET_AFTER_TOOLCHAIN_FILE = /^CMAKE_(?:SYSTEM_(?:NAME|PROCESSOR|VERSION)|\w+_COMPILER|AR|RANLIB|OBJCOPY)$/;
const BUILD_TYPES = ["Debug", "Release", "RelWithDebInfo", "MinSizeRel"];

/** In the sweep, a value that comes from the caller. */
export function inputHole(name: string): string {
  return variableHole(`input:${name}`, name, "text");
}

/** Reading and writing variables, with the origin of each value. The interpreter builds on it. */
export class Scope {
  readonly variables = new Variables();
  readonly decisions: Decisions;
  /** The origin of all that the current command has read. */
  reads: Origin | undefined = undefined;
  guard: Guard | undefined = undefined;
  current: Call | undefined = undefined;
  tracer: Tracer | undefined = undefined;
  /** In the sweep, whatever is not set is an unknown input. */
  isSweep = false;
  isScript = false;
  /** Code that was not seen may have set the variables that the project never sets. */
  hasUnseenVariables = false;
  /** False while the toolchain file runs. */
  knowsSystem = true;
  private machineOrigin: Origin | undefined = undefined;
  /** What a build directory tells of the system and the compilers. */
  observedVariables: ReadonlyMap<string, string> | undefined = undefined;
  private readonly environmentVariables = new Map<string, string | undefined>();
  private readonly suppliers: { prefix: string; supply: (name: string) => string | undefined }[] = [];

  constructor(
    choices: Choices,
    flips: Map<string, string>,
    private readonly ownedNames: OwnedNames,
  ) {
    this.decisions = new Decisions(choices, flips, (choice) => this.dependOn(choice));
    for (const [id, value] of flips) {
      const choice = choices.get(id);
      const name = choice && variableOf(choice);
      if (name !== undefined) this.defineFromOutside(name, value, choice);
    }
  }

  /** From here on, the variables that CMake defines describe this machine. */
  buildFor(machine: Machine, origin: Origin | undefined): void {
    this.decisions.machine = machine;
    this.machineOrigin = origin;
    for (const slot of this.variables.slots.values()) if (slot.preset) slot.preset = null;
  }

  /** As -D does. */
  defineFromOutside(name: string, value: string, choice?: Choice): void {
    const slot = this.variables.slot(name);
    slot.cache = { value, type: "UNINITIALIZED", origin: choice, properties: new Map() };
    slot.choice = choice;
    slot.wasAssigned = true;
  }

  dependOn(origin: Origin | undefined): void {
    if (origin !== undefined) this.reads = unite(this.reads, origin);
  }

  /** The origin of a value that is set now. */
  get origin(): Origin | undefined {
    return this.guard?.topics ? unite(this.guard, this.reads) : this.reads;
  }

  get(name: string): string | undefined {
    const slot = this.variables.slot(name);
    slot.wasRead = true;
    const value = this.valueIn(slot);
    if (this.tracer && !this.decisions.probe)
      this.tracer.read(name, value, slot.top?.value === undefined ? slot.cache : slot.top);
    if (value !== undefined && value.length > PER_COMMAND.bytes) spend(value.length / PER_COMMAND.bytes);
    return value;
  }

  getToExtend(name: string): string | undefined {
    const slot = this.variables.slot(name);
    this.tracer?.use(slot.top);
    return this.valueIn(slot);
  }

  private valueIn(slot: Slot): string | undefined {
    const { top } = slot;
    if (top !== undefined) {
      this.dependOn(top.origin);
      if (top.value !== undefined) return top.value;
    }
    return this.getCached(slot) ?? this.getFromOutside(slot);
  }

  peek(name: string): string | undefined {
    const slot = this.variables.slots.get(name);
    return slot?.top?.value ?? slot?.cache?.value;
  }

  getCached({ cache, choice }: Slot): string | undefined {
    if (cache === undefined || this.isSweep) return undefined;
    this.dependOn(cache.origin);
    return (choice && this.decisions.flipOf(choice)) ?? cache.value;
  }

  /** The value of a reference to a variable that has none, if something unseen could have set it. */
  unseenValue(name: string, isLiteral: boolean): string | undefined {
    if (!this.hasUnseenVariables) return undefined;
    // A framework reads the version from the package's manifest.
    const isVersion = name === `${this.peek("PROJECT_NAME")}_VERSION`;
    if (isVersion) return variableHole(`unseen:${name}`, name, "word");
    const isOtherProjects = OF_ANY_PROJECT.test(name) && !this.ownedNames.has(name);
    if (!isLiteral || !(isOtherProjects || this.isInput(name))) return undefined;
    return variableHole(`unseen:${name}`, name, "text", "");
  }

  /** Whether only the user, or code that was not seen, could set it. */
  isInput(name: string): boolean {
    const slot = this.variables.slot(name);
    if (slot.isDemanded) return true;
    if (slot.isOwned || slot.preset) return false;
    slot.isOwned = /^(?:ARG[CNV]\d*|CMAKE_.*)$/.test(name) || this.ownedNames.has(name) || isCMakeVariable(name);
    return !slot.isOwned;
  }

  set(name: string, value: string | undefined, origin = this.origin): void {
    const slot = this.assigned(name, value);
    const previous = slot.top;
    const binding = this.variables.bind(slot, value, origin);
    this.tracer?.write(name, value, binding, previous);
  }

  unset(name: string): void {
    this.set(name, undefined);
  }

  setInParent(name: string, value: string | undefined): void {
    const slot = this.assigned(name, value);
    this.variables.bindInParent(slot, value, this.origin);
    this.tracer?.write(name, value, slot.top?.below);
  }

  /** Sets a variable that CMake provides, which no command of the project is to be blamed for. */
  provide(name: string, value: string | undefined): void {
    const slot = this.variables.slot(name);
    slot.wasAssigned = true;
    const binding = this.variables.bind(slot, value, undefined);
    if (this.tracer && this.current?.name === "project") this.tracer.write(name, value, binding);
  }

  cacheEntry(name: string): CacheEntry | undefined {
    return this.variables.slots.get(name)?.cache;
  }

  setCache(name: string, value: string, type: string): void {
    const slot = this.assigned(name, value);
    hold(value.length - (slot.cache?.value.length ?? 0));
    // Forcing an entry to the value that it has, to change its type or help, leaves the user's choice standing.
    if (slot.cache?.value !== value) slot.choice = undefined;
    slot.cache = {
      value,
      type,
      origin: unite(this.origin, slot.choice),
      properties: slot.cache?.properties ?? slot.emptyEntry ?? new Map(),
    };
    this.tracer?.write(name, value, slot.cache);
  }

  getEnvironment(name: string): string | undefined {
    if (this.environmentVariables.has(name)) return this.environmentVariables.get(name);
    // The first configuration has a bare environment, but none is without these.
    const assumed = /^(?:HOME|PATH)$/.test(name) ? undefined : "";
    return hole(`environment:${name}`, { kind: "text", label: `$ENV{${name}}`, environmentVariable: name, assumed });
  }

  setEnvironment(name: string, value: string | undefined): void {
    this.environmentVariables.set(name, value);
  }

  supplyVariables(prefix: string, supply: (name: string) => string | undefined): void {
    const folded = lowerCase(prefix);
    spend(this.suppliers.length / PER_COMMAND.elements);
    const known = this.suppliers.findIndex((supplier) => supplier.prefix === folded);
    if (known >= 0) this.suppliers.splice(known, 1);
    this.suppliers.unshift({ prefix: folded, supply });
  }

  private assigned(name: string, value: string | undefined): Slot {
    const slot = this.variables.slot(name);
    if (value === undefined) return slot;
    checkValueSize(value.length);
    slot.wasAssigned = true;
    slot.assignedBy ??= this.current;
    return slot;
  }

  /** A condition on `CMAKE_<LANG>_COMPILER` asks whether the language is enabled. */
  private lacksCompiler(name: string): boolean {
    if (!name.endsWith("_COMPILER") || this.isSweep || this.hasUnseenVariables) return false;
    return this.peek("PROJECT_NAME") !== undefined && this.peek(`${name}_LOADED`) === undefined;
  }

  /** It is `project()` that defines CMAKE_BUILD_TYPE, and only for a generator with one configuration. */
  private lacksBuildType(): boolean {
    return this.peek("PROJECT_NAME") === undefined || isMultiConfig(this.decisions.world.generator);
  }

  private getFromOutside(slot: Slot): string | undefined {
    const { name } = slot;
    if (slot.preset === null) slot.preset = this.presetOf(name);
    if (slot.preset) {
      if (!this.knowsSystem && SET_AFTER_TOOLCHAIN_FILE.test(name)) return undefined;
      if (this.decisions.consulted && this.lacksCompiler(name)) return undefined;
      // A run may change a variable's choice on its way, to avoid a fatal error.
      const mayDiffer = this.decisions.probe !== undefined || slot.preset.choice?.subject.type === "variable";
      const preset = (mayDiffer && this.presetOf(name)) || slot.preset;
      if (preset.choice) this.decisions.flipOf(preset.choice);
      this.dependOn(preset.origin);
      return name === "CMAKE_BUILD_TYPE" && preset.value === "" && this.lacksBuildType() ? undefined : preset.value;
    }
    if (hasHole(name)) return slot.isOwned ? undefined : derivedHole("variable", [name]);
    if (this.isSweep) return slot.top ? undefined : inputHole(name);
    if (this.suppliers.length === 0 || (slot.top && slot.top.origin?.kind !== "guard" && slot.wasAssigned))
      return undefined;
    const folded = lowerCase(name);
    spend(this.suppliers.length / PER_COMMAND.comparisons);
    for (const { prefix, supply } of this.suppliers) {
      const value = folded.startsWith(prefix) ? supply(name) : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private presetOf(name: string): Exclude<Slot["preset"], null> {
    const { decisions } = this;
    const { choices } = decisions;
    if (this.isScript && isSetOnlyInProjects(name)) return undefined;
    if (name === "CMAKE_BUILD_TYPE") {
      const choice = choices.variable(name, "", false, BUILD_TYPES);
      const unset = this.isSweep ? variableHole(name, name, "word") : "";
      return { value: decisions.flipOf(choice) ?? unset, origin: choice, choice };
    }
    if (name === "CMAKE_VERSION" || VERSION_PARTS.includes(name)) {
      const version = decisions.flipOf(choices.version) ?? choices.version.initial ?? NEWEST_CMAKE;
      if (name === "CMAKE_VERSION") return { value: version, origin: choices.version, choice: choices.version };
      // Which versions a test of the parts admits is not worked out, so it counts as admitting only the newest.
      const origin = unite(choices.version, topicOrigin(Topic.cmakeVersion, Number.MAX_SAFE_INTEGER));
      return { value: version.split(".")[VERSION_PARTS.indexOf(name)] ?? "0", origin, choice: choices.version };
    }
    if (name === "CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT") {
      // A project may refuse to go on until the user gives a prefix, even if that is the usual one.
      const prefix = "CMAKE_INSTALL_PREFIX";
      if (choices.setup.pinned.has(prefix)) return { value: undefined, origin: undefined };
      const choice = choices.variable(prefix, undefined, false, [
        platformVariable(prefix, decisions.world)?.value ?? "",
      ]);
      return { value: decisions.flipOf(choice) === undefined ? "1" : undefined, origin: choice, choice };
    }
    const usual = platformVariable(name, decisions.world);
    if (!usual) return undefined;
    const preset = { topics: usual.topics, value: this.observedVariables?.get(name) ?? usual.value };
    if (preset.topics === 0) return { value: preset.value, origin: undefined };
    // No other host would change what a cross build is for.
    if (preset.topics & Topic.platform && decisions.machine?.isCross && !name.startsWith("CMAKE_HOST_"))
      return { value: preset.value, origin: unite(topicOrigin(preset.topics), this.machineOrigin) };
    const choice = preset.topics & Topic.platform ? choices.platform : choices.generator;
    return { value: preset.value, origin: unite(topicOrigin(preset.topics), choice), choice };
  }
}
