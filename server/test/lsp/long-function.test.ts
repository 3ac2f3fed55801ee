import { expect, test } from 'vitest';
import { Client } from './client';

const long = `int get(int);
int run(int n) {
  int above;
  above = get(0);
${'  n += get(n);\n'.repeat(800)}  /* here */
  int below;
  below = get(1);
  return n;
}
`;

test('a long function shows its alarms first, and keeps its hints in place meanwhile', async () => {
  const client = await Client.start();
  client.open('a.c', long);
  const { textDocument, position } = client.at('a.c', '|/* here */');
  client.tell('feasible/visible', { textDocument, ranges: [{ start: position, end: position }] });
  await client.reports('a.c', 'dead-store', 'dead-store');

  client.edit('a.c', '/* here */', 'int unset, spare;\n  n += unset;\n  spare = get(2);');
  const shown = async () =>
    (await client.diagnostics('a.c')).map(({ code, range }) => `${code} ${range.start.line}`);
  const { line } = position;
  const first = [`uninitialized ${line + 1}`, 'dead-store 3', `dead-store ${line + 4}`];
  expect(await shown()).toEqual(first);
  expect((await shown()).sort()).toEqual([...first, `dead-store ${line + 2}`].sort());
});
