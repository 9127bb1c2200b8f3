import type { Fix } from "../core/findings.js";
import type { Span } from "../core/source.js";
import type { Call, Place } from "./call.js";
import type { Demonstration } from "./demonstration.js";
import type { Harm } from "./harm.js";
import type { Premise } from "./premises.js";

/** A place that no argument stands for: a syntax error, a node that expanded to nothing, an `#include` line. */
export interface SpanPlace {
  readonly span: Span;
  readonly call: Call | undefined;
}

/** A whole call is underlined at its command's name. */
export type ReportPlace = Place | SpanPlace;

/** What a rule says of one configuration. Texts are ordinary text: pass the project's values through `quote`. */
export interface Report {
  readonly at: ReportPlace;
  readonly message: string;
  readonly help: string;
  readonly related?: readonly { readonly at: ReportPlace; readonly label: string }[];
  /**
   * The files (absolute paths) and targets (names) that the mistake is about. Two rules see one mistake where they
   * share one of these, or point at one argument, or at one call with either naming nothing here.
   */
  readonly about?: readonly string[];
  /** Where one report tells of several mistakes, a name for each. A baseline that has some does not hide the others. */
  readonly parts?: readonly string[];
  /** Where it differs from the rule's, or is known more closely. */
  readonly harm?: Partial<Harm> | undefined;
  readonly premises?: readonly Premise[];
  /** The text of the call is the mistake, whatever else is set when it runs. */
  readonly isWrongAsWritten?: boolean;
  /** Reports with one `key` have one cure. The first that the user sees stands for all; the others get `label`. */
  readonly group?: {
    readonly key: string;
    readonly label: string;
    /** The places are the ends of one mistake, as with two spellings of a name, so a comment at any covers them all. */
    readonly isOneMistake?: true;
  };
  /** How real CMake shows it, where that can be told. */
  readonly shownBy?: Demonstration | undefined;
  /** It is offered only if every occurrence of the finding, in every configuration, has the same edits. */
  readonly fix?: Fix | undefined;
}
