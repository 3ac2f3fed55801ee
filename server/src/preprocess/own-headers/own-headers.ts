/**
 * Small standard headers, for when there is no compiler to lend its own. They rest on the macros by
 * which gcc describes a target, so one set serves every target.
 *
 * A constant whose value differs among C libraries (`BUFSIZ`, `EAGAIN`) must not be guessed, or a
 * claim could rest on the guess. It is declared as an object of unknown value instead.
 */
import type { SourceFile } from '../token';
import { freestandingHeaders } from './freestanding';
import { hostedHeaders } from './hosted';

/** Stands for them in a list of include folders. */
export const OWN_HEADER_FOLDER = '<built-in>';

const headers = new Map<string, SourceFile>();
for (const [name, body] of Object.entries({ ...freestandingHeaders, ...hostedHeaders })) {
  const path = `${OWN_HEADER_FOLDER}/${name}`;
  // Each inclusion of assert.h looks at NDEBUG anew.
  headers.set(path, { path, text: name === 'assert.h' ? body : `#pragma once${body}` });
}

export function ownHeader(path: string): SourceFile | undefined {
  return headers.get(path);
}
