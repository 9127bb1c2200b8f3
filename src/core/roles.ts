/** What a CMake file can be for. The setting `roles` takes the same words. */
export const ROLES = ["own", "toolchain", "copy", "unused", "template"] as const;

export type RoleKind = (typeof ROLES)[number];

export interface Role {
  readonly kind: RoleKind;
  /** Ordinary text: a sentence that says why. */
  readonly reason: string;
  /** The user has said so. */
  readonly isSet?: true;
  /** The signs are weak, and the project runs the file. */
  readonly isGuess?: true;
}

const THIRD_PARTY = "(?:third|3rd)[-_]?part(?:y|ies)(?:[-_]?[a-z]+)?";
export const THIRD_PARTY_FOLDER = new RegExp(`/[._]?${THIRD_PARTY}(?:/|$)`, "i");
/** Projects also keep their own ports and wrappers under the later names. */
export const VENDOR_FOLDER = new RegExp(
  `/[._]?(?:${THIRD_PARTY}|vendor(?:ed)?|extern(?:als?)?|deps|dependencies)(?:/|$)`,
  "i",
);
