/** Ends the parse of a file. */
export class ParseProblem extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
    /** Outside any argument list, which is where the text of a template shows. */
    readonly isBetweenCommands = false,
  ) {
    super(message);
  }
}
