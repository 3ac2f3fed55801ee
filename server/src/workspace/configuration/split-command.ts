/**
 * Splits a command as a POSIX shell does, with no expansion: quotes of both kinds group, and a
 * backslash takes the next character as it is.
 */
export function splitPosixCommand(command: string): string[] {
  const words = command.match(/(?:\\[^]|'[^']*'?|"(?:\\[^]|[^"\\])*"?|[^\s\\'"]+)+/g) ?? [];
  return words.filter((word) => !/^(\\\r?\n?)+$/.test(word)).map(unquotePosix);
}

function unquotePosix(word: string): string {
  const quoting = /\\([^])|'([^']*)'?|"((?:\\[^]|[^"\\])*)"?/g;
  return word.replace(quoting, (_, escaped?: string, single?: string, double?: string) => {
    if (escaped !== undefined) return escaped === '\n' ? '' : escaped;
    return single ?? (double ?? '').replace(/\\(["\\$`])/g, '$1');
  });
}

/**
 * Splits a command as Microsoft's C runtime does. Backslashes are plain characters unless a double
 * quote follows them: then each pair is one backslash, and one left over escapes the quote.
 */
export function splitWindowsCommand(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  let justClosed = false;
  for (const [piece, backslashes] of command.matchAll(/(\\*)"|\\+|\s+|[^\s\\"]+/g)) {
    const wasJustClosed: boolean = justClosed;
    justClosed = false;
    if (backslashes === undefined) {
      const separates = !quoted && /^\s/.test(piece);
      if (separates && word !== undefined) words.push(word);
      word = separates ? undefined : (word ?? '') + piece;
      continue;
    }
    word = (word ?? '') + '\\'.repeat(backslashes.length >> 1);
    if (backslashes.length % 2 === 1) {
      word += '"';
      continue;
    }
    // Two quotes in a row inside quotes stand for one.
    if (wasJustClosed && backslashes === '') word += '"';
    justClosed = quoted;
    quoted = !quoted;
  }
  if (word !== undefined) words.push(word);
  return words;
}
