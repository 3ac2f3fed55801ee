/** Indents lines by their braces, and drops empty ones. */
export function layOut(text: string): string {
  let depth = 0;
  let hangs = false;
  let result = '';
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trim())) {
    if (!line) continue;
    const outdent = line.startsWith('}') || line.endsWith(':');
    result += `${'  '.repeat(Math.max(0, depth + Number(hangs) - Number(outdent)))}${line}\n`;
    depth += line.split('{').length - line.split('}').length;
    hangs = line.endsWith(')');
  }
  return result;
}
