import { show } from "../../core/display.js";
import { LONGEST_TRACED_VALUE, type VariableAccess } from "../../model/trace.js";
import type { CommandNode } from "../../parser/syntax.js";
import { type LintLocation, toLocation } from "../shared/location.js";
import { shorten } from "../shared/wording.js";

const LONGEST_VALUE = LONGEST_TRACED_VALUE / 2;

export interface ValueFacts {
  /** `null` where the variable is not defined. What cannot be known is spelled as a reference. */
  readonly value: string | null;
  readonly setAt: LintLocation[];
  readonly configurations: string[];
}

export interface VariableFacts {
  readonly name: string;
  readonly values: readonly ValueFacts[];
}

/** Gathers the values of one variable from one configuration after another. */
export class Values {
  private readonly byValue = new Map<string | undefined, { setters: Set<CommandNode>; configurations: Set<string> }>();

  add({ value, setters }: VariableAccess, configuration: string): void {
    const known = this.byValue.get(value) ?? { setters: new Set(), configurations: new Set() };
    this.byValue.set(value, known);
    for (const setter of setters) known.setters.add(setter);
    known.configurations.add(configuration);
  }

  setters(): CommandNode[] {
    return [...new Set([...this.byValue.values()].flatMap(({ setters }) => [...setters]))];
  }

  /** Call it inside the context of the analysis. */
  facts(): ValueFacts[] {
    return Array.from(this.byValue, ([value, { setters, configurations }]) => ({
      value: value === undefined ? null : shorten(show(value), LONGEST_VALUE),
      setAt: Array.from(setters, toLocation),
      configurations: [...configurations],
    }));
  }
}
