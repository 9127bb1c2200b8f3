import { PER_COMMAND, spend } from "../core/effort.js";
import type { ListFile } from "../parser/syntax.js";
import { answeredOnce, type Model, newSlot } from "./model.js";

/** Makes a question that is answered once for each subject of a model, such as a target, a step or a path. */
export function answeredPer<Subject, Result>(
  answer: (model: Model, subject: Subject) => Result,
): (model: Model, subject: Subject) => Result {
  const slot = newSlot();
  return (model, subject) => {
    model.answers[slot] ??= new Map();
    const answers = model.answers[slot] as Map<Subject, Result>;
    const known = answers.get(subject);
    if (known !== undefined || answers.has(subject)) return known as Result;
    spend(1 / PER_COMMAND.elements);
    const result = answer(model, subject);
    answers.set(subject, result);
    return result;
  };
}

/** Makes a question about the project's text alone, whose answer serves all configurations. */
export function answeredFromText<Result>(answer: (listFiles: readonly ListFile[]) => Result): (model: Model) => Result {
  const answerFor = answeredOnce(answer);
  return ({ listFiles }) => answerFor(listFiles);
}
