import { LIMITS } from "../../core/limits.js";
import type { Call } from "../../model/call.js";
import { type CommandTrace, LONGEST_TRACED_VALUE, type Trace, type Tracing } from "../../model/trace.js";
import type { CommandNode } from "../../parser/syntax.js";
import { heldBy } from "./call-log.js";

const MOST_CALLS = 64;
const MOST_ACCESSES = 128;
/** Values and calls above this size cost by their length, so a command gets only a few. */
const LARGE_BYTES = 16 * 1024;
const MOST_LARGE = 8;
const MOST_SETTERS = 8;
const BYTES_PER_ACCESS = 100;

interface Entry extends CommandTrace {
  isPartial: boolean;
  largeValues: number;
  largeCalls: number;
}

/** What is known of the value that a holder was last given. */
interface Written {
  readonly setters: readonly CommandNode[];
  readonly length: number;
  /** Its beginning, if that was taken. */
  readonly head: string | undefined;
  /** The command that last read it, by its number in the run. */
  readIn: number;
}

/**
 * Notes what each command reads, sets and is given. A `holder` is the binding or cache entry of a value.
 *
 * A text that is built piece by piece is copied whenever its content is looked at, so the tracer goes by lengths where
 * it can. It has a meter of its own: drawing on the run's would give an editor other findings than the command line.
 */
export class Tracer implements Trace {
  readonly commands = new Map<CommandNode, Entry>();
  cost = 0;
  private readonly written = new WeakMap<object, Written>();
  private node: CommandNode | undefined;
  private current: Entry | undefined;
  private number = 0;
  private isAppending = false;

  constructor(private readonly wishes: Tracing) {}

  enter(node: CommandNode): void {
    this.node = node;
    this.number++;
    this.current = this.commands.get(node);
    if (this.current) return;
    this.current = { calls: [], variables: [], isPartial: false, largeValues: 0, largeCalls: 0 };
    this.commands.set(node, this.current);
  }

  call(call: Call): void {
    const { current, wishes } = this;
    this.isAppending = (call.name === "list" || call.name === "string") && call.values[0] === "APPEND";
    if (!current || wishes.wantsCall?.(call) === false) return;
    if (!wishes.wantsCall && !this.allows(current.calls.length < MOST_CALLS)) return;
    const bytes = heldBy(call, true);
    if (this.allows(bytes <= LARGE_BYTES || current.largeCalls++ < MOST_LARGE) && this.pays(bytes))
      current.calls.push(call);
  }

  read(name: string, value: string | undefined, holder: object | undefined): void {
    if (this.wishes.wantsVariable?.(name) === false) return;
    const written = this.use(holder);
    const head = written && written.length > LARGE_BYTES && written.length === value?.length ? written.head : undefined;
    this.note(name, value, head, false, written?.setters ?? []);
  }

  /** Notes that the command uses this holder's value. */
  use(holder: object | undefined): Written | undefined {
    const written = holder && this.written.get(holder);
    if (written) written.readIn = this.number;
    return written;
  }

  /** A command that read the value in `previous` and makes it longer keeps that one's setters. */
  write(name: string, value: string | undefined, holder: object | undefined, previous?: object): void {
    const { node } = this;
    if (!node || this.wishes.wantsVariable?.(name) === false) return;
    const length = value?.length ?? 0;
    const old = previous && this.written.get(previous);
    const base = old?.readIn === this.number && old.length > 0 && length > old.length ? old : undefined;
    const setters = base ? [...base.setters.filter((other) => other !== node).slice(1 - MOST_SETTERS), node] : [node];
    const inherited = this.isAppending && base && base.length >= LONGEST_TRACED_VALUE ? base.head : undefined;
    const head = this.note(name, value, inherited, true, setters);
    if (holder) this.written.set(holder, { setters, length, head, readIn: 0 });
  }

  /** Returns the beginning of the value, if it was known or has been taken. */
  private note(
    name: string,
    whole: string | undefined,
    head: string | undefined,
    isWrite: boolean,
    setters: readonly CommandNode[],
  ): string | undefined {
    const { current } = this;
    if (!current || !this.allows(current.variables.length < MOST_ACCESSES)) return head;
    const length = head === undefined ? (whole?.length ?? 0) : 0;
    if (length > LARGE_BYTES && !(this.allows(current.largeValues++ < MOST_LARGE) && this.pays(length)))
      return undefined;
    const value = head ?? whole?.slice(0, LONGEST_TRACED_VALUE);
    for (const other of current.variables)
      if (other.isWrite === isWrite && other.name === name && other.value === value) return value;
    if (this.pays(BYTES_PER_ACCESS + Math.min(length, LARGE_BYTES)))
      current.variables.push({ name, value, isWrite, setters });
    return value;
  }

  private pays(bytes: number): boolean {
    if (!this.allows(this.cost + bytes <= LIMITS.heldBytes)) return false;
    this.cost += bytes;
    return true;
  }

  private allows(hasRoom: boolean): boolean {
    if (!hasRoom && this.current) this.current.isPartial = true;
    return hasRoom;
  }
}
