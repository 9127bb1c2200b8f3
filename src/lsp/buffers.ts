import { pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { toBytes } from "../core/bytes.js";
import { LimitExceeded } from "../core/limits.js";
import { parseListFile } from "../parser/list-file.js";
import type { ListFile } from "../parser/syntax.js";

interface OpenFile {
  readonly uri: string;
  readonly text: string;
  parsed?: ListFile;
}

/** The files that are open in the editor, by their paths. */
export class Buffers {
  private readonly files = new Map<string, OpenFile>();

  /** Tells whether the file was open before. */
  put(path: string, document: TextDocument): boolean {
    const wasOpen = this.files.has(path);
    this.files.set(path, { uri: document.uri, text: document.getText() });
    return wasOpen;
  }

  close(path: string): void {
    this.files.delete(path);
  }

  texts(): Map<string, string> {
    return new Map(Array.from(this.files, ([path, { text }]) => [path, text]));
  }

  /** As the editor spells it, since editors escape different characters. */
  uriOf(path: string): string {
    return this.files.get(path)?.uri ?? pathToFileURL(path).href;
  }

  haveSyntaxError(): boolean {
    return [...this.files.keys()].some((path) => this.parsed(path)?.problem);
  }

  /** Nothing for a file that is not open, or is beyond a limit. The analysis tells the user of that. */
  parsed(path: string): ListFile | undefined {
    const file = this.files.get(path);
    try {
      if (file) file.parsed ??= parseListFile({ path: toBytes(path), text: toBytes(file.text) });
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
    }
    return file?.parsed;
  }
}
