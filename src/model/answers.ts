import { answeredOnce, type Model } from "./model.js";

/** Makes a question that is answered once for each subject of a model, such as a target, a step or a path. */
export function answeredPer<Subject, Result>(
  answer: (model: Model, subject: Subject) => Result,
): (model: Model, subject: Subject) => Result {
  const answersOf = answeredOnce((_: Model) => new Map<Subject, Result>());
  return (model, subject) => {
    const answers = answersOf(model);
    const known = answers.get(subject);
    if (known !== undefined || answers.has(subject)) return known as Result;
    const result = answer(model, subject);
    answers.set(subject, result);
    return result;
  };
}
