/** Ends an analysis whose result nobody wants any more. Whoever catches errors must let this one pass. */
export class Cancelled extends Error {
  constructor() {
    super("the analysis was cancelled");
  }
}

/**
 * Owns all that one analysis changes: its holes, its meter and its caches. Code reaches it through `perAnalysis`, and
 * only while `run` is under way, so analyses can take turns in one process.
 */
export class Context {
  /** By the slots that `perAnalysis` hands out. */
  readonly state: unknown[] = [];
  /** See effort.ts. It is a field of its own, since every command counts against it. */
  readonly meter = { workLeft: Infinity, bytesLeft: Infinity, untilPoll: 0 };

  /** `isCancelled` is asked every few milliseconds of work. */
  constructor(readonly isCancelled: () => boolean = () => false) {}

  /** Makes it the context at work, and returns the one that was. */
  enter(): Context {
    const outer = active;
    active = this;
    return outer;
  }

  /** `work` must be synchronous. Values with holes mean something only inside the context that made them. */
  run<Result>(work: () => Result): Result {
    const outer = this.enter();
    try {
      return work();
    } finally {
      outer.enter();
    }
  }

  /** The same for work that pauses: each step runs in this context, and other analyses may run between two. */
  *runInSteps<Step, Result>(steps: Generator<Step, Result>): Generator<Step, Result> {
    for (;;) {
      if (this.isCancelled()) throw new Cancelled();
      const next = this.run(() => steps.next());
      if (next.done) return next.value;
      yield next.value;
    }
  }
}

let active = new Context();
let slots = 0;

export function activeContext(): Context {
  return active;
}

/** Declares state of which each analysis has its own, made when it is first needed. */
export function perAnalysis<State extends object>(make: () => State): () => State {
  const slot = slots++;
  return () => {
    active.state[slot] ??= make();
    return active.state[slot] as State;
  };
}
