import { addTo } from "../../core/graphs.js";
import { resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory, GeneratedFile } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { propertyValue } from "../../model/targets.js";
import { evaluateExpressions } from "../expressions/index.js";
import { localProducerOf, producersOf } from "./products.js";

/** The property GENERATED, set by the project itself. */
export interface HandMark {
  readonly argument: Argument;
  /** The directory that sees it. */
  readonly directory: Directory;
  /** Made under CMP0118, so other directories can see it too. */
  readonly travels: boolean;
}

export function sourceProperty(directory: Directory, path: string, name: string): string | undefined {
  return propertyValue(directory.sourceProperties.get(path), name);
}

function sharesMarks({ policies }: Pick<Directory, "policies">): boolean {
  return policies.isNew("CMP0118") || policies.isNew("CMP0163");
}

export const handMarks = answeredOnce(({ configuration }: Model): ReadonlyMap<string, readonly HandMark[]> => {
  const marks = new Map<string, HandMark[]>();
  for (const { source, subject, name } of configuration.propertyWrites) {
    if (!source || !subject || name.value !== "GENERATED") continue;
    const { directory } = source;
    if (isOff(sourceProperty(directory, source.path, "GENERATED"))) continue;
    // Marking a relative name puts it in the build tree, even if the source tree has such a file.
    const path = resolve(directory.binary, subject.value);
    const isKeyedElsewhere = directory !== subject.call.directory;
    addTo(marks, isKeyedElsewhere ? source.path : path, {
      argument: subject,
      directory,
      travels: sharesMarks(subject.call),
    });
  }
  return marks;
});

/** The results of `file(GENERATE)`, by path. */
export const lateFiles = answeredOnce((model: Model): ReadonlyMap<string, readonly GeneratedFile[]> => {
  const files = new Map<string, GeneratedFile[]>();
  for (const file of model.configuration.generatedFiles) {
    const { directory } = file.call;
    addTo(files, resolve(directory.binary, evaluateExpressions(model, file.output.value, { directory })), file);
  }
  return files;
});

/** Whether targets of this directory take the file for generated, and so do not look for it. */
export function isKnownAsGenerated(model: Model, directory: Directory, path: string): boolean {
  const marks = handMarks(model).get(path);
  const late = lateFiles(model).get(path);
  if (localProducerOf(model, directory, path) || marks?.some((mark) => mark.directory === directory)) return true;
  if (late?.some(({ call }) => call.directory === directory)) return true;
  if (late === undefined && producersOf(model, path).length === 0 && !marks?.some(({ travels }) => travels))
    return false;
  return sharesMarks(directory);
}
