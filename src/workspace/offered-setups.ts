import { show } from "../core/display.js";
import type { FileSystem } from "../core/file-system.js";
import { InputError } from "../core/input-error.js";
import { isWithin, nameOf, parentOf, relative } from "../core/paths.js";
import { type Setup, TOOLCHAIN_FILE } from "../model/setups.js";
import type { CommandNode, ListFile, Statement } from "../parser/syntax.js";
import { PRESET_FILES, readPresetFiles } from "./presets/preset-files.js";
import { type Preset, presetOf } from "./presets/presets.js";
import type { Settings } from "./settings/settings.js";
import type { Sources } from "./sources.js";

/** Of CMake's own variables, those that change which code runs. The explorer tries the build types by itself. */
const TELLING = /^(?!CMAKE_)|^CMAKE_(?:TOOLCHAIN_FILE|SYSTEM_NAME|MODULE_PATH|PROJECT_\w+|DISABLE_FIND_PACKAGE_\w+)$/;

/** A setup, and the things that set it apart. */
interface Offer {
  readonly setup: Setup;
  readonly traits: readonly string[];
  /** Worth a run even where each of its traits has been seen. */
  readonly identity: string;
}

interface Offering {
  readonly files: FileSystem;
  readonly settings: Settings;
  readonly sources: Sources;
  hasRun(path: string): boolean;
}

/** A presets file that CMake would refuse offers nothing; --preset tells what is wrong with it. */
function orNothing<Result>(read: () => Result[]): Result[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The user's own presets are left out, so that each checkout gives the same result. */
function presetsIn(files: FileSystem, folder: string): [string, Preset][] {
  return orNothing(() => {
    const presetFiles = readPresetFiles(files, folder, PRESET_FILES.slice(0, 1), "linux");
    return [...presetFiles.definitions]
      .filter(([, { fields }]) => !fields.hidden)
      .flatMap(([name]) => orNothing<[string, Preset]>(() => [[name, presetOf(name, presetFiles, folder, "linux")]]));
  });
}

function presetOffers(folder: string, { files, settings }: Offering): Offer[] {
  return presetsIn(files, folder).flatMap(([name, preset]) => {
    const { variables, generator, host, toolchainFile, isDisabled } = preset;
    const pinned = new Map([...variables, ...settings.pinned]);
    if (toolchainFile) pinned.set(TOOLCHAIN_FILE, toolchainFile);
    const traits = [...pinned].flatMap(([variable, value]) =>
      TELLING.test(variable) && !settings.pinned.has(variable) ? `${variable}=${value}` : [],
    );
    if (traits.length === 0 || isDisabled || (host && !settings.support.platforms.includes(host))) return [];
    const description = `with --preset ${name}`;
    const setup: Setup = { standing: "offered", description, pinned, generator, preset, platform: host };
    return { setup, traits, identity: traits.toSorted().join("\n") };
  });
}

function* commandsAtTop(body: readonly Statement[]): Generator<CommandNode> {
  for (const statement of body) {
    if (statement.kind === "command") yield statement;
    else if (statement.kind === "if") for (const arm of statement.arms) yield* commandsAtTop(arm.body);
  }
}

function valueSetIn({ body }: ListFile, variable: string): string | undefined {
  for (const { name, args } of commandsAtTop(body))
    if (name === "set" && args[0]?.text === variable) return args[1]?.text;
  return undefined;
}

function includes({ commands }: ListFile, { source }: ListFile): boolean {
  const stem = (path: string): string => nameOf(path).replace(/\.cmake$/, "");
  return commands.some(({ name, args }) => name === "include" && stem(args[0]?.text ?? "") === stem(source.path));
}

/** The files that name a system, and those beside them that build on one of these, which is then only their base. */
function toolchainOffers(folder: string, { sources, settings, hasRun }: Offering): Offer[] {
  const modules = sources.all().filter(({ source: { path }, problem }) => {
    return !problem && path.endsWith(".cmake") && isWithin(path, folder) && !hasRun(path);
  });
  const naming = modules.filter(
    (file) => file.source.text.includes("CMAKE_SYSTEM_NAME") && valueSetIn(file, "CMAKE_SYSTEM_NAME") !== undefined,
  );
  return naming.flatMap((base) => {
    const { path } = base.source;
    const system = valueSetIn(base, "CMAKE_SYSTEM_NAME") ?? "";
    if (sources.isExcluded(path) || /@\w+@/.test(system) || belongsToOtherProject(path, folder, sources)) return [];
    const near = parentOf(path) === folder ? folder : parentOf(parentOf(path));
    const heirs = modules.filter((file) => file !== base && isWithin(file.source.path, near) && includes(file, base));
    return (heirs.length > 0 ? heirs : [base]).map((file): Offer => {
      const { source } = file;
      const pinned = new Map(settings.pinned).set(TOOLCHAIN_FILE, source.path);
      const description = `with --toolchain ${show(relative(folder, source.path))}`;
      const identity = `${TOOLCHAIN_FILE}=${source.path}`;
      const setup: Setup = { standing: "offered", description, pinned, generator: undefined, platform: undefined };
      const processor = valueSetIn(file, "CMAKE_SYSTEM_PROCESSOR") ?? valueSetIn(base, "CMAKE_SYSTEM_PROCESSOR");
      return { setup, traits: [`system ${system}`, `processor ${processor}`], identity };
    });
  });
}

function belongsToOtherProject(path: string, folder: string, { parsed }: Sources): boolean {
  for (let above = parentOf(path); above !== folder; above = parentOf(above))
    if (parsed.get(`${above}/CMakeLists.txt`)?.commands.some(({ name }) => name === "project")) return true;
  return false;
}

/** The presets and toolchain files of the project in `folder`. Each next one is the most unlike those before it. */
export function* offeredSetups(folder: string, offering: Offering): Generator<Setup> {
  if (!offering.settings.triesOfferedSetups) return;
  const presets = presetOffers(folder, offering);
  const ofPresets = new Set(presets.flatMap(({ traits }) => traits));
  const toolchains = toolchainOffers(folder, offering).filter(({ identity }) => !ofPresets.has(identity));
  const offers = new Map<string, Offer>();
  for (const offer of [...presets, ...toolchains]) if (!offers.has(offer.identity)) offers.set(offer.identity, offer);
  const seen = new Set<string>();
  const novelty = ({ traits, setup }: Offer): number => {
    const fresh = traits.filter((trait) => !seen.has(trait)).length;
    // Options can be flipped without a preset, but only a toolchain file makes a cross build.
    return setup.pinned.has(TOOLCHAIN_FILE) ? fresh * 100 : fresh;
  };
  while (offers.size > 0) {
    const next = [...offers.values()].reduce((best, offer) => (novelty(offer) > novelty(best) ? offer : best));
    offers.delete(next.identity);
    for (const trait of next.traits) seen.add(trait);
    yield next.setup;
  }
}
