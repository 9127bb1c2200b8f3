import type { Severity } from "../../core/findings.js";

export interface ReportOptions {
  readonly color: boolean;
  /** Shows every finding in full, however long the report. */
  readonly unfold: boolean;
  /** Shows every note in full, however many there are. */
  readonly showsNotes?: boolean;
  readonly version: string;
  readonly failOn: Severity | "never";
  /** The virtual folder from which text spells its paths. The other formats always start at the repository root. */
  readonly workingDirectory?: string | undefined;
}
