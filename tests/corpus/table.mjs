/** A Markdown table whose columns line up in a terminal. The first row is the header. */
export function markdownTable(rows) {
  const [header, ...body] = rows.map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...rows.map((row) => String(row[column]).length)));
  return [header, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
