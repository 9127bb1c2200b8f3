import { addTo } from "../../core/graphs.js";
import type { Span } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";

/** The inputs of `configure_file`, by its results. An edit to one makes CMake run again and rewrite the result. */
export const templatesByResult = answeredOnce(({ configuration: { fileAccesses } }: Model) => {
  const templates = new Map(
    fileAccesses.filter(({ action }) => action === "track").map(({ argument, path }) => [argument.call, path]),
  );
  const index = new Map<string, string[]>();
  for (const { action, argument, path } of fileAccesses) {
    const template = templates.get(argument.call);
    if (template !== undefined && action !== "track") addTo(index, path, template);
  }
  return index;
});

/** The line of the template from which a place in a configured file comes, if both have as many lines. */
export function lineInTemplate(model: Model, { file, start }: Span): Span | undefined {
  const path = templatesByResult(model).get(file.path)?.at(-1);
  const content = path === undefined ? undefined : model.configuration.files.read(path);
  if (path === undefined || content?.status !== "read") return undefined;
  const { text } = content;
  const lines = text.trimEnd().split("\n");
  if (lines.length !== file.text.trimEnd().split("\n").length) return undefined;
  const throughLine = lines.slice(0, file.text.slice(0, start).split("\n").length);
  const end = throughLine.join("\n").trimEnd().length;
  return { file: { path, text }, start: end - (throughLine.at(-1)?.trim().length ?? 0), end };
}
