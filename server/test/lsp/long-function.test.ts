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

test('in a long file a new alarm is sent first, and hints keep their places meanwhile', async () => {
  const client = await Client.start();
  client.open('a.c', long);
  const { position } = client.at('a.c', '|/* here */');
  await client.reports('a.c', 'dead-store', 'dead-store');

  client.edit('a.c', '/* here */', 'int unset, spare;\n  n += unset;\n  spare = get(2);');
  const shown = async () =>
    (await client.diagnostics('a.c')).map(({ code, range }) => `${code} ${range.start.line}`);
  const { line } = position;
  const first = [`uninitialized ${line + 1}`, 'dead-store 3', `dead-store ${line + 4}`];
  expect(await shown()).toEqual(first);
  expect((await shown()).sort()).toEqual([...first, `dead-store ${line + 2}`].sort());
});
