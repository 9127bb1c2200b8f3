import type { Analysis } from "../core/analysis.js";
import type { Context } from "../core/context.js";
import type { Recipe } from "../explorer/recipes.js";
import type { EarlierEntry } from "../findings/accepted.js";
import type { BaselineEntry } from "../findings/baseline.js";
import type { Settled } from "../findings/settle.js";
import type { Model } from "../model/model.js";
import type { Tracing } from "../model/trace.js";
import type { ListFile } from "../parser/syntax.js";
import type { LintRule } from "../rules/shared/lint-rule.js";
import type { Sources } from "../workspace/sources.js";

/** What the analysis of an earlier revision has left. */
export interface Earlier {
  /** They are not to be reported again. */
  readonly entries: readonly EarlierEntry[];
  readonly caveats: readonly string[];
}

export interface AnalysisOptions {
  readonly baseline?: readonly BaselineEntry[];
  readonly earlier?: Earlier | undefined;
  readonly rules?: readonly LintRule[];
  /**
   * `to-make`: every rule runs, also those that are off, and each fix is analysed in every configuration.
   * `unwanted`: no fix is analysed, so none is safe. Otherwise each is analysed where its finding showed.
   */
  readonly fixes?: "to-make" | "unwanted";
  /** It runs in the context of the analysis. */
  readonly onModel?: (model: Model, description: string) => void;
  /** Once it says yes, the analysis ends by throwing `Cancelled`. */
  readonly isCancelled?: () => boolean;
  readonly tracing?: Tracing;
  /** Syntax trees by path, which the analysis uses where their text still holds, and adds to. */
  readonly trees?: Map<string, ListFile>;
  /** Runs only this configuration, which an earlier analysis has found, and sweeps nothing. */
  readonly replay?: Recipe | undefined;
}

export type Outcome = Omit<Analysis, keyof Settled> &
  Settled & { readonly sources: Sources; readonly context: Context; readonly recipes: readonly Recipe[] };
