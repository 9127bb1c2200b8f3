import { PER_COMMAND, spend } from "../core/effort.js";
import type { ListFile } from "../parser/syntax.js";
import type { Model } from "./model.js";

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

/** The same for a question about the files of the checkout, whose answer serves all configurations of one root. */
export function answeredPerRoot<Result>(answer: (model: Model) => Result): (model: Model) => Result {
  const answersOf = answeredFromText(() => new Map<string, Result>());
  return (model) => {
    const [answers, { root }] = [answersOf(model), model.configuration];
    if (!answers.has(root)) answers.set(root, answer(model));
    return answers.get(root) as Result;
  };
}

let slots = 0;

/** A place of its own in `Model.answers`. */
function newSlot(): number {
  return slots++;
}

/** Makes a question that is answered once for each key, such as a model or a step. */
export function answeredOnce<Key extends object, Result>(answer: (key: Key) => Result): (key: Key) => Result {
  const slot = newSlot();
  // Weak maps burden the garbage collector, so they serve only the keys that are no models.
  let others: WeakMap<Key, Result> | undefined;
  return (key) => {
    const { answers } = key as Partial<Model>;
    if (answers) {
      if (answers[slot] === undefined && !(slot in answers)) answers[slot] = answer(key);
      return answers[slot] as Result;
    }
    others ??= new WeakMap();
    const known = others.get(key);
    if (known !== undefined || others.has(key)) return known as Result;
    const result = answer(key);
    others.set(key, result);
    return result;
  };
}
