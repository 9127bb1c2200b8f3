import { lowerCase } from "../../core/bytes.js";
import { perAnalysis } from "../../core/context.js";
import { lazy, remembered } from "../../core/lazy.js";
import { matchesWildcard } from "../../core/wildcards.js";
import { BUILD_TOOLS } from "./build-tools.js";
import { COMPILERS } from "./compilers.js";
import {
  type IncludeLanguage,
  OPTION_ROLES,
  type OperandRole,
  type OptionRole,
  type Syntax,
  type ToolDescription,
  type ToolDescriptions,
  type Trait,
  wordsOf,
} from "./description.js";
import { GENERATORS } from "./generators.js";
import { INTERPRETERS } from "./interpreters.js";
import { SYSTEM_PROGRAMS } from "./system.js";

const LONGEST_FILE_NAME = 255;

export const BUILT_IN_TOOLS: readonly ToolDescriptions[] = [
  BUILD_TOOLS,
  COMPILERS,
  GENERATORS,
  INTERPRETERS,
  SYSTEM_PROGRAMS,
];

/** A description, made ready for use. */
export interface Tool {
  readonly syntax: Syntax;
  readonly traits: ReadonlySet<Trait>;
  readonly includes: IncludeLanguage | undefined;
  /** The options that take a value. One that ends in `=` takes it only in the same word. */
  readonly options: ReadonlyMap<string, OptionRole>;
  readonly operands: readonly { readonly role: OperandRole; readonly repeats: boolean }[] | undefined;
  readonly subcommands: ReadonlyMap<string, Tool>;
  readonly isFromSettings: boolean;
}

function prepare({ subcommands = {}, ...syntax }: ToolDescription, isFromSettings: boolean): Tool {
  const modes = Object.entries(subcommands).flatMap(([names, own]) => {
    const traits = [...(syntax.traits ?? []), ...(own.traits ?? [])];
    const mode = prepare({ ...syntax, ...own, traits }, isFromSettings);
    return wordsOf(names).map((name) => [name, mode] as const);
  });
  const operands = wordsOf(syntax.operands).map((word) => ({
    role: word.replace("...", "") as OperandRole,
    repeats: word.endsWith("..."),
  }));
  return {
    syntax,
    traits: new Set(syntax.traits),
    includes: syntax.includes,
    options: new Map(OPTION_ROLES.flatMap((role) => wordsOf(syntax[role]).map((option) => [option, role] as const))),
    operands: syntax.operands === undefined ? undefined : operands,
    subcommands: new Map(modes),
    isFromSettings,
  };
}

class ToolTable {
  readonly descriptions: ToolDescription[] = [];
  private readonly byName = new Map<string, () => Tool>();
  private readonly byPattern = new Map<string, () => Tool>();

  constructor(private readonly isFromSettings: boolean) {}

  add(descriptions: ToolDescriptions): this {
    for (const [names, description] of Object.entries(descriptions)) {
      this.descriptions.push(description);
      const tool = lazy(() => prepare(description, this.isFromSettings));
      for (const name of wordsOf(lowerCase(names))) (name.includes("*") ? this.byPattern : this.byName).set(name, tool);
    }
    return this;
  }

  find(name: string): Tool | undefined {
    if (name.length > LONGEST_FILE_NAME) return undefined;
    const tool = this.byName.get(name) ?? [...this.byPattern].find(([each]) => matchesWildcard(each, name))?.[1];
    return tool?.();
  }
}

const builtIn = lazy(() => BUILT_IN_TOOLS.reduce((table, each) => table.add(each), new ToolTable(false)));
const fromSettings = perAnalysis(() => new ToolTable(true));

/** Adds the user's descriptions to this analysis, before it asks for any. They win over the built-in ones. */
export function describeTools(descriptions: ToolDescriptions): void {
  fromSettings().add(descriptions);
}

const lookUp = remembered((name): Tool | false => fromSettings().find(name) ?? builtIn().find(name) ?? false);

/** `name` is in lower case, without folder or `.exe`. */
export function toolNamed(name: string): Tool | undefined {
  return (name !== "" && lookUp(name)) || undefined;
}

const allDescriptions = perAnalysis(() =>
  [...fromSettings().descriptions, ...builtIn().descriptions].filter((each) => each.manifests ?? each.checkout),
);

/** What any description says of files. A file keeps its meaning, whichever program or wrapper is run. */
export function describedAnywhere<Key extends "manifests" | "checkout">(key: Key): NonNullable<ToolDescription[Key]>[] {
  return allDescriptions().flatMap((each) => (each[key] === undefined ? [] : [each[key]]));
}

export function nameHasTrait(name: string, trait: Trait): boolean {
  return toolNamed(name)?.traits.has(trait) ?? false;
}

const tellingNames = lazy(
  () =>
    new Set(
      [...Object.keys(GENERATORS), "python perl ruby git sed awk objcopy glslc"].flatMap((names) => wordsOf(names)),
    ),
);

/** Whether a variable of this name surely holds that program. `${UNIT_TEST}` and `${INPUT_FILE}` do not. */
export function hasTellingName(name: string): boolean {
  return tellingNames().has(name);
}

const toolchainNames = lazy(() => new Set(Object.keys(COMPILERS).flatMap((names) => wordsOf(names))));

/** Such a program may be installed with a version, and with the prefix of the machine that it builds for. */
export function isOfToolchain(name: string): boolean {
  return toolchainNames().has(name);
}
