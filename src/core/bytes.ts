/**
 * CMake handles text as bytes, and so does everything below the reporters: a byte string has one code unit for each
 * byte. Code units above 255 are holes (see holes.ts).
 */
const NON_ASCII = /[\u0080-\uffff]/;

/** The UTF-8 bytes of ordinary text, such as a file name or a -D value. */
export function toBytes(text: string): string {
  return NON_ASCII.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

/** Ordinary text from bytes that hold no holes. What is not UTF-8 becomes U+FFFD. */
export function fromBytes(bytes: string): string {
  return NON_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString("utf8") : bytes;
}

export function upperCase(bytes: string): string {
  return NON_ASCII.test(bytes) ? bytes.replace(/[a-z]+/g, (run) => run.toUpperCase()) : bytes.toUpperCase();
}

export function lowerCase(bytes: string): string {
  return NON_ASCII.test(bytes) ? bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : bytes.toLowerCase();
}

/** An order that does not depend on the locale. */
export function compareBytes(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export const BYTE_ORDER_MARK = "\xef\xbb\xbf";
