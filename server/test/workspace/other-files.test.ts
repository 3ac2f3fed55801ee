import { describe, expect, test } from 'vitest';
import { scratch } from './scratch';

/** Its read is of an unset variable only if `fill` is known to write nothing. */
const caller = `int fill(int *out);
int main(void) { int n; fill(&n); return n; }
`;
const idle = 'int fill(int *out) { return 0; }\n';
const working = 'int fill(int *out) { *out = 1; return 0; }\n';

describe('a call reaches another file', () => {
  test.each([
    ['directly', { 'b.c': idle }],
    [
      'through a third',
      {
        'b.c': 'int go(int *); int fill(int *p) {\n return go(p); }',
        'c.c': idle.replace('fill', 'go'),
      },
    ],
    ['past a static function of its name', { 'b.c': idle, 'c.c': `static ${working}` }],
    [
      'whose head is made by a macro',
      { 'b.c': '#define API(n) int n\nAPI(fill)(int *out) { return 0; }' },
    ],
  ])('%s', async (_, others) => {
    const project = await scratch({ 'a.c': caller, ...others }, 'wait');
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });
});

describe('a call stays unknown', () => {
  test.each([
    ['when two files define the name', { 'b.c': idle, 'c.c': working }],
    ['when the only definition is static', { 'b.c': `static ${idle}` }],
    ['when the definition is weak', { 'b.c': `__attribute__((weak)) ${idle}` }],
    ['when the file is another program', { 'b.c': `${idle}int main(void) { return 0; }` }],
    ['when the definition is switched off', { 'b.c': `#if 0\n${idle}#endif` }],
    ['when the definition does not parse', { 'b.c': 'int fill(int *out) { return 0 0; }' }],
    ['when the build leaves the file out', { 'b.c': idle, 'compile_commands.json': 'a.c' }],
  ])('%s', async (_, others) => {
    const project = await scratch({ 'a.c': caller, ...others }, 'wait');
    if ('compile_commands.json' in others) {
      const commands = [{ directory: project.root, file: 'a.c', arguments: ['cc', 'a.c'] }];
      project.save('compile_commands.json', JSON.stringify(commands));
    }
    expect(project.rules('a.c')).toEqual([]);
  });
});

describe('in the background', () => {
  async function settledProject() {
    const project = await scratch({ 'a.c': caller, 'b.c': idle }, 'background');
    project.open('a.c');
    project.editor.settle();
    return project;
  }

  test('an open file does not wait, and is stale once the summary is there', async () => {
    const project = await scratch({ 'a.c': caller, 'b.c': idle }, 'background');
    const { workspace } = project.editor;
    project.open('a.c');
    expect(project.rules('a.c')).toEqual([]);
    expect(workspace.staleFiles()).toEqual([]);

    let last;
    for (let step; (step = workspace.backgroundStep());) last = step;
    expect(last.done).toBe(last.total);
    expect(workspace.staleFiles()).toEqual([project.path('a.c')]);
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });

  test('typing keeps the summaries', async () => {
    const project = await settledProject();
    project.edit('a.c', 'return n', 'return n + 1');
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });

  test('so do opening, saving and closing a file without changing it', async () => {
    const project = await settledProject();
    project.open('b.c');
    project.save('b.c', idle);
    project.editor.close(project.path('b.c'));
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });

  test("the callee's buffer wins over the disk until it is closed", async () => {
    const project = await settledProject();
    project.editor.type(project.path('b.c'), working);
    project.editor.settle();
    expect(project.rules('a.c')).toEqual([]);
    project.editor.close(project.path('b.c'));
    project.editor.settle();
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });

  test.each([
    ['changes', 'b.c', working],
    ['is deleted', 'b.c', undefined],
    ['gets a rival', 'c.c', working],
  ])('a summary is dropped at once when its file %s', async (_, name, text) => {
    const project = await settledProject();
    project.save(name, text);
    expect(project.rules('a.c')).toEqual([]);
    project.editor.settle();
    expect(project.rules('a.c')).toEqual([]);
  });

  test('a definition that is saved later is found', async () => {
    const project = await scratch({ 'a.c': caller, 'b.c': '' }, 'background');
    project.open('a.c');
    project.editor.settle();
    project.save('b.c', idle);
    project.editor.settle();
    expect(project.rules('a.c')).toEqual(['uninitialized']);
  });
});
