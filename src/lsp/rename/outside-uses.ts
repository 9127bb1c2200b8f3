import { lowerCase } from "../../core/bytes.js";
import { isWithin } from "../../core/paths.js";
import { textOf } from "../../core/source.js";
import type { CommandNode } from "../../parser/syntax.js";
import { isDefinition } from "../names/own-commands.js";
import { definedBy } from "../names/written-names.js";
import { builtinSlots, type Code, wordsOf } from "./code.js";
import type { Occurrence } from "./occurrences.js";
import type { OtherFiles } from "./other-files.js";
import { escaped, Refusal, type Subject } from "./subject.js";
import type { Survey } from "./survey.js";

/** What is known of a name before it is renamed. */
export interface NameFacts {
  readonly subject: Subject;
  readonly occurrences: readonly Occurrence[];
  readonly code: Code;
  readonly survey: Survey;
  readonly others: OtherFiles;
}

const CACHE_ENTRY = "it is a cache entry, which users and build folders know by this name";
const MAKES_CACHE_ENTRY = /^(?:option|mark_as_advanced|find_(?:file|library|path|program)|try_\w+)$/;
const CONDITION = /^(?:(?:else|end)?if|else|(?:end)?while)$/;

export function refuseCacheEntry(occurrences: readonly Occurrence[]): void {
  for (const { node, isWord } of occurrences) {
    const words = wordsOf(node);
    const isCached = words.includes("CACHE") || (MAKES_CACHE_ENTRY.test(node.name) && !words.includes("NO_CACHE"));
    if (isWord && isCached) throw new Refusal(CACHE_ENTRY, node);
  }
}

function checkVariable({ subject: { name }, occurrences, code, survey }: NameFacts): void {
  const setters = occurrences
    .filter(({ isWord, node }) => isWord && !CONDITION.test(node.name))
    .map(({ node }) => node);
  if (survey.cached.has(name)) throw new Refusal(CACHE_ENTRY, setters[0]);
  if (setters.length === 0) throw new Refusal("the project does not set it by this name");
  if (survey.hasUnseenCode && occurrences.every(({ node, isWord }) => isWord && node.name === "set"))
    throw new Refusal("the project never reads it, so it may be meant for a package", setters[0]);
  const passing = new RegExp(`-D[ "]*${escaped(name)}[=:]`);
  for (const [at, node] of code.commands.entries()) {
    const first = node.args[0]?.text ?? "";
    if (/^(?:find_package|fetchcontent_declare)$/.test(node.name) && lowerCase(name).startsWith(`${lowerCase(first)}_`))
      throw new Refusal("it is named after a package, which may read or set it", node);
    if (!/_(?:definitions|options)$/.test(node.name) && passing.test(textOf(node)))
      throw new Refusal("a script or another project is given it with -D", node);
    const next = code.commands[at + 1];
    const isTestedFirst = node.name === "if" && survey.unsetReads.has(node) && wordsOf(node).includes("NOT");
    if (isTestedFirst && next && setters.includes(next) && next.name === "set")
      throw new Refusal("it only gets a default here, so users may give it by this name", node);
  }
  const isHandedUp = (node: CommandNode): boolean =>
    survey.topFiles.has(node.file.path) &&
    wordsOf(node).includes("PARENT_SCOPE") &&
    !code.blocksAround(node).some(isDefinition);
  const handedUp = setters.find(isHandedUp);
  if (handedUp) throw new Refusal("it is set for a project that adds this one", handedUp);
}

function refuseSpelledFile(name: string, { commands }: Code): void {
  const word = escaped(name);
  const library = new RegExp(
    `(?<![\\w-])(?:lib${word}\\.(?:a|so|dylib)|${word}(?:\\.(?:lib|dll|exe)|_autogen)|-l${word})(?![\\w-])`,
  );
  const program = new RegExp(`(?:(?:BINARY_DIR|OUTPUT_\\w+)\\}|^\\.)/(?:\\S*/)?${word}(?:\\$\\{\\w+\\})?(?: |$)`);
  for (const node of commands)
    for (const [at, { text }] of node.args.entries()) {
      if (!text.includes(name) || node.name === "message") continue;
      const isFolder = () => /folder/.test(builtinSlots(node.name, wordsOf(node))?.[at]?.parameter?.name ?? "");
      if (library.test(text) || (program.test(text) && !isFolder()))
        throw new Refusal("the name of its file is spelled out", node);
    }
}

function checkTarget({ subject: { name }, occurrences, code, survey, others }: NameFacts): void {
  const targets = survey.targets.filter((target) => target.name === name);
  const lacks = (property: string): boolean => targets.some(({ properties }) => !properties.has(property));
  const namesFile =
    (targets.length === 0 || lacks("OUTPUT_NAME")) && !targets.some(({ type }) => /INTERFACE|UTILITY/.test(type));
  const isMadeHere = ({ node, span }: Occurrence): boolean =>
    definedBy(node)?.kind === "target" && span.start < (node.args[0]?.end ?? 0);
  if (survey.targets.length === 0 && !occurrences.some(isMadeHere))
    throw new Refusal("the project makes no such target");
  const foreign = survey.foreignLinks.find(({ value }) => value === name);
  if (foreign) throw new Refusal("in some configuration it is a library that is not the project's", foreign.node);
  if (name.includes("::") && targets.some(({ isImported }) => isImported))
    throw new Refusal("it is a package's target, which others know by this name");
  const namespace = name.slice(0, name.lastIndexOf(":") + 1);
  for (const node of code.commands)
    if (namespace !== "" && /^(?:install|export)$/.test(node.name) && wordsOf(node).includes(namespace))
      throw new Refusal("other projects know it by this name", node);
  for (const { node, values } of survey.exports) {
    const slots = builtinSlots("install", values);
    if (!values.some((value, at) => value === name && slots?.[at]?.parameter?.name === "target")) continue;
    if ((node.name === "export" || values.includes("EXPORT")) && (targets.length === 0 || lacks("EXPORT_NAME")))
      throw new Refusal("it is exported under this name, which other projects use; give it an EXPORT_NAME first", node);
    if (namesFile) throw new Refusal("its installed file has this name; give it an OUTPUT_NAME first", node);
  }
  if (namesFile && !targets.some(({ isImported }) => isImported)) refuseSpelledFile(name, code);
  if (targets.some(({ type }) => /SHARED|MODULE/.test(type)) && lacks("DEFINE_SYMBOL")) others.refuseIfHeaderUses(name);
}

/** A definition under `if(NOT TARGET x)` or `if(NOT COMMAND x)` yields to one that a package or a parent project brings. */
function refuseFallback({ subject: { kind, name }, occurrences, code }: NameFacts): void {
  const test = lowerCase(`NOT ${kind} ${name} `);
  for (const { node } of occurrences) {
    if (node.name !== "if" || !lowerCase(`${wordsOf(node).join(" ")} `).includes(test)) continue;
    const branch = code.commands.slice(code.commands.indexOf(node));
    const defined = branch
      .slice(
        0,
        branch.findIndex((each) => each.name === "endif"),
      )
      .map(definedBy);
    if (defined.some((each) => each?.kind === kind && each.name === name))
      throw new Refusal("it is only defined where other code has not defined it by this name", node);
  }
}

/** Throws if anything other than the project's own CMake code may know the name. */
export function refuseOutsideUses(facts: NameFacts): void {
  const { subject, occurrences, code, survey, others } = facts;
  others.refuseIfUsed(subject);
  if (subject.kind === "variable") checkVariable(facts);
  else if (subject.kind === "target") checkTarget(facts);
  else if (!code.definitions.has(subject.name)) throw new Refusal("the project does not define it by this name");
  for (const path of new Set(occurrences.map(({ span }) => span.file.path))) {
    const at = occurrences.find(({ span }) => span.file.path === path)?.span;
    if (survey.sources.isCopy(path)) throw new Refusal("a copy of another project uses the name", at);
    if (path.endsWith(".cmake") && [...survey.installed].some((installed) => isWithin(path, installed)))
      throw new Refusal("it is in a file that is installed for other projects", at);
  }
  refuseFallback(facts);
}
