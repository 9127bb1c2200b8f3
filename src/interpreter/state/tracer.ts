import type { Call } from "../../model/call.js";
import type { CommandTrace, VariableAccess } from "../../model/trace.js";
import type { CommandNode } from "../../parser/syntax.js";

const MOST_CALLS = 64;
const MOST_ACCESSES = 128;
const MOST_SETTERS = 8;

/** Notes what each command reads, sets and is given. A `holder` is the binding or cache entry of a value. */
export class Tracer {
  readonly trace = new Map<CommandNode, CommandTrace>();
  private readonly setters = new WeakMap<object, readonly CommandNode[]>();
  private node: CommandNode | undefined;
  private current: CommandTrace | undefined;

  enter(node: CommandNode): void {
    this.node = node;
    this.current = this.trace.get(node) ?? { calls: [], variables: [] };
    this.trace.set(node, this.current);
  }

  call(call: Call): void {
    if (this.current && this.current.calls.length < MOST_CALLS) this.current.calls.push(call);
  }

  read(name: string, value: string | undefined, holder: object | undefined): void {
    this.note({ name, value, isWrite: false, setters: (holder && this.setters.get(holder)) ?? [] });
  }

  /** A value that grew from `previous` keeps that one's setters. */
  write(
    name: string,
    value: string | undefined,
    holder: object | undefined,
    previous?: { value: string | undefined; holder: object },
  ): void {
    if (!this.node) return;
    const hasGrown = previous?.value && value?.startsWith(previous.value) && value.length > previous.value.length;
    const earlier = hasGrown ? (this.setters.get(previous.holder) ?? []) : [];
    const setters = [...earlier.filter((node) => node !== this.node).slice(1 - MOST_SETTERS), this.node];
    if (holder) this.setters.set(holder, setters);
    this.note({ name, value, isWrite: true, setters });
  }

  private note(access: VariableAccess): void {
    const known = this.current?.variables;
    if (!known || known.length === MOST_ACCESSES) return;
    const { name, value, isWrite } = access;
    if (!known.some((other) => other.name === name && other.isWrite === isWrite && other.value === value))
      known.push(access);
  }
}
