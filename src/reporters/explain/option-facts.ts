import { compareBytes } from "../../core/bytes.js";
import { show } from "../../core/display.js";
import { isOff } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { optionsOf, switchesOf } from "../../queries/configuring/index.js";
import { outputsOf } from "../../queries/targets/index.js";
import { type LintLocation, toLocation } from "../shared/location.js";

const KINDS = ["folders", "targets", "sources", "outputs", "definitions"] as const;
type Kind = (typeof KINDS)[number];

export interface OptionFacts {
  readonly name: string;
  readonly type: string;
  readonly default: string;
  readonly help: string;
  readonly location: LintLocation;
  /** What the build has only with this value. */
  readonly effects: readonly ({ readonly value: string } & Readonly<Record<Kind, readonly string[]>>)[];
}

interface Part {
  readonly kind: Kind;
  readonly name: string;
}

/** The parts of the build, each with the calls whose conditions bring it. */
function* partsOf(model: Model): Generator<[Part, Call]> {
  const { directories, targets, steps, calls } = model.configuration;
  for (const { source, call } of directories) if (call) yield [{ kind: "folders", name: source }, call];
  for (const { name, call, isImported } of targets) if (!isImported) yield [{ kind: "targets", name }, call];
  for (const step of steps)
    for (const { path } of outputsOf(model, step)) yield [{ kind: "outputs", name: path }, step.call];
  for (const call of calls) {
    const kind =
      call.name === "target_sources" ? "sources" : call.name.endsWith("_definitions") ? "definitions" : undefined;
    const words = kind ? call.values.slice(call.name.startsWith("target_") ? 1 : 0) : [];
    for (const name of words)
      if (kind && !/^(?:PUBLIC|PRIVATE|INTERFACE)$/.test(name)) yield [{ kind, name: name.replace(/^-D/, "") }, call];
  }
}

/** Gathers a project's options from one configuration after another. */
export class Options {
  private readonly declared = new Map<string, Omit<OptionFacts, "effects">>();
  /** By option and part, the values with which the part was there. */
  private readonly seenWith = new Map<string, Map<string, Part & { values: Set<string> }>>();

  add(model: Model): void {
    for (const { name, type, initial, help, call } of optionsOf(model)) {
      if (this.declared.has(name)) continue;
      this.declared.set(name, {
        name: show(name),
        type,
        default: show(initial),
        help: show(help),
        location: toLocation(call.node),
      });
    }
    for (const [{ kind, name }, call] of partsOf(model)) {
      for (const option of switchesOf(call)) {
        const value = call.directory.variable(option) ?? "";
        const parts = this.seenWith.get(option) ?? new Map<string, Part & { values: Set<string> }>();
        const part = parts.get(`${kind} ${name}`) ?? { kind, name: show(name), values: new Set<string>() };
        part.values.add(this.declared.get(option)?.type === "BOOL" ? (isOff(value) ? "OFF" : "ON") : show(value));
        this.seenWith.set(option, parts.set(`${kind} ${name}`, part));
      }
    }
  }

  facts(): OptionFacts[] {
    const all = Array.from(this.declared, ([name, facts]): OptionFacts => {
      const parts = [...(this.seenWith.get(name)?.values() ?? [])].filter(
        ({ values }) => values.size === 1 && !values.has(""),
      );
      const effects = [...new Set(parts.flatMap(({ values }) => [...values]))].map((value) => {
        const namesOf = (kind: Kind): string[] =>
          parts.filter((part) => part.kind === kind && part.values.has(value)).map((part) => part.name);
        return { value, ...(Object.fromEntries(KINDS.map((kind) => [kind, namesOf(kind)])) as Record<Kind, string[]>) };
      });
      return { ...facts, effects };
    });
    return all.sort((a, b) => compareBytes(a.name, b.name));
  }
}
