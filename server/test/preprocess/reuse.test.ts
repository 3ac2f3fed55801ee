import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Project } from './run';

const header = `#ifndef LIST_H
#define LIST_H
#define TWICE(x) ((x) + (x))
struct list { int size; };
int cells[WIDTH];
#endif
`;

const main = `#define WIDTH 4
#include "list.h"
#include "list.h"
int first(int a) {
  return TWICE(a); /* double */
}
#if WIDTH > 2
int second(void) {
  report(__LINE__, "a\\
b");
  return WIDTH + __COUNTER__;
}
#else
#pragma pack(1)
#endif
struct last { int line[__LINE__ + __COUNTER__]; };
int third;
`;

/** The first words of each run that the change made afresh. */
function redone(change: (project: Project) => string | void) {
  const project = new Project({ 'main.c': main, 'list.h': header });
  const options = { hidesLineArguments: true };
  const before = new Set(project.run('main.c', options).runs);
  const after = project.run(change(project) ?? 'main.c', options).runs;
  return after.filter((run) => !before.has(run)).map(({ tokens }) => tokens[1].text);
}

const replacing = (from: string, to: string) => (project: Project) =>
  project.write('main.c', main.replace(from, to));

test('an edit reads only its own declaration again', () => {
  expect(redone(replacing('TWICE(a)', 'a'))).toEqual(['first']);
});

test('a new line redoes only what holds a line number', () => {
  expect(redone(replacing('TWICE(a)', '\n a'))).toEqual(['first', 'last']);
});

test('an edited macro redoes what uses it', () => {
  expect(redone(replacing('WIDTH 4', 'WIDTH 5'))).toEqual(['cells', 'second']);
});

test('what lies between two edits is kept', () => {
  const text = main.replace('first', 'renamed').replace('third', 'other');
  expect(redone((project) => project.write('main.c', text))).toEqual(['renamed', 'other']);
});

test('a header is shared by files whose macros agree on it', () => {
  const including = (width: number) => (project: Project) => {
    project.write('other.c', `#define UNRELATED\n#define WIDTH ${width}\n#include "list.h"`);
    return 'other.c';
  };
  expect(redone(including(4))).toEqual([]);
  expect(redone(including(8))).toEqual(['cells']);
});

function snapshot({ tokens, notices }: ReturnType<Project['run']>) {
  return [
    ...tokens.map((t) => [t.text, t.file.path, t.start, t.end, t.macro?.end, t.packing].join()),
    ...notices.map((n) => [n.message, n.file.path, n.start, n.end].join()),
  ];
}

test('after any edits, and any cancelled runs, the result is that of a fresh start', () => {
  const insertions = [
    '',
    '\n',
    '\r',
    '\\',
    '/*',
    '*/',
    '"',
    '(',
    ')',
    '{',
    '}',
    ';',
    'TWICE',
    '\n#endif\n',
    '\n#if 0\n',
    '\n#undef WIDTH\n',
    '\n#define int long\n',
  ];
  const edit = fc.record({
    name: fc.constantFrom('main.c', 'main.c', 'list.h'),
    at: fc.nat(),
    length: fc.constantFrom(0, 0, 1, 3, 60),
    text: fc.constantFrom(...insertions),
    movedTo: fc.option(fc.nat()),
    cancelAfter: fc.nat(3),
  });
  const property = fc.property(fc.array(edit, { maxLength: 12 }), fc.boolean(), (edits, hides) => {
    const options = { hidesLineArguments: hides };
    const texts = { 'main.c': main, 'list.h': header };
    const project = new Project(texts);
    project.run('main.c', options);
    for (const { name, at, length, text, movedTo, cancelAfter } of edits) {
      const start = at % (texts[name].length + 1);
      const cut = texts[name].slice(start, start + length);
      const rest = texts[name].slice(0, start) + text + texts[name].slice(start + length);
      const target = (movedTo ?? 0) % (rest.length + 1);
      texts[name] = movedTo === null ? rest : rest.slice(0, target) + cut + rest.slice(target);
      project.write(name, texts[name]);
      runCancelled(project, options, cancelAfter);
      const fresh = new Project(texts).run('main.c', options);
      expect(snapshot(project.run('main.c', options))).toEqual(snapshot(fresh));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

function runCancelled(project: Project, options, pieces: number) {
  const cancelled = new Error('cancelled');
  try {
    project.run('main.c', options, () => {
      if (pieces-- === 0) throw cancelled;
    });
  } catch (error) {
    if (error !== cancelled) throw error;
  }
}
