/**
 * Every limit, in one place. They count steps, never time, so results are the same on every
 * machine. Each says what too high and too low would cost.
 */

// Preprocessing

// Parsing and lowering

// Detection

// Solving

// Across functions

// Workspace

/** SQLite's amalgamation has 9 MB. Higher lets a stray data file use up the memory. */
export const maxSourceFileBytes = 64 * 2 ** 20;

/** Chromium's compilation database has some 300 MB. No string can be much longer than this. */
export const maxConfigurationFileBytes = 500 * 2 ** 20;

/** Entries seen when looking for a workspace's headers. Higher stalls on a home folder. */
export const maxIndexedEntries = 200_000;

/** Files read to find one that includes a header. Higher delays opening an unused header. */
export const maxIncluderCandidates = 2_000;

/** `@file` arguments read for one command. Real ones have a few; this ends a cycle of them. */
export const maxResponseFiles = 64;

// Features
