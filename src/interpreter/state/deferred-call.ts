/** Something that waits for the end of a directory. */
export interface DeferredCall {
  /** None once it has started or was cancelled, and for what `subdirs` leaves. */
  id?: string | undefined;
  /** What GET_CALL tells. */
  readonly words?: readonly string[];
  perform(): void;
}
