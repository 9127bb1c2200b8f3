import type { LintLocation } from "../shared/result.js";
import { counted, withoutTopFolder } from "../shared/wording.js";
import type { FileFacts, MakerFacts, TargetFacts } from "./facts.js";
import type { OptionFacts } from "./option-facts.js";
import type { VariableFacts } from "./variable-facts.js";

/** How an explanation names a place, and how many items a list shows. Its lines are not yet escaped. */
export interface LineStyle {
  place(location: LintLocation): string;
  readonly mostItems: number;
}

const MOST_CONFIGURATIONS = 3;
const KINDS: Readonly<Record<TargetFacts["type"], string>> = {
  EXECUTABLE: "program",
  STATIC_LIBRARY: "static library",
  SHARED_LIBRARY: "shared library",
  MODULE_LIBRARY: "module library",
  OBJECT_LIBRARY: "object library",
  INTERFACE_LIBRARY: "interface library",
  UNKNOWN_LIBRARY: "library",
  UTILITY: "custom target",
};
const REASONS: Readonly<Record<TargetFacts["waitsFor"][number]["reason"], string>> = {
  link: "links it",
  objects: "takes its objects",
  add_dependencies: "names it in add_dependencies",
  depends: "has it in DEPENDS",
  command: "uses its file in a command",
  byproduct: "needs a file that it writes",
};
const USES: Readonly<Record<FileFacts["usedBy"][number]["how"], string>> = {
  source: "lists it as a source",
  depends: "has it in DEPENDS",
  "object-depends": "has it in OBJECT_DEPENDS",
  "link-depends": "has it in LINK_DEPENDS",
  link: "links it",
  include: "includes it",
  "link-option": "gives it to the linker in an option",
  run: "runs it",
  read: "reads it",
  mention: "gives it to a program",
  preprocess: "preprocesses a file that includes it",
  import: "has a script or an input that pulls it in",
  install: "copies it",
  load: "runs it as CMake code",
  template: "fills it in as a template",
  parse: "reads it while configuring",
  copy: "copies it while configuring",
  generate: "makes other files from it while configuring",
};
const MAKINGS: Readonly<Record<MakerFacts["how"], string>> = {
  output: "",
  byproduct: " as a byproduct",
  undeclared: ", which does not declare it",
  link: "",
  configuring: " while configuring",
};

export function listed(items: readonly string[], { mostItems }: LineStyle): string[] {
  const more = items.length > mostItems ? ["and more"] : [];
  return [...items.slice(0, mostItems), ...more];
}

export function section(title: string, items: readonly string[], style: LineStyle): string[] {
  return items.length === 0 ? [] : [`${title}:`, ...listed(items, style).map((item) => `  ${item}`)];
}

export function configurationLine(description: string): string {
  return `Configuration: ${withoutTopFolder(description)}`;
}

export function targetLines(facts: TargetFacts, style: LineStyle): string[] {
  const build = facts.isImported ? "imported" : facts.isBuiltByDefault ? "built by default" : "not built by default";
  const waits = facts.waitsFor.map(
    ({ target, reason, through = facts.name, isCertain, location }) =>
      `${target}${isCertain ? "" : " (under a condition)"}: ${through} ${REASONS[reason]} (${style.place(location)})`,
  );
  return [
    `${facts.name}: ${KINDS[facts.type]}, ${build} (${style.place(facts.location)})`,
    ...section("Sources", facts.sources, style),
    ...(waits.length > 0 ? section("Waits for", waits, style) : ["It waits for no target of the project."]),
    ...(facts.mayWaitForMore ? ["Code that could not be seen may make it wait for more."] : []),
  ];
}

function makerLines(facts: MakerFacts, style: LineStyle): string[] {
  const commands = facts.commands.map((words) =>
    words.map((word) => (/^$|\s/.test(word) ? JSON.stringify(word) : word)).join(" "),
  );
  const runners = facts.runBy.length > 0 ? `Run by: ${listed(facts.runBy, style).join(", ")}` : "No target runs it.";
  return [
    `Made by ${facts.maker}${MAKINGS[facts.how]} (${style.place(facts.location)})`,
    ...section(`Commands, in ${facts.workingDirectory}`, commands, style),
    ...(facts.how === "configuring" ? [] : [runners]),
    ...(facts.runsAtEveryBuild ? ["It runs at every build."] : []),
  ];
}

export function fileLines({ path, madeBy, usedBy, remadeByEditsOf }: FileFacts, style: LineStyle): string[] {
  const users = usedBy.map(({ user, how, location }) => `${user} ${USES[how]} (${style.place(location)})`);
  const isNeverRemade =
    madeBy.length > 0 && remadeByEditsOf.length === 0 && !madeBy.some((maker) => maker.runsAtEveryBuild);
  return [
    path,
    ...(madeBy.length > 0 ? madeBy.flatMap((maker) => makerLines(maker, style)) : ["Nothing makes it."]),
    ...section("Used by", users, style),
    ...(madeBy.length > 0 ? section("Remade after an edit of", remadeByEditsOf, style) : []),
    ...(isNeverRemade ? ["It depends on no checked-in file."] : []),
  ];
}

function seenIn(configurations: readonly string[]): string[] {
  const rest = configurations.length - MOST_CONFIGURATIONS;
  const named = configurations
    .slice(0, MOST_CONFIGURATIONS)
    .map((each) => `  configuration: ${withoutTopFolder(each)}`);
  return rest > 0 ? [...named, `  and ${counted(rest, "more configuration")}`] : named;
}

export function variableLines({ name, values }: VariableFacts, style: LineStyle): string[] {
  const shown = values
    .slice(0, style.mostItems)
    .flatMap(({ value, setAt, configurations }) => [
      value === null ? `${name} is not defined` : `${name} = "${value}"`,
      ...(setAt.length > 0 ? [`  set at ${listed(setAt.map(style.place), style).join(", ")}`] : []),
      ...(values.length > 1 ? seenIn(configurations) : []),
    ]);
  return values.length > style.mostItems ? [...shown, `and ${values.length - style.mostItems} more values`] : shown;
}

export function optionLines(
  { name, type, default: initial, help, location, effects }: OptionFacts,
  style: LineStyle,
): string[] {
  return [
    `${name}:${type}=${initial} (${style.place(location)})`,
    ...(help === "" ? [] : [`  ${help}`]),
    ...effects.flatMap(({ value, ...parts }) =>
      Object.entries(parts).flatMap(([kind, names]) =>
        names.length > 0 ? `  ${value} adds ${kind}: ${listed(names, style).join(", ")}` : [],
      ),
    ),
  ];
}
