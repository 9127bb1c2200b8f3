import { releaseNumber } from "../../core/versions.js";
import { policySince } from "../../knowledge/cmake-names.js";
import type { Policies } from "../../model/call.js";

/** These refuse what older projects did, and change nothing else. */
const REFUSING = ["CMP0023", "CMP0026", "CMP0039", "CMP0050"];

/** Never changed, so that a call or a function can keep the policies of its time. */
export class PolicySet implements Policies {
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly release: number,
    private readonly settings: ReadonlyMap<string, boolean> = new Map(),
  ) {}

  /** For code whose project is not known: old enough to be lenient, new enough for today's `if()`. */
  static lenient(): PolicySet {
    return new PolicySet(releaseNumber("3.10"), new Map(REFUSING.map((id) => [id, false])));
  }

  isNew(id: string): boolean {
    let isNew = this.answers.get(id);
    if (isNew === undefined) {
      isNew = this.settings.get(id) ?? releaseNumber(policySince(id) ?? "999") <= this.release;
      this.answers.set(id, isNew);
    }
    return isNew;
  }

  /** What `cmake_policy(GET)` gives. */
  status(id: string): string {
    return this.isNew(id) ? "NEW" : this.settings.has(id) ? "OLD" : "";
  }

  with(id: string, isNew: boolean): PolicySet {
    return new PolicySet(this.release, new Map(this.settings).set(id, isNew));
  }
}
