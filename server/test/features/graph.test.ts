import { expect, test } from 'vitest';
import { analysisNames } from '../../src/features/dataflow-table';
import { graphOf } from '../../src/features/graph/dot';
import { svgOf } from '../../src/features/graph/svg';
import { openText } from '../fixtures/open';

const example = `void print(const char *, int);
void f(int a, int b) {
    int x;
    if (a)
        x = a * b;
    print("<b>&\\N]", a * b);
    if (a)
        print("", x + a * b);
    else if (b > 0 && b < 9)
        print("", a);
    for (;;) {}
}`;

async function draw(options, text = example) {
  const view = graphOf((await openText(text)).functions[0], options);
  if (!view) throw new Error('There is no graph.');
  return { ...view, svg: await svgOf(view.dot) };
}

test('every node that can be clicked is in the picture, and leads to its line', async () => {
  const { nodes, svg } = await draw({});
  for (const id of Object.keys(nodes)) expect(svg).toContain(`<g id="${id}"`);
  const lines = Object.values(nodes).map(({ start }) => start.line + 1);
  expect(lines).toEqual(expect.arrayContaining([2, 5, 6, 8]));
});

test('each test of a condition is drawn once', async () => {
  const { dot } = await draw({});
  expect([...dot.matchAll(/>(\d+) {2}([^<]*)\?</g)].map(([, line]) => line).sort()).toEqual([
    '4',
    '7',
    '9',
    '9',
  ]);
  expect(dot).not.toContain('&#38;&#38;');
});

test("the user's code stays text", async () => {
  const { svg } = await draw({});
  expect(svg).toContain('&quot;&lt;b&gt;&amp;\\N]&quot;');
});

test('all segments are marked, or the chosen one with its way', async () => {
  const count = (dot: string, name: string) => dot.split(`segment-${name}"`).length - 1;
  const [all, one] = [await draw({}), await draw({ segment: 0 })];
  expect(['start', 'way', 'end'].map((name) => count(all.dot, name))).toEqual([2, 0, 2]);
  expect(['start', 'way', 'end'].map((name) => count(one.dot, name))).toEqual([1, 1, 1]);
});

test('a themed graph leaves colours to the style sheet', async () => {
  expect((await draw({})).dot).toContain('color="#');
  expect((await draw({ themed: true })).dot).not.toContain('color="#');
});

test.each(analysisNames)('the values of %s stand side by side', async (analysis) => {
  expect((await draw({ analysis })).svg).toMatch(/>plain<.*>refined</s);
});

const steps = Array.from({ length: 60 }, (_, index) => `if (get() == ${index}) goto out; n++;`);
const long = `int get(void);\nint f(int n) {\n${steps.join('\n')}\nout:\nreturn n;\n}`;

test('a large graph cuts its long arrows, and says where they lead', async () => {
  const { dot, nodes } = await draw({}, long);
  const notes = [...dot.matchAll(/^ {2}(block\d+)_to\d+ \[.*label=< (.*)>\];$/gm)];
  expect(notes.length).toBeGreaterThan(40);
  for (const [, id, label] of notes) {
    expect([label, nodes[id].start.line + 1]).toEqual(['to line 64', 64]);
  }
  expect(dot).toMatch(/label=< from lines 3, 4, 5, .* and \d+ more>/);
});

test('long values show what differs, and count what does not', async () => {
  const writes = 'if (get()) x = 2;\n'.repeat(8);
  const text = `int get(void);\nint f(int a) {\nint x;\nif (a) x = 1;\n${writes}if (a) return x;\nreturn 0; }`;
  const { dot } = await draw({ analysis: 'reaching-definitions' }, text);
  expect(dot).toMatch(/<B>unset; 9 in both<\/B>.*?<B>9 in both<\/B>/);
  expect(dot).toMatch(/unset, line 4, line 5, line 6 and \d more.*?the same/);
});
