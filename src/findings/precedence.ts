import { type Finding, isDoubtful, type Severity } from "../core/findings.js";

/** When two rules see one mistake, the one further left in a row reports it. Rules that share a cell are equals. */
const ORDER: readonly (readonly string[])[] = [
  ["missing-generated", "source-property-in-other-directory"],
  ["pre-build-generates-source target-named-like-output", "dependency-cycle"],
  ["target-named-like-output", "duplicate-output"],
  [
    "output-path-mismatch",
    "relative-output output-in-source-tree in-source-build-overwrites-input always-run-rule-runs-twice",
  ],
  ["forbidden", "output-in-source-tree"],
  ["script-variable-mismatch", "relative-input-path missing-input-dependency"],
  ["misspelled-variable", "install-outside-prefix", "second-configure-differs"],
  [
    "hardcoded-target-path hardcoded-build-directory misspelled-variable notfound-value-used output-path-mismatch",
    "install-missing-file",
  ],
  ["setting-after-use", "static-library-not-pic"],
  ["unknown-target misspelled-target misspelled-variable", "header-not-on-include-path"],
  ["depfile-mismatch", "included-file-not-in-depends"],
  ["glob-generated-sources", "no-linker-language invalid-arguments glob-without-configure-depends"],
  ["no-linker-language", "source-language-not-enabled"],
  ["dependency-not-a-target build-event-target genex-in-output", "unknown-target", "invalid-arguments"],
  ["build-event-target genex-in-output", "feature-newer-than-minimum", "ignored-argument"],
  ["feature-newer-than-minimum", "script-variable-mismatch"],
  ["feature-newer-than-minimum", "unknown-command"],
  // Raising the minimum does not repair a call that the newest CMake refuses.
  ["invalid-arguments", "ignored-argument", "script-variable-mismatch"],
  ["make-syntax", "genex-malformed output-path-mismatch missing-verbatim"],
  ["genex-malformed genex-at-configure-time", "shell-syntax-without-shell", "shell-redirection quoted-list"],
  ["genex-malformed", "genex-constant-condition"],
  ["missing-verbatim", "quoted-list"],
  ["wrong-cmake-executable", "misspelled-variable"],
  ["misspelled-variable wrong-cmake-executable script-variable-mismatch", "unset-variable"],
  ["wrong-output-directory", "hardcoded-target-path"],
  // A call that is misread has effects that its author never meant.
  [
    "ignored-argument shell-syntax-without-shell script-variable-mismatch misspelled-variable",
    "output-path-mismatch output-directory-missing",
  ],
  ["ignored-argument", "missing-dependency-file missing-input-dependency"],
  ["notfound-value-used", "missing-source missing-dependency-file"],
  ["dependency-not-a-target", "generated-header-not-ordered"],
  ["pre-build-generates-source", "stale-build-event-copy"],
  ["output-path-mismatch pre-build-generates-source", "rebuilds-every-time"],
  ["rebuilds-every-time", "custom-target-as-file-rule"],
];

/** It yields to any error or warning about the same output. */
const LAST_RESORT = "unused-output";

interface Ranked {
  readonly id: string;
  readonly severity: Severity;
}

let pairs: ReadonlySet<string> | undefined;

function* pairsIn(row: readonly string[]): Generator<string> {
  for (const [at, cell] of row.entries()) {
    const losers = row.slice(at + 1).flatMap((later) => later.split(" "));
    for (const winner of cell.split(" ")) yield* losers.map((loser) => `${winner}>${loser}`);
  }
}

export function outranks(winner: Ranked, loser: Ranked): boolean {
  if (loser.id === LAST_RESORT) return winner.id !== LAST_RESORT && winner.severity !== "note";
  pairs ??= new Set(ORDER.flatMap((row) => [...pairsIn(row)]));
  return pairs.has(`${winner.id}>${loser.id}`);
}

/** Every id that the order names. */
export function rankedRules(): Set<string> {
  return new Set([LAST_RESORT, ...ORDER.flat().flatMap((cell) => cell.split(" "))]);
}

/**
 * Keeps the claims that no rule of higher rank shares a key with. A claim `holds` keys, and `yieldsOn` keys. A doubtful
 * claim outranks only doubtful ones.
 */
export function dropOutranked<Claim extends { readonly rule: Ranked } & Pick<Finding, "doubts">>(
  claims: readonly Claim[],
  holds: (claim: Claim) => readonly unknown[],
  yieldsOn: (claim: Claim) => readonly unknown[],
): Claim[] {
  const [certain, all] = [new Map<unknown, Set<Ranked>>(), new Map<unknown, Set<Ranked>>()];
  for (const claim of claims) {
    for (const key of holds(claim)) {
      for (const holders of isDoubtful(claim) ? [all] : [all, certain])
        holders.set(key, (holders.get(key) ?? new Set<Ranked>()).add(claim.rule));
    }
  }
  return claims.filter((claim) => {
    const holders = isDoubtful(claim) ? all : certain;
    return !yieldsOn(claim).some((key) => [...(holders.get(key) ?? [])].some((rule) => outranks(rule, claim.rule)));
  });
}
