/** What a CMake file can be for. The setting `roles` takes the same words. */
export const ROLES = ["own", "toolchain", "copy", "unused", "template"] as const;

export type RoleKind = (typeof ROLES)[number];

export interface Role {
  readonly kind: RoleKind;
  /** Ordinary text: a sentence that says why. */
  readonly reason: string;
  /** The signs are weak, and the project runs the file. */
  readonly isGuess?: true;
}
