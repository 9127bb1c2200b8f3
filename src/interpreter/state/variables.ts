import { hold } from "../../core/effort.js";
import type { Call } from "../../model/call.js";
import type { Choice, Origin } from "../../model/origins.js";
import type { CacheEntry } from "./run.js";

interface Binding {
  readonly depth: number;
  /** None where the variable is unset in this scope. */
  value: string | undefined;
  origin: Origin | undefined;
  below: Binding | undefined;
}

interface Preset {
  readonly value: string | undefined;
  readonly origin: Origin | undefined;
  /** The choice that decides it. */
  readonly choice?: Choice;
}

const BYTES_PER_SLOT = 400;

function sizeOf(value: string | undefined): number {
  return value === undefined ? 0 : value.length;
}

/** All that is known under one name. */
export class Slot {
  top: Binding | undefined = undefined;
  cache: CacheEntry | undefined = undefined;
  /** The properties of a cache entry that has neither a type nor a value. */
  emptyEntry: Map<string, string> | undefined = undefined;
  /** Set while the cache entry holds what the user chose, or could have chosen. */
  choice: Choice | undefined = undefined;
  /** What CMake itself gives it. `null` until somebody asks. */
  preset: Preset | undefined | null = null;
  assignedBy: Call | undefined = undefined;
  wasAssigned = false;
  wasRead = false;
  /** Whether it gives new targets a property, once that is known. */
  initializes: boolean | undefined = undefined;
  /** The project sets or unsets it somewhere, so it is no input from outside. */
  isOwned = false;
  /** The project stops without it, so it is an input even if some other path sets it. */
  isDemanded = false;

  constructor(readonly name: string) {}
}

/** Each name has its own stack of bindings, so reading is one step and opening a scope copies nothing. */
export class Variables {
  readonly slots = new Map<string, Slot>();
  /** Those named CMAKE_..., of which some initialise the properties of each new target. */
  readonly cmakeSlots: Slot[] = [];
  private readonly boundByScope: Slot[][] = [[]];

  private get depth(): number {
    return this.boundByScope.length - 1;
  }

  slot(name: string): Slot {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      hold(BYTES_PER_SLOT + name.length);
      slot = new Slot(name);
      this.slots.set(name, slot);
      if (name.startsWith("CMAKE_")) this.cmakeSlots.push(slot);
    }
    return slot;
  }

  bind(slot: Slot, value: string | undefined, origin: Origin | undefined): Binding {
    const { top } = slot;
    const { depth } = this;
    slot.isOwned = true;
    hold(sizeOf(value) - (top?.depth === depth ? sizeOf(top.value) : 0));
    if (top?.depth === depth) {
      top.value = value;
      top.origin = origin;
      return top;
    }
    slot.top = { depth, value, origin, below: top };
    this.boundByScope[depth]?.push(slot);
    return slot.top;
  }

  /** The current scope keeps the value that it sees now. At the top there is no parent, and nothing happens. */
  bindInParent(slot: Slot, value: string | undefined, origin: Origin | undefined): void {
    const depth = this.depth - 1;
    if (depth < 0) return;
    const own = this.bind(slot, slot.top?.value, slot.top?.origin);
    hold(sizeOf(value) - (own.below?.depth === depth ? sizeOf(own.below.value) : 0));
    if (own.below?.depth === depth) {
      own.below.value = value;
      own.below.origin = origin;
    } else {
      own.below = { depth, value, origin, below: own.below };
      this.boundByScope[depth]?.push(slot);
    }
  }

  /** The variables that were set or unset in the current scope. */
  get boundHere(): readonly Slot[] {
    return this.boundByScope[this.depth] ?? [];
  }

  openScope(): void {
    this.boundByScope.push([]);
  }

  closeScope(): void {
    for (const slot of this.boundByScope.pop() ?? []) {
      hold(-sizeOf(slot.top?.value));
      slot.top = slot.top?.below;
    }
  }
}
