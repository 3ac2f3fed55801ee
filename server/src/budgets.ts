/**
 * Every limit, in one place. They count steps, never time, so results are the same on every
 * machine. Each says what too high and too low would cost.
 */

// Preprocessing

// Parsing and lowering

/** Parts of one initializer followed one by one. Higher slows tables; lower forgets small structs. */
export const maxInitializerParts = 32;

/** A deeper term goes into a temporary. Higher risks the stack; lower hides long conditions. */
export const maxTermDepth = 40;

/**
 * Levels of brackets, statements and operators inside one another. Chains of `else if`, of binary
 * operators and of `?:` count as one. Later passes recurse once a level, so too high overflows the
 * stack; too low rejects generated code. Clang allows 256 brackets.
 */
export const MAX_SYNTAX_NESTING = 400;

/**
 * Tokens looked at to tell whether a line starts a function, and declarations searched for the head
 * of a K&R definition. Too high makes odd input quadratic; too low misses a long parameter list.
 */
export const MAX_FUNCTION_HEAD_LENGTH = 400;

/**
 * Undeclared words looked past to find a declaration's type, as in `API NORETURN void die()`. Too
 * high makes a long run of words quadratic; too low rejects a heavily annotated declaration.
 */
export const MAX_UNKNOWN_KEYWORDS = 16;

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

/** Entries of a database that are tried or complained of before the rest are taken to be alike. */
export const maxReportedEntries = 20;

// Features
