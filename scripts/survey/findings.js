// Questions on the findings of a JSON report.

export function failsRun({ severity }) {
  return severity !== "note";
}

/** Its own place and the related ones. A finding in generated code also stands at the calls that ran that code. */
export function placesOf({ location, related, callStack }) {
  const calls = location.path.startsWith("<build>/") ? callStack : [];
  return [location, ...[...related, ...calls].map((label) => label.location)];
}

export function isWithin({ path, startLine }, { file, first, last }) {
  return path === file && startLine >= first && startLine <= last;
}

const distinct = (items) => [...new Set(items)].sort();

/** The most that a user sees of some findings: `reported`, `note`, `doubtful` or `silent`, with rules and doubt codes. */
export function outcomeOf(findings) {
  const groups = {
    reported: findings.filter(failsRun),
    note: findings.filter(({ doubtful }) => !doubtful),
    doubtful: findings,
  };
  const [outcome, seen] = Object.entries(groups).find(([, group]) => group.length > 0) ?? ["silent", []];
  const codes = distinct(seen.flatMap(({ doubts = [] }) => doubts.map(({ code }) => code)));
  return { outcome, rules: distinct(seen.map(({ rule }) => rule)), codes };
}

export function describeOutcome({ outcome, codes }) {
  return codes.length > 0 ? `${outcome} (${codes.join(", ")})` : outcome;
}

/** The message and its conditions, on one line. */
export function textOf({ message, conditions }) {
  return [message, ...conditions.map((condition) => `[${condition}]`)].join(" ").replace(/\s/g, " ");
}
