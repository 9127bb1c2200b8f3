import { perAnalysis } from "../../core/context.js";
import { hasHole } from "../../core/holes.js";
import { isWithin, nameOf, normalize, parentOf, resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import { type Call, callOf } from "../../model/call.js";
import type { Configuration, Gap, Refusal } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";
import { parseListFile } from "../../parser/list-file.js";
import type { CommandNode } from "../../parser/syntax.js";
import { filesOfUser, installedFilesEndingIn, mountPointOf, pathInTree, textOfInstalled } from "./install-tree.js";
import type { Package } from "./packages.js";

/** Where a user's CMake stops in the installed code. All paths are as the install tree spells them. */
export interface PackageStop {
  readonly kind: "include" | "path" | "command" | "target" | "refused";
  /** The path, command or target that is not there, or what CMake says. */
  readonly subject: string;
  readonly file: string;
  /** Unseen code, or another value of something unknown, could prevent it. */
  readonly isUnsure: boolean;
}

/** What happens in a project that finds the package, and asks for no component. */
export interface PackageUse {
  readonly stop: PackageStop | undefined;
  /** The installed files that run, in their order. */
  readonly loaded: readonly string[];
  readonly targets: ReadonlySet<string>;
  /** The packages that it seeks and that are not in the tree. */
  readonly others: readonly { readonly name: string; readonly allowsModule: boolean }[];
  /** The paths below the prefix that its commands are given, as include directories may be. */
  readonly paths: ReadonlySet<string>;
  readonly isFound: boolean;
  /** It runs code that cannot be seen, or ends early by its own will. */
  readonly isOpen: boolean;
  /** Another user could get it to load further files. */
  readonly mayLoadMore: boolean;
}

const parsedTexts = perAnalysis(() => new Map<string, readonly CommandNode[]>());

export function commandsInText(text: string): readonly CommandNode[] {
  const commands = parsedTexts().get(text) ?? parseListFile({ path: "", text }).commands;
  parsedTexts().set(text, commands);
  return commands;
}

function packageBehind({ call }: Gap): string | undefined {
  const name = call?.name === "include" ? /^Find(\w+)$/.exec(call.values[0] ?? "")?.[1] : call?.values[0];
  if (name === undefined || hasHole(name)) return undefined;
  return call?.name === "find_package" || (call?.name === "include" && isStandardModule(`Find${name}`))
    ? name
    : undefined;
}

function causeOf(model: Model, refusal: Refusal): Pick<PackageStop, "kind" | "subject"> | undefined {
  if (refusal.kind === "unknown-command") return { kind: "command", subject: refusal.at.name };
  if (refusal.kind === "unknown-target") return { kind: "target", subject: refusal.at.value };
  if (refusal.kind === "missing-file") {
    const { value } = refusal.at;
    return { kind: "include", subject: value.includes("/") ? pathInTree(model, normalize(value)) : value };
  }
  return refusal.kind === "duplicate-target" ? undefined : { kind: "refused", subject: refusal.message };
}

function firstStop(model: Model, run: Configuration, fatal: Call | undefined): PackageStop | undefined {
  const stops = run.refusals.flatMap((refusal) => {
    const [cause, call] = [causeOf(model, refusal), refusal.kind === "syntax" ? refusal.call : callOf(refusal.at)];
    const file = refusal.kind === "syntax" ? refusal.span.file : call?.node.file;
    return cause && call && file && call.order < (fatal?.order ?? Infinity) ? [{ ...cause, call, file }] : [];
  });
  if (fatal?.caller?.name === "set_and_check") {
    const subject = pathInTree(model, normalize(fatal.caller.values[1] ?? ""));
    stops.push({ kind: "path", subject, call: fatal, file: fatal.caller.node.file });
  }
  if (!stops[0]) return undefined;
  const { kind, subject, call, file } = stops[0];
  const supply = kind === "command" ? "commands" : kind === "target" ? "targets" : undefined;
  const supplies = (gap: Gap): boolean => {
    if (!gap.call || gap.call.order >= call.order) return false;
    if (!supply) return gap.variables === true;
    const names = gap[supply];
    return names === true || !!names?.some((prefix) => subject.toLowerCase().startsWith(prefix));
  };
  const isUnsure = run.gaps.some(supplies) || concerns(call.guard, Topic.unknown);
  return { kind, subject, file: pathInTree(model, file.path), isUnsure };
}

function summaryOf(model: Model, { name }: Package, run: Configuration): PackageUse {
  const prefix = mountPointOf(model);
  const loaded = run.fileAccesses.flatMap(({ action, path }) => (action === "track" ? [path] : []));
  const fatal = run.calls.find(
    (call) => call.name === "message" && /^(?:FATAL|SEND)_ERROR$/.test(call.values[0] ?? ""),
  );
  const includes = loaded.flatMap((path) => {
    const content = run.files.read(path);
    const commands = content.status === "read" ? commandsInText(content.text) : [];
    return commands.filter((command) => command.name === "include").map((command) => ({ path, command }));
  });
  const ran = new Set(run.calls.map(({ node }) => `${node.file.path} ${node.start}`));
  const given = run.calls.flatMap((call) => (/^(?:set|list|target_|include_dir)/.test(call.name) ? call.values : []));
  const isOpen = !!fatal || run.gaps.some((gap) => gap.targets === true && packageBehind(gap) === undefined);
  return {
    stop: firstStop(model, run, fatal),
    loaded: loaded.map((path) => pathInTree(model, path)),
    targets: new Set(run.targetsByName.keys()),
    others: run.gaps.flatMap((gap) => {
      const allowsModule = !gap.call?.values.some((word) => /^(?:CONFIG|NO_MODULE|NAMES|PATHS|HINTS)$/.test(word));
      const other = packageBehind(gap);
      return other === undefined ? [] : [{ name: other, allowsModule }];
    }),
    paths: new Set(
      [
        ...given,
        ...[...run.variables.assigned()].map((each) => (each.call && run.directories[0]?.variable(each.name)) ?? ""),
      ]
        .flatMap((value) => value.split(";").map(normalize))
        .filter((path) => isWithin(path, prefix))
        .map((path) => pathInTree(model, path)),
    ),
    isFound: !isOff(run.directories[0]?.variable(`${name}_FOUND`)),
    isOpen,
    mayLoadMore:
      isOpen ||
      includes.some(
        ({ path, command }) =>
          !ran.has(`${path} ${command.start}`) || nameOf(command.args[0]?.text ?? "").includes("${"),
      ),
  };
}

/** Most configurations install the same code, and then one run serves them all. */
const usesByCode = perAnalysis(() => new Map<string, Map<string, PackageUse | undefined>>());

const installedCodeOf = answeredOnce((model: Model) => {
  const { platform, generator, flips } = model.configuration;
  const files = installedFilesEndingIn(model, ".cmake").map((file) => `${file.path}\0${textOfInstalled(model, file)}`);
  const folders = new Set(installedFilesEndingIn(model, "").map(({ path }) => parentOf(path)));
  const code = files.join("\0");
  const sharesGuesses = hasHole(code);
  const key = [code, ...folders, mountPointOf(model), platform, generator, ...(sharesGuesses ? flips : [])].join("\0");
  const uses = usesByCode().get(key) ?? new Map<string, PackageUse | undefined>();
  usesByCode().set(key, uses);
  return { uses, sharesGuesses };
});

/** Nothing for a cross build, whose users have a toolchain that is not known, or where the run takes too much work. */
export const useOf = answeredPer((model, found: Package): PackageUse | undefined => {
  const { cross, replay } = model.configuration;
  if (cross || !replay) return undefined;
  const { uses, sharesGuesses } = installedCodeOf(model);
  const { path } = found.file;
  if (!uses.has(path)) {
    const prefix = mountPointOf(model);
    const folder = parentOf(resolve(prefix, path));
    const run = replay.asUser({ files: filesOfUser(model), prefix, name: found.name, folder, sharesGuesses });
    const use = run && summaryOf(model, found, run);
    uses.set(path, use?.loaded.includes(path) ? use : undefined);
  }
  return uses.get(path);
});
