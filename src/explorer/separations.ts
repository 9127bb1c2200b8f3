import { addTo } from "../core/graphs.js";
import { resolve } from "../core/paths.js";
import { spanKey } from "../core/source.js";
import { isOff } from "../core/truth.js";
import type { Flips } from "../interpreter/choices/choices.js";
import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import { type Choice, type Guard, guardsOf, type Origin } from "../model/origins.js";
import type { CommandNode } from "../parser/syntax.js";
import { valuesInTemplate } from "../parser/template-values.js";

const NEARBY_STEPS = 40;
const MOST_STEPS = 400;
const USES =
  /^(?:add_(?:dependencies|custom_\w+|executable|library|test)|target_\w+|[gs]et_target_propert\w+|install|configure_file)$/;

/** A use of something that only an option makes, where the use itself knows nothing of that option. */
interface Separation {
  readonly use: CommandNode;
  readonly option: Choice;
  /** The choices that the use depends on, which must stay as they are. */
  readonly heeded: readonly Choice[];
  /** The flips among them. */
  readonly way: Flips;
}

function isOn({ id, initial }: Choice, { flips }: Configuration): boolean {
  return !isOff(flips.get(id) ?? initial);
}

/** For each `configure_file`, the references without whose values its result is no valid code. */
function valuesNeeded({ fileAccesses, files }: Configuration): Map<Call, string[]> {
  const needed = new Map<Call, string[]>();
  for (const {
    action,
    path,
    argument: { call },
  } of fileAccesses) {
    const isFilled = action === "track" && call.name === "configure_file" && !call.values.includes("COPYONLY");
    const template = isFilled ? files.read(path) : undefined;
    for (const { name, breaksSyntax, needs } of template?.status === "read" ? valuesInTemplate(template.text) : [])
      if (breaksSyntax && needs.length === 0) addTo(needed, call, `@${name}@`);
  }
  return needed;
}

/** By name, the options under which targets, the namespaces of packages, generated files and `needed` values come about. */
function madeUnderOptions(
  configuration: Configuration,
  needed: ReadonlyMap<Call, readonly string[]>,
): Map<string, Choice[]> {
  const known = new Map<Guard | undefined, Choice[]>();
  const isSwitch = (choice: Choice): boolean =>
    choice.isDeclared && choice.alternatives[0] === "ON" && isOn(choice, configuration);
  const made = new Map<string, Choice[]>();
  const note = (name: string, { guard }: Call): void => {
    const options =
      known.get(guard) ??
      [...guardsOf(guard)].flatMap((each) =>
        each.passedAt === undefined ? choicesBehind(each.reads, NEARBY_STEPS).filter(isSwitch) : [],
      );
    known.set(guard, options);
    // Where several calls make one thing, an option must stand before them all.
    made.set(name, made.get(name)?.filter((option) => options.includes(option)) ?? options);
  };
  for (const [name, { call }] of configuration.targetsByName) note(name, call);
  for (const { call, unseen } of configuration.gaps)
    if (call && unseen?.kind === "package") note(`${unseen.name}::`, call);
  for (const { outputs, call, directory } of configuration.steps)
    for (const { value } of outputs) note(resolve(directory.binary, value), call);
  const names = new Set([...needed.values()].flat());
  for (const call of names.size > 0 ? configuration.calls : [])
    if (call.name === "set" && names.has(`@${call.values[0]}@`)) note(`@${call.values[0]}@`, call);
  return new Map([...made].filter(([, options]) => options.length > 0));
}

/** The target of an expression, or else the namespace of a package's target. */
function nameIn(value: string): string {
  return /^\$<TARGET_\w+:([^<>,]+)/.exec(value)?.[1] ?? value.slice(0, value.indexOf("::") + 2);
}

function separationsIn(configuration: Configuration): Separation[] {
  const { flips } = configuration;
  const found: Separation[] = [];
  const needed = valuesNeeded(configuration);
  const made = madeUnderOptions(configuration, needed);
  const known = new Map<Origin | undefined, Choice[]>();
  const behind = (origin: Origin | undefined): Choice[] => {
    if (!known.has(origin)) known.set(origin, choicesBehind(origin, MOST_STEPS));
    return known.get(origin) ?? [];
  };
  for (const call of made.size > 0 ? configuration.calls : []) {
    if (!USES.test(call.name) || call.isEmulated) continue;
    const noteUse = (value: string, origin?: Origin): void => {
      const options = made.get(value) ?? (value.includes(":") ? made.get(nameIn(value)) : undefined);
      const option = options?.find((each) => !behind(call.guard).includes(each) && !behind(origin).includes(each));
      if (!option) return;
      const heeded = [...behind(call.guard), ...behind(origin)];
      const flipped = heeded.filter(({ id }) => flips.has(id));
      found.push({ use: call.node, option, heeded, way: new Map(flipped.map(({ id }) => [id, flips.get(id) ?? ""])) });
    };
    for (const reference of needed.get(call) ?? []) noteUse(reference);
    call.forEachValue((value, _, origin, at) => {
      // A plain word on a link line may as well name a library of the system.
      if (call.name !== "target_link_libraries" || at === 0 || value.includes("::")) noteUse(value, origin);
    });
  }
  return found;
}

/** Looks for the one option that takes a maker away and leaves its user, which reaching each line once does not try. */
export class Separations {
  private readonly pending = new Map<string, Separation>();
  /** For each configuration so far, its choices and the uses that it ran. */
  private readonly seen: { readonly flips: Flips; readonly uses: ReadonlySet<CommandNode> }[] = [];

  note(configuration: Configuration): void {
    const uses = configuration.calls.flatMap(({ name, node }) => (USES.test(name) ? node : []));
    this.seen.push({ flips: configuration.flips, uses: new Set(uses) });
    for (const each of separationsIn(configuration)) {
      const key = `${each.option.id} ${spanKey(each.use)}`;
      if (!this.pending.has(key)) this.pending.set(key, each);
    }
  }

  /** Takes as many untried ones as fit one run, and gives its flips. */
  takeRun(): Map<string, string> | undefined {
    const [flips, switchedOff, kept] = [new Map<string, string>(), new Set<Choice>(), new Set<Choice>()];
    for (const [key, { use, option, heeded, way }] of this.pending) {
      const isTried = this.seen.some((run) => run.uses.has(use) && isOff(run.flips.get(option.id) ?? option.initial));
      const clashes =
        kept.has(option) ||
        heeded.some((choice) => switchedOff.has(choice)) ||
        [...way].some(([id, value]) => (flips.get(id) ?? value) !== value);
      if (isTried || !clashes) this.pending.delete(key);
      if (isTried || clashes) continue;
      for (const [id, value] of way) flips.set(id, value);
      if (!isOff(option.initial)) flips.set(option.id, "OFF");
      switchedOff.add(option);
      for (const choice of heeded) kept.add(choice);
    }
    return switchedOff.size > 0 ? flips : undefined;
  }
}
