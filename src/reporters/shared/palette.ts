import { Chalk } from "chalk";
import type { Severity } from "../../core/findings.js";

export type Paint = (text: string) => string;
export type Palette = Readonly<Record<Severity | "strong" | "faint" | "good", Paint>>;

export function paletteFor(color: boolean): Palette {
  const chalk = new Chalk({ level: color ? 1 : 0 });
  return {
    error: chalk.bold.red,
    warning: chalk.bold.yellow,
    note: chalk.bold.cyan,
    strong: chalk.bold,
    faint: chalk.dim,
    good: chalk.bold.green,
  };
}
