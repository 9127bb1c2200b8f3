/** The user asked for something that cannot be done. The message is one line that names the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}
