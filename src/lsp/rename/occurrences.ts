import { lowerCase } from "../../core/bytes.js";
import { type Span, textOf } from "../../core/source.js";
import { nameSpanOf } from "../../model/places.js";
import type { CommandNode } from "../../parser/syntax.js";
import { builtinSlots, wordsOf } from "./code.js";
import { OPENS_TARGET_EXPRESSION, type Role, type RolesOf } from "./roles.js";
import { escaped, type Subject } from "./subject.js";

/** A place that spells the name, and means it or may mean it. */
export interface Occurrence {
  readonly span: Span;
  readonly node: CommandNode;
  /** It is an argument, or an item of one, and not part of a reference or an expression. */
  readonly isWord: boolean;
  /** Why it can be neither changed nor left. */
  readonly obstacle?: string;
}

/** One spelling of the name inside an argument. */
interface Site {
  readonly before: string;
  readonly after: string;
  readonly isBracket: boolean;
  readonly isCode: boolean;
  roles(): ReadonlySet<Role>;
}

/** Whether the spelling is changed, or else why it is in the way. */
type Verdict = boolean | string;

const LATER_CODE = "it is spelled in code that is run or filled in later";
const GIVES_ITS_VALUES =
  /^(?:|IF|(?:BUILD|BUILD_LOCAL|INSTALL)_INTERFACE|(?:LINK|COMPILE)_ONLY|LINK_(?:LIBRARY|GROUP))$/;

function isWhole({ before, after }: Site): boolean {
  return /(?:^|;)$/.test(before) && /^(?:;|$)/.test(after);
}

function byRoles({ kind }: Subject, site: Site): Verdict {
  const roles = site.roles();
  if (roles.has(kind)) return roles.size === 1 || `the same word also stands for something other than the ${kind}`;
  const mayMeanIt = roles.has("unknown") || (roles.has("compared") && kind !== "variable");
  return mayMeanIt && `it cannot be told whether this word means the ${kind}`;
}

function ofVariable(subject: Subject, site: Site): Verdict {
  const { before, after } = site;
  if (before.endsWith("${") && after.startsWith("}")) {
    const isEscaped = (/\\*(?=\$\{$)/.exec(before)?.[0].length ?? 0) % 2 === 1;
    return site.isBracket || isEscaped ? site.roles().size > 0 && LATER_CODE : true;
  }
  if (before.endsWith("CACHE{")) return "it is a cache entry, which users and build folders know by this name";
  if (site.isCode || (before.endsWith("@") && after.startsWith("@"))) return LATER_CODE;
  return isWhole(site) && byRoles(subject, site);
}

function ofTarget(subject: Subject, site: Site): Verdict {
  const { before, after } = site;
  if (OPENS_TARGET_EXPRESSION.test(before) && /^[>,]/.test(after))
    return !before.endsWith("$<TARGET_PROPERTY:") || after.startsWith(",");
  if (isWhole(site)) return byRoles(subject, site);
  if (/--target[ =]$/.test(before)) return site.roles().size > 0 && "a command line names it";
  if (!before.includes("$<") || !/[:,]$/.test(before) || !/^[>,;]/.test(after)) return false;
  let open = before;
  while (/\$<[^<>]*>/.test(open)) open = open.replace(/\$<[^<>]*>/g, "");
  const verdict = byRoles(subject, site);
  if (GIVES_ITS_VALUES.test(/\$<(\w*)[^<]*$/.exec(open)?.[1] ?? "")) return verdict;
  return verdict && "it cannot be told whether this word of an expression means the target";
}

function ofCommand(subject: Subject, site: Site): Verdict {
  if (isWhole(site)) return byRoles(subject, site);
  return /^\s*\(/.test(site.after) && site.roles().size > 0 && LATER_CODE;
}

const VERDICTS = { variable: ofVariable, target: ofTarget, command: ofCommand };

export function patternOf({ kind, name }: Subject): RegExp {
  const edge = kind === "target" ? "[\\w.+-]|::" : "\\w";
  return new RegExp(`(?<!${edge})${escaped(name)}(?!${edge})`, kind === "command" ? "gi" : "g");
}

export function* occurrencesOf(
  subject: Subject,
  nodes: readonly CommandNode[],
  rolesOf: RolesOf,
): Generator<Occurrence> {
  const { kind, name } = subject;
  const pattern = patternOf(subject);
  for (const node of nodes) {
    if (kind === "command" && node.name === name) yield { span: nameSpanOf(node), node, isWord: false };
    if (kind === "command" && node.name === `_${name}`)
      yield { span: node, node, isWord: false, obstacle: "its earlier definition is called with an underscore" };
    for (const [at, argument] of node.args.entries()) {
      if (!(kind === "command" ? lowerCase(argument.text) : argument.text).includes(name)) continue;
      const [written, isBracket] = [textOf(argument), argument.style === "bracket"];
      const opening = isBracket ? written.indexOf("[", 1) + 1 : Number(argument.style === "quoted");
      const text = written.slice(opening, written.length - opening);
      const isCode = builtinSlots(node.name, wordsOf(node))?.[at]?.parameter?.name === "code";
      for (const { index } of text.matchAll(pattern)) {
        const [before, after] = [text.slice(Math.max(0, index - 1000), index), text.slice(index + name.length)];
        const site = { before, after, isBracket, isCode, roles: () => rolesOf(node, at) };
        const verdict = VERDICTS[kind](subject, site);
        const start = argument.start + opening + index;
        const found = { span: { file: node.file, start, end: start + name.length }, node, isWord: isWhole(site) };
        if (verdict) yield verdict === true ? found : { ...found, obstacle: verdict };
      }
    }
  }
}

/** A command whose computed name, such as `${part}_lib`, could come out as the subject's. */
export function mayCompute({ kind, name }: Subject, node: CommandNode, rolesOf: RolesOf): boolean {
  const fits = (template: string): boolean => {
    const pieces = template.split(/\$\{\w+\}/);
    const isTelling = pieces.length > 1 && /[a-z]/i.test(pieces.join(""));
    return isTelling && new RegExp(`^${pieces.map(escaped).join(".+")}$`, kind === "command" ? "i" : "").test(name);
  };
  const inner = kind === "variable" ? /(?<=\$\{)(?:\w|\$\{\w+\})+/g : /(?<=\$<TARGET_\w+:)(?:[\w.+-]|\$\{\w+\})+/g;
  return node.args.some(
    ({ text }, at) =>
      text.includes("${") &&
      ((kind !== "command" && text.match(inner)?.some(fits)) ||
        (/^[\w${}.:+-]+$/.test(text) && fits(text) && rolesOf(node, at).has(kind))),
  );
}
