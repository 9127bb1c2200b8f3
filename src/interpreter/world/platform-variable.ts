/** A variable that CMake defines on some machine. It has no value where this machine leaves it unset. */
export interface PlatformVariable {
  readonly value: string | undefined;
  readonly topics: number;
}
