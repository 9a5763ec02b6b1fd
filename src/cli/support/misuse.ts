/** A fault in how the command was called or the project is set up. It is shown as one line, with no stack trace. */
export class Misuse extends Error {}

/** What went wrong, on one line, without the places in other people's code that some errors list. */
export function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return text
    .replace(/\n(?:Require stack:|\s+at )[^]*/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The `ENOENT` of a system error, and the like. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
