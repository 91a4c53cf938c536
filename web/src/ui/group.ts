/** Rows by their group, in the order in which the groups first appear. */
export function groupBy<T extends { readonly group: string }>(rows: readonly T[]): [string, T[]][] {
  return [...new Set(rows.map(({ group }) => group))].map((name) => [name, rows.filter(({ group }) => group === name)]);
}
