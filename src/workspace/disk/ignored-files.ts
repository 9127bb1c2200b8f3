import type { FileSystem } from "../../core/file-system.js";
import { isWithin, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { type IgnoreRules, isIgnored, rulesInside } from "./git-ignore.js";
import type { Checkout, Repository } from "./repository.js";

/** Who decides what is ignored in a folder: git, or where it gives no answer the patterns. */
interface Judge {
  readonly repository?: Repository | undefined;
  readonly rules?: IgnoreRules | undefined;
}

/** Tells which of the files on a disk git ignores. Their paths must have no links in them. */
export class IgnoredFiles {
  private readonly judges = new Map<string, Judge | "ignored">();

  constructor(
    private readonly files: FileSystem,
    private readonly checkout: Checkout,
  ) {}

  has(path: string, isFolder = false): boolean {
    if (path === SOURCE_ROOT || !isWithin(path, SOURCE_ROOT)) return false;
    const judge = this.judgeIn(parentOf(path));
    return judge === "ignored" || (judge.repository?.ignores(path) ?? isIgnored(judge.rules, path, isFolder));
  }

  /** Patterns alone cannot tell that a file was added in spite of them. */
  isAnsweredByGit(path: string): boolean {
    for (let folder = parentOf(path); isWithin(folder, SOURCE_ROOT); folder = parentOf(folder)) {
      const judge = this.judgeIn(folder);
      if (judge !== "ignored") return judge.repository?.ignores(path) !== undefined;
    }
    return false;
  }

  private judgeIn(folder: string): Judge | "ignored" {
    const judge = this.judges.get(folder) ?? (this.has(folder, true) ? "ignored" : this.newJudge(folder));
    this.judges.set(folder, judge);
    return judge;
  }

  private newJudge(folder: string): Judge {
    const above = folder === SOURCE_ROOT ? "ignored" : this.judgeIn(parentOf(folder));
    const { repository: around, rules }: Judge = above === "ignored" ? {} : above;
    const own = this.checkout.repositoryAt(folder);
    const repository = own && around?.tracks(folder) !== "files" ? own : around;
    if (repository?.ignores(folder) !== undefined) return { repository };
    return { repository, rules: rulesInside(this.files, folder, own ? undefined : rules) };
  }
}
