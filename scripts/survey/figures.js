// What several measures print.

export function share(part, whole) {
  return whole === 0 ? `${part} of 0` : `${part} of ${whole} (${Math.round((100 * part) / whole)}%)`;
}

export function count(items, field, value) {
  return items.filter((item) => item[field] === value).length;
}

/** Like `Map.groupBy`, which Node 20 lacks. */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** How many of the results are reported, and where the others went. */
export function describeOutcomes(results) {
  const [reported, notes, doubtful] = ["reported", "note", "doubtful"].map((name) => count(results, "outcome", name));
  return `${share(reported, results.length)} reported, ${notes} as notes, ${doubtful} doubtful`;
}

/** For each doubt code, the true and the other findings that it holds back, and those that it holds back alone. */
export function countDoubts(results, isTrue) {
  const rows = {};
  for (const result of results) {
    const kind = isTrue(result) ? "true" : "other";
    for (const code of result.codes) {
      rows[code] ??= { true: 0, other: 0, "true, alone": 0, "other, alone": 0 };
      rows[code][kind]++;
      if (result.codes.length === 1) rows[code][`${kind}, alone`]++;
    }
  }
  return Object.fromEntries(Object.entries(rows).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function printDoubts(results, isTrue = () => true) {
  const rows = countDoubts(results, isTrue);
  if (Object.keys(rows).length === 0) return;
  console.log("held back, by doubt code:");
  console.table(rows);
}
