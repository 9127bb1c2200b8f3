import { show } from "../../core/display.js";
import { type Hole, hasHole } from "../../core/holes.js";
import { NEWEST_CMAKE } from "../../core/versions.js";
import type { Platform } from "../../model/configuration.js";
import type { GeneratorFamily } from "../../model/model.js";
import { type Choice, Topic } from "../../model/origins.js";
import type { Environment } from "../environment.js";

/** The choices, by id, that a run makes differently from their initial values. */
export type Flips = ReadonlyMap<string, string>;

/** The value of a hole's choice that leaves it unknown, and so true and unequal to any literal. */
export const OPAQUE = "\0";
export const VARIABLE_PREFIX = "variable:";
export const HOLE_PREFIX = "hole:";

const PLATFORM_NAMES: Readonly<Record<string, string>> = { linux: "Linux", windows: "Windows", macos: "macOS" };
const GENERATORS: readonly { name: string; family: GeneratorFamily; platform?: Platform }[] = [
  { name: "Ninja", family: "ninja" },
  { name: "Unix Makefiles", family: "make" },
  { name: "Ninja Multi-Config", family: "ninja" },
  { name: "Visual Studio 17 2022", family: "visual-studio", platform: "windows" },
  { name: "Xcode", family: "xcode", platform: "macos" },
];

export interface World {
  readonly platform: Platform;
  readonly generator: string;
}

type ChoiceDetails = Pick<Choice, "isDeclared" | "initial" | "describe"> & { alternatives?: string[]; topics?: number };

function describeVariable(name: string, value: string): string {
  return hasHole(value) ? `with ${show(name)} set` : `with -D${show(name)}=${show(value)}`;
}

function describeUnknown(label: string, value: string): string {
  if (value === OPAQUE) return `where ${show(label)} is set`;
  return value === "" ? `where ${show(label)} is false or not found` : `where ${show(label)} is ${show(value)}`;
}

const PLATFORM_OF_SYSTEM = new Map<string | undefined, Platform>([
  ["Linux", "linux"],
  ["Windows", "windows"],
  ["Darwin", "macos"],
]);

/** A pinned system name, or a generator that exists on one platform only, pins the platform too. */
function possiblePlatforms({ generator = "", pinned, support }: Environment): readonly Platform[] {
  const { platforms, generators } = support;
  const named = PLATFORM_OF_SYSTEM.get(pinned.get("CMAKE_SYSTEM_NAME"));
  if (named) return [named];
  if (/^(?:Visual Studio|NMake|MinGW|MSYS)/.test(generator)) return ["windows"];
  if (generator === "Xcode") return ["macos"];
  const served = platforms.filter((each) =>
    GENERATORS.some(({ family, platform = each }) => platform === each && generators.includes(family)),
  );
  return served.length > 0 ? served : platforms;
}

/** The choices of one project. All its runs share them. */
export class Choices {
  private readonly byId = new Map<string, Choice>();
  readonly platform: Choice;
  readonly generator: Choice;
  readonly version: Choice;

  constructor(private readonly environment: Environment) {
    const { generators } = environment.support;
    const platforms = possiblePlatforms(environment);
    this.platform = this.choice("platform", () => ({
      isDeclared: true,
      initial: platforms.includes("linux") ? "linux" : (platforms[0] ?? "linux"),
      alternatives: [...platforms],
      topics: Topic.platform,
      describe: (value) => `on ${PLATFORM_NAMES[value]}`,
    }));
    const supported = GENERATORS.filter(({ family }) => generators.includes(family)).map(({ name }) => name);
    this.generator = this.choice("generator", () => ({
      isDeclared: false,
      initial: undefined,
      alternatives: environment.generator ? [environment.generator] : supported,
      describe: (value) => `with the ${value} generator`,
    }));
    this.version = this.choice("version", () => ({
      isDeclared: false,
      initial: NEWEST_CMAKE,
      topics: Topic.cmakeVersion,
      describe: (value) => `with CMake ${value}`,
    }));
  }

  get(id: string): Choice | undefined {
    return this.byId.get(id);
  }

  /** A variable that the user can set with -D. */
  variable(name: string, initial: string | undefined, isDeclared: boolean, alternatives: string[] = []): Choice {
    const topics = name === "CMAKE_BUILD_TYPE" ? Topic.buildType : 0;
    const describe = (value: string): string => describeVariable(name, value);
    return this.choice(VARIABLE_PREFIX + name, () => ({ isDeclared, initial, alternatives, topics, describe }));
  }

  /** What a hole is taken to be. */
  ofHole(spelling: string, { choice, label, assumed }: Hole): Choice {
    return this.choice(choice === undefined ? HOLE_PREFIX + spelling : `group:${choice}`, () => ({
      isDeclared: false,
      initial: assumed ?? OPAQUE,
      topics: Topic.unknown,
      describe: (value) => describeUnknown(label, value),
    }));
  }

  /** The answer, ON or OFF, to a test that a hole leaves open. */
  ofTest(words: readonly string[], usualAnswer: boolean): Choice {
    return this.choice(`test:${words.join("\0")}`, () => ({
      isDeclared: false,
      initial: usualAnswer ? "ON" : "OFF",
      alternatives: ["ON", "OFF"],
      topics: Topic.unknown,
      describe: (value) => `where ${value === "ON" ? "" : "NOT "}${show(words.join(" "))}`,
    }));
  }

  /** A generator that the platform lacks gives way to the platform's usual one. */
  world(platformName: string | undefined, generator: string | undefined): World {
    const platform = (platformName ?? this.platform.initial) as Platform;
    if (this.environment.generator) return { platform, generator: this.environment.generator };
    const usable = GENERATORS.filter(
      (each) => (each.platform ?? platform) === platform && this.generator.alternatives.includes(each.name),
    );
    const usual = usable.find(({ family }) => family === "visual-studio") ?? usable[0];
    return { platform, generator: (usable.find(({ name }) => name === generator) ?? usual)?.name ?? "Ninja" };
  }

  private choice(id: string, details: () => ChoiceDetails): Choice {
    let choice = this.byId.get(id);
    if (!choice) {
      const { isDeclared, initial, describe, alternatives = [], topics = 0 } = details();
      choice = {
        kind: "choice",
        topics: topics | Topic.choice,
        versionFloor: 0,
        id,
        isDeclared,
        initial,
        alternatives,
        describe,
      };
      this.byId.set(id, choice);
    }
    return choice;
  }
}
