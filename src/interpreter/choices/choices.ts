import type { Hole } from "../../core/holes.js";
import { NEWEST_CMAKE } from "../../core/versions.js";
import type { GeneratorFamily } from "../../model/model.js";
import { type Choice, idOf, type Subject, Topic } from "../../model/origins.js";
import type { Platform, Setup } from "../../model/setups.js";
import type { Environment } from "../world/environment.js";
import { MINGW } from "../world/machines.js";
import type { World } from "../world/platforms.js";

/** The choices, by id, that a run makes differently from their initial values. */
export type Flips = ReadonlyMap<string, string>;

/** The value of a hole's choice that leaves it unknown, and so true and unequal to any literal. */
export const OPAQUE = "\0";
/** The value of the platform's choice for Windows with GCC. */
export const WITH_MINGW = "mingw";

const GENERATORS: readonly { name: string; family: GeneratorFamily; platform?: Platform }[] = [
  { name: "Ninja", family: "ninja" },
  { name: "Unix Makefiles", family: "make" },
  { name: "Ninja Multi-Config", family: "ninja" },
  { name: "Visual Studio 17 2022", family: "visual-studio", platform: "windows" },
  { name: "Xcode", family: "xcode", platform: "macos" },
];

const TOPICS: Readonly<Record<Subject["type"], number>> = {
  platform: Topic.platform,
  generator: 0,
  version: Topic.cmakeVersion,
  variable: 0,
  lack: 0,
  hole: Topic.unknown,
  group: Topic.unknown,
  test: Topic.unknown,
};

const PLATFORM_OF_SYSTEM = new Map<string | undefined, Platform>([
  ["Linux", "linux"],
  ["Windows", "windows"],
  ["Darwin", "macos"],
]);

/** Whether it is settled before CMake starts, and is no variable. */
export function isOfWorld({ subject: { type } }: Choice): boolean {
  return type === "platform" || type === "generator" || type === "version";
}

/** The setup of a run for which the user has named no other. A build directory serves only its own top file. */
export function usualSetup({ pinned, generator, preset, packages }: Environment, topFile?: string): Setup {
  const observed = packages?.observed;
  if (observed && observed.topFile === topFile) {
    const { generator, platform } = observed;
    return { standing: "observed", description: undefined, pinned: observed.pinned, generator, platform };
  }
  const standing = pinned.size > 0 || generator !== undefined ? "named" : "offered";
  return { standing, description: undefined, pinned, generator, preset, platform: undefined };
}

/** A system name with no compiler for it, or a generator that exists on one platform only, pins the platform too. */
function possiblePlatforms({ support }: Environment, { generator = "", pinned, platform }: Setup): readonly string[] {
  const { platforms, generators } = support;
  const hasCompiler = ["C_COMPILER", "CXX_COMPILER", "TOOLCHAIN_FILE"].some((name) => pinned.has(`CMAKE_${name}`));
  const named = hasCompiler ? undefined : PLATFORM_OF_SYSTEM.get(pinned.get("CMAKE_SYSTEM_NAME"));
  if (/^(?:MinGW|MSYS)/.test(generator)) return [WITH_MINGW];
  if (platform ?? named) return [platform ?? named ?? "linux"];
  if (/^(?:Visual Studio|NMake)/.test(generator)) return ["windows"];
  if (generator === "Xcode") return ["macos"];
  const served = platforms.filter((each) =>
    GENERATORS.some(({ family, platform = each }) => platform === each && generators.includes(family)),
  );
  if (served.length === 0) return platforms;
  const hasMinGw = served.includes("windows") && (generators.includes("ninja") || generators.includes("make"));
  return hasMinGw ? [...served, WITH_MINGW] : served;
}

/** The choices of one setup of a project. All its runs share them. */
export class Choices {
  private readonly byId = new Map<string, Choice>();
  readonly platform: Choice;
  readonly generator: Choice;
  readonly version: Choice;

  constructor(
    environment: Environment,
    readonly setup = usualSetup(environment),
  ) {
    const { generators } = environment.support;
    const platforms = possiblePlatforms(environment, setup);
    const supported = GENERATORS.filter(({ family }) => generators.includes(family)).map(({ name }) => name);
    const usualPlatform = platforms.includes("linux") ? "linux" : platforms[0];
    this.platform = this.of({ type: "platform" }, true, usualPlatform, platforms);
    this.generator = this.of({ type: "generator" }, false, undefined, setup.generator ? [setup.generator] : supported);
    const observed = setup.standing === "observed" ? environment.packages?.observed : undefined;
    this.version = this.of({ type: "version" }, false, observed?.cmakeVersion ?? NEWEST_CMAKE);
  }

  get(id: string): Choice | undefined {
    return this.byId.get(id);
  }

  /** A variable that the user can set with -D. */
  variable(name: string, initial: string | undefined, isDeclared: boolean, alternatives: string[] = []): Choice {
    return this.of({ type: "variable", name }, isDeclared, initial, alternatives);
  }

  /** What a hole is taken to be. */
  ofHole(spelling: string, { choice: group, assumed }: Hole): Choice {
    const subject: Subject = group === undefined ? { type: "hole", spelling } : { type: "group", group, spelling };
    return this.of(subject, false, assumed ?? OPAQUE);
  }

  /** The answer, ON or OFF, to a test that a hole leaves open. */
  ofTest(words: readonly string[], usualAnswer: boolean): Choice {
    return this.of({ type: "test", words }, false, usualAnswer ? "ON" : "OFF", ["ON", "OFF"]);
  }

  /** A generator that the platform lacks gives way to the platform's usual one. */
  world(platformName = this.platform.initial, generator: string | undefined): World {
    const machine = platformName === WITH_MINGW ? MINGW : undefined;
    const platform = machine ? "windows" : (platformName as Platform);
    if (this.setup.generator) return { platform, generator: this.setup.generator, machine };
    const usable = GENERATORS.filter(
      (each) => (each.platform ?? platformName) === platformName && this.generator.alternatives.includes(each.name),
    );
    const usual = usable.find(({ family }) => family === "visual-studio") ?? usable[0];
    return { platform, generator: (usable.find(({ name }) => name === generator) ?? usual)?.name ?? "Ninja", machine };
  }

  /** The one choice of this subject. Whoever asks first describes it. */
  of(subject: Subject, isDeclared: boolean, initial: string | undefined, others: readonly string[] = []): Choice {
    const id = idOf(subject);
    let choice = this.byId.get(id);
    if (!choice) {
      const isBuildType = subject.type === "variable" && subject.name === "CMAKE_BUILD_TYPE";
      const topics = Topic.choice | (isBuildType ? Topic.buildType : TOPICS[subject.type]);
      choice = { kind: "choice", topics, versionFloor: 0, id, subject, isDeclared, initial, alternatives: [...others] };
      this.byId.set(id, choice);
    }
    return choice;
  }
}
