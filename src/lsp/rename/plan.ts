import { lowerCase } from "../../core/bytes.js";
import { Context } from "../../core/context.js";
import { quote } from "../../core/display.js";
import { groupBy } from "../../core/graphs.js";
import { type Span, textOf } from "../../core/source.js";
import { commandSince, modulesDefining } from "../../knowledge/cmake-names.js";
import { variableEntry } from "../../knowledge/manual.js";
import type { BlockNode, CommandNode, ListFile } from "../../parser/syntax.js";
import { Sources } from "../../workspace/sources.js";
import { type Workspace, withTexts } from "../../workspace/workspace.js";
import { Code, hasParameter } from "./code.js";
import { mayCompute, type Occurrence, occurrencesOf, patternOf } from "./occurrences.js";
import { OtherFiles } from "./other-files.js";
import { refuseCacheEntry, refuseOutsideUses } from "./outside-uses.js";
import { type RolesOf, rolesIn } from "./roles.js";
import { type NameKind, nameAt, Refusal, type Subject } from "./subject.js";
import { Survey } from "./survey.js";

/** In bytes, and by the analysis's real path. */
export interface RenameRequest {
  readonly path: string;
  readonly offset: number;
  readonly newName: string;
}

const VALID = { command: /^[A-Za-z_]\w*$/, variable: /^[A-Za-z_][\w.+-]*$/, target: /^\w(?:[\w.+-]|::\w)*$/ };
const CONSTANT = /^(?:on|off|yes|no|true|false|y|n|ignore|notfound|.*-notfound)$/i;
const RESERVED_TARGET =
  /^(?:all|clean|help|install|test|package(?:_source)?|preinstall|codegen|(?:edit|rebuild)_cache|ALL_BUILD|ZERO_CHECK|RUN_TESTS|INSTALL|PACKAGE|debug|optimized|general)$/;
const COMPUTED = "its name is computed, or comes from code that is not the project's";

function subjectOf(kind: NameKind, name: string): Subject {
  return { kind, name: kind === "command" ? lowerCase(name) : name };
}

function isCMakes({ kind, name }: Subject): boolean {
  if (kind === "command") return commandSince(name) !== undefined || modulesDefining(name).length > 0;
  if (kind === "target") return RESERVED_TARGET.test(name);
  return /^(?:ARG[CNV]\d*|_?CMAKE_.*)$/.test(name) || CONSTANT.test(name) || variableEntry(name) !== undefined;
}

function subjectAt(word: Span, code: Code): Subject {
  const rolesOf = rolesIn(code, () => false);
  const here = code.commands.filter(
    ({ file, start, end }) => file === word.file && start <= word.start && word.end <= end,
  );
  const candidates = (["command", "target", "variable"] as const).flatMap((kind) => {
    const subject = subjectOf(kind, textOf(word));
    const found = [...occurrencesOf(subject, here, rolesOf)].find(({ span }) => span.start === word.start);
    const isSureElsewhere = () => [...occurrencesOf(subject, code.commands, rolesOf)].some(({ obstacle }) => !obstacle);
    return found ? { subject, rank: found.obstacle ? (isSureElsewhere() ? 1 : 2) : 0 } : [];
  });
  const [best] = candidates.sort((a, b) => a.rank - b.rank);
  if (best?.rank === 2) throw new Refusal("the word stands for several things, or it cannot be told for what", word);
  if (best) return best.subject;
  const isPiece = word.file.text[word.start - 1] === "}" || word.file.text.startsWith("${", word.end);
  throw new Refusal(isPiece ? "its name is computed" : "the word names no function, variable or target", word);
}

/** What a rename looks at: the whole project, or the block that owns a variable. */
class Reach {
  /** The commands that are edited. */
  readonly own: readonly CommandNode[];
  /** Those that can see the name. */
  readonly seeing: readonly CommandNode[];

  constructor(
    readonly code: Code,
    { name }: Subject,
    readonly owner: BlockNode | undefined,
  ) {
    this.own = owner ? code.commandsIn(owner) : code.commands;
    this.seeing = owner ? [...this.own, ...code.commandsBelow(owner, name)] : this.own;
  }

  /** The first of these commands that can see the name. */
  first(nodes: ReadonlySet<CommandNode> | undefined): CommandNode | undefined {
    return this.owner ? this.seeing.find((node) => nodes?.has(node)) : [...(nodes ?? [])][0];
  }

  /** A macro's parameter is no variable: only references to it are replaced. */
  occurrences(subject: Subject, rolesOf: RolesOf): Occurrence[] {
    const { owner } = this;
    const all = [...occurrencesOf(subject, this.own, rolesOf)];
    return owner?.kind === "macro" ? all.filter(({ isWord, node }) => !isWord || node === owner.head) : all;
  }
}

function checkNames(subject: Subject, renamed: Subject, newName: string): void {
  const { kind, name } = subject;
  if (isCMakes(subject)) throw new Refusal(`${quote(name)} is CMake's own ${kind}`);
  if (!VALID[kind].test(newName) || (newName.includes("::") && !name.includes("::")))
    throw new Refusal(`${quote(newName)} is no valid name for this ${kind}`);
  if (isCMakes(renamed)) throw new Refusal(`${quote(newName)} has a meaning in CMake`);
}

function editedTexts(workspace: Workspace, spans: readonly Span[], newName: string): Map<string, string> {
  return new Map(
    Array.from(
      groupBy(spans, ({ file }) => file),
      ([{ path, text }, inFile]) => {
        const kept = [0, ...inFile.map(({ end }) => end)].map((from, at) => text.slice(from, inFile[at]?.start));
        return [workspace.realPath(path), kept.join(newName)];
      },
    ),
  );
}

/**
 * The places at which to write the new name, in their order in each file. It throws a `Refusal` unless the text shows
 * what each spelling of the name means, and the edited project no longer comes upon the old name in any configuration.
 */
export function planRename(
  workspace: Workspace,
  { path, offset, newName }: RenameRequest,
  trees = new Map<string, ListFile>(),
  isCancelled?: () => boolean,
): Span[] {
  const inContext = <Result>(work: () => Result): Result => new Context(isCancelled).run(work);
  const wordIn = (files: readonly ListFile[]): Span => {
    const file = files.find(({ source }) => workspace.realPath(source.path) === path);
    if (file?.problem) throw new Refusal("the file has a syntax error", file.problem.span);
    const word = file && nameAt(file, offset);
    if (!word) throw new Refusal(file ? "there is no name here" : "the file is not among the project's CMake code");
    return word;
  };
  const subject = inContext(() => {
    const files = new Sources(workspace, trees).all();
    return subjectAt(wordIn(files), new Code(files));
  });
  const { kind, name } = subject;
  const renamed = subjectOf(kind, newName);
  checkNames(subject, renamed, newName);
  const isSameName = renamed.name === name;

  const { survey, reach, occurrences, others } = inContext(() => {
    const survey = new Survey(workspace, kind, [name, renamed.name], trees);
    const [code, others] = [new Code(survey.code), new OtherFiles(workspace, survey)];
    const rolesOf = rolesIn(code, others.isInTemplate);
    const reach = new Reach(code, subject, kind === "variable" ? code.ownerOf(name, wordIn(code.files)) : undefined);
    const occurrences = reach.occurrences(subject, rolesOf);
    for (const { problem, source } of reach.owner ? [] : code.files)
      if (problem && patternOf(subject).test(source.text))
        throw new Refusal("a file that has the name has a syntax error", problem.span);
    if (kind === "variable") refuseCacheEntry(occurrences.filter(({ obstacle }) => !obstacle));
    for (const { obstacle, span } of occurrences) if (obstacle) throw new Refusal(obstacle, span);
    if (!reach.owner) refuseOutsideUses({ subject, occurrences, code, survey, others });
    if (isSameName) return { survey, reach, occurrences, others };
    const isHiddenBy = (node: CommandNode) =>
      code.blocksAround(node).find((block) => hasParameter(block, newName))?.head;
    const taken =
      [...occurrencesOf(renamed, reach.seeing, rolesOf)][0]?.span ??
      reach.first(survey.uses.get(renamed.name)) ??
      (reach.owner && isHiddenBy(reach.owner.head));
    if (taken || (kind === "variable" && !reach.owner && others.isInTemplate(newName)))
      throw new Refusal(`${quote(newName)} is in use already`, taken);
    const unreached = reach.seeing.find((node) => !survey.reached.has(node) && mayCompute(subject, node, rolesOf));
    if (unreached)
      throw new Refusal("code that no configuration runs computes a name that could be this one", unreached);
    return { survey, reach, occurrences, others };
  });
  const spans = occurrences.map(({ span }) => span);
  if (isSameName) return spans;

  inContext(() => {
    const edited = withTexts(workspace, editedTexts(workspace, spans, newName));
    const after = new Survey(edited, kind, [name], new Map(trees));
    const code = new Code(after.code);
    // The edit adds no command, so the owner's head is still at the same place in their order.
    const head = reach.owner && code.commands[reach.code.commands.indexOf(reach.owner.head)];
    const now = new Reach(code, renamed, head && code.blocksAround(head)[0]);
    const left = reach.owner?.kind === "macro" ? undefined : now.first(after.uses.get(name));
    if (left || after.targets.length > 0) throw new Refusal(COMPUTED, left);
    if (now.occurrences(renamed, rolesIn(code, others.isInTemplate)).length !== spans.length)
      throw new Refusal(`${quote(newName)} is a keyword of a command that would be given it`);
    const stop = [...after.refused].find(([key]) => !survey.refused.has(key));
    if (stop) throw new Refusal("CMake would stop after the change", stop[1]);
  });
  return spans;
}
