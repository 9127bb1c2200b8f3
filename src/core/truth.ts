/** An answer that the model may not have. */
export type Answer = "yes" | "no" | "unknown";

const ON = /^(?:1|ON|YES|TRUE|Y)$/i;
const OFF = /^(?:|0|OFF|NO|FALSE|N|IGNORE)$/i;

/** Whether CMake reads a property or an option as switched on. */
export function isOn(value: string | undefined): boolean {
  return value !== undefined && value.length <= 4 && ON.test(value);
}

export function isNotFound(value: string): boolean {
  return value === "NOTFOUND" || value.endsWith("-NOTFOUND");
}

/** Whether `if(variable)` is false for this value. Not the opposite of `isOn`: most values are neither. */
export function isOff(value: string | undefined): boolean {
  return value === undefined || (value.length <= 6 ? OFF.test(value) : isNotFound(value));
}
