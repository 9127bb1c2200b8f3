import type { Argument } from "../../model/call.js";

export interface Section {
  /** None for the arguments before the first keyword. */
  readonly keyword: Argument | undefined;
  readonly values: Argument[];
}

/** A call's arguments, cut at each keyword. */
export class Sections {
  readonly all: Section[] = [];
  readonly leading: Argument[] = [];

  constructor(args: readonly Argument[], keywords: ReadonlySet<string>) {
    let section: Section = { keyword: undefined, values: this.leading };
    this.all.push(section);
    for (const argument of args) {
      if (keywords.has(argument.value)) {
        section = { keyword: argument, values: [] };
        this.all.push(section);
      } else section.values.push(argument);
    }
  }

  has(keyword: string): boolean {
    return this.all.some((section) => section.keyword?.value === keyword);
  }

  /** What follows the keyword, wherever it stands. */
  values(keyword: string): Argument[] {
    return this.all.flatMap((section) => (section.keyword?.value === keyword ? section.values : []));
  }

  /** For a keyword that takes one value: the last counts, and an empty one is none. */
  value(keyword: string): Argument | undefined {
    const last = this.values(keyword).at(-1);
    return last?.value ? last : undefined;
  }
}
