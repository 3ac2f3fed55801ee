import { expect, test } from 'vitest';
import { OWN_HEADER_FOLDER } from '../../src/preprocess/own-headers/own-headers';
import { preprocess, Project } from './run';

test('quotes look beside the includer first, and angles only in the folders', () => {
  const project = new Project({
    'src/main.c': '#include "a.h"\n#include <a.h>\n#include "q.h"\n#include <q.h>',
    'src/a.h': 'beside',
    'include/a.h': 'folder',
    'quoted/q.h': 'quoted',
  });
  const options = { includeFolders: ['/include'], quoteFolders: ['/quoted'] };
  expect(project.run('src/main.c', options)).toMatchObject({
    text: 'beside folder quoted',
    notices: [{ kind: 'missing-header', header: 'q.h', message: 'Cannot find the header q.h.' }],
  });
});

test('#include_next goes on after the folder that the file came from', () => {
  const ask = '#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif\n__INCLUDE_LEVEL__';
  const project = new Project({
    'main.c': '#include <a.h>',
    'x/a.h': `x\n${ask}`,
    'z/a.h': `z\n${ask}`,
  });
  expect(project.run('main.c', { includeFolders: ['/x', '/y', '/z'] }).text).toBe('x z 2 1');
});

test('a macro may name the header, and a name may hold anything', () => {
  const project = new Project({
    'main.c':
      '#define H(n) <n.h>\n#define Q "b.h"\n#include H(a)\n#include Q\n#include <it\'s//c.h>',
    'a.h': 'a',
    'b.h': 'b',
    "it's/c.h": 'c',
  });
  expect(project.run('main.c', { includeFolders: ['/'] }).text).toBe('a b c');
});

test('#pragma once and #import hold for every path to a file', () => {
  const project = new Project({
    'main.c': '#include "a.h"\n#include "link/a.h"\n#import "b.h"\n#include "b.h"',
    'a.h': '#pragma once\na',
    'link/a.h': '#pragma once\na',
    'b.h': 'b',
  });
  expect(project.run().text).toBe('a b');
  expect(project.run().text).toBe('a b');
});

test('-imacros gives its macros only, and -include its tokens too', () => {
  const project = new Project({
    'main.c': 'A B',
    'a.h': '#define A 1\na',
    'b.h': '#define B A\nb',
  });
  const options = { macroIncludes: ['/a.h'], forcedIncludes: ['b.h'] };
  expect(project.run('main.c', options).text).toBe('b 1 1');
});

test('#embed lists bytes', () => {
  const project = new Project({
    'main.c': `#embed "d" limit(1 + 1) prefix([) __suffix__(])
#embed "empty" if_empty(none) prefix(no)
#if __has_embed("d") == 1 && __has_embed("empty") == 2 && !__has_embed("x") && !__has_embed("d" a::b)
known
#endif`,
    d: 'ABC',
    empty: '',
  });
  expect(project.run()).toMatchObject({ text: '[ 65 , 66 ] none known', messages: [] });
});

test('a missing header leaves a gap inside braces only', () => {
  const { tokens } = preprocess('#include "a.h"\nenum {\n#include "a.def"\nLAST };');
  expect(tokens.map(({ kind }) => kind).indexOf('other')).toBe(2);
});

test('our own headers come last', () => {
  const project = new Project({
    'main.c': '#include <stdbool.h>\n#include <iso646.h>\ntrue and',
    'i/iso646.h': '',
  });
  expect(project.run('main.c', { includeFolders: ['/i', OWN_HEADER_FOLDER] }).text).toBe('1 and');
});
