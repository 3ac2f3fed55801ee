/**
 * Every limit, in one place. They count steps, never time, so results are the same on every
 * machine. Each says what too high and too low would cost.
 */

// Preprocessing

/** Tokens made and read for one macro call. Higher lets a macro that doubles fill the memory. */
export const maxMacroCallSteps = 1_000_000;

/** The same for a whole translation unit; SQLite takes under a million. Higher stalls on many. */
export const maxUnitMacroSteps = 4_000_000;

/** What each call may still take after that, so that the unit's ordinary macros go on working. */
export const smallMacroCallSteps = 2_000;

/** Macro calls inside arguments, as in `F(F(F(x)))`. Each level takes stack. */
export const maxMacroArgumentNesting = 256;

/** Parentheses and prefix operators in an `#if`. C requires 63; each level takes stack. */
export const maxConditionNesting = 500;

/** As in gcc. Only a cycle goes deeper. */
export const maxIncludeDepth = 200;

/** `#include`s carried out for one unit. Large ones have 5,000; headers that double have no end. */
export const maxIncludes = 100_000;

/** SQLite has half a million, and each takes about 100 bytes. Lower cuts off generated tables. */
export const maxUnitTokens = 4_000_000;

/** Each byte of an `#embed` makes two tokens. */
export const maxEmbeddedBytes = 1_000_000;

/** Notices for one unit. Nobody reads more, and a file that is not C would have one a line. */
export const maxNotices = 200;

/** Readings kept of one piece of a header, for includers whose macros differ. Lower reads more. */
export const maxPieceVariants = 8;

/** Searches for text that an edit moved. Each scans the changed part; lower reads more again. */
export const maxMovedPieceSearches = 100;

/** Distinct identifiers seen before the preprocessor starts afresh. SQLite has 25,000. */
export const maxInternedNames = 2_000_000;

// Parsing and lowering

/** Parts of one initializer followed one by one. Higher slows tables; lower forgets small structs. */
export const maxInitializerParts = 32;

/** Elements of a `const` table whose values are known. Each read may look at all of them. */
export const longestKnownTable = 512;

/** As in `MAX(a, MAX(b, c))` with `__auto_type`. Each level doubles the work of checking. */
export const maxNestedFirstLooks = 12;

/** A deeper term goes into a temporary. Higher risks the stack; lower hides long conditions. */
export const maxTermDepth = 40;

/**
 * Levels of brackets, statements and operators inside one another. Chains of `else if`, of binary
 * operators and of `?:` count as one. Later passes recurse once a level, so too high overflows the
 * stack; too low rejects generated code. Clang allows 256 brackets.
 */
export const maxSyntaxNesting = 400;

/**
 * Tokens looked at to tell whether a line starts a function, and declarations searched for the head
 * of a K&R definition. Too high makes odd input quadratic; too low misses a long parameter list.
 */
export const maxFunctionHeadLength = 400;

/**
 * Undeclared words looked past to find a declaration's type, as in `API NORETURN void die()`. Too
 * high makes a long run of words quadratic; too low rejects a heavily annotated declaration.
 */
export const maxUnknownKeywords = 16;

// Detection

/**
 * The steps that detection may take in a function of so many blocks. Real functions need a few
 * dozen for each block. Too low lists them as incomplete; too high lets one stall the editor.
 */
export function mostDetectionSteps(blocks: number): number {
  return 200_000 + 150 * blocks;
}

/** The steps spent on one divisor or index. A function may have thousands; the cause is near. */
export const mostProbeSteps = 2_000;

/**
 * How often a query may be changed by a turn of a loop, or traded for one about another value.
 * Each allows another layer of queries; the first finds nearly all that is worth having.
 */
export const mostRewrites = 2;

/** The changed queries of a cluster that may pass a block. Few are answered; each slows the solver. */
export const mostRewrittenPerBlock = 8;

/**
 * The different queries about one value that may pass a block, when so many edges test that value.
 * A state machine needs one for each state, while 3,000 `else if`s must not cost 3,000 squared.
 */
export function mostQueriesPerSubject(testingEdges: number): number {
  return Math.max(8, Math.floor(60_000 / testingEdges));
}

/** The narrower queries about one value that one test may give rise to. Masks can double them. */
export const mostNarrowings = 16;

/** A query with more gaps is narrowed no further. Each test of a chain would copy all of them. */
export const mostIntervalsNarrowed = 40;

/** A set this small is narrowed by single bits too, as it cannot be split very often. */
export const mostValuesToSplit = 64n;

/** The operations in a tracked value. One with more is taken as unknown, at little loss. */
export const largestValue = 24;

/** The places, such as `p->len` for `q->len`, that are tried as another name of one that moves. */
export const mostNamesakes = 6;

/** The assignments through which a value is followed in one go. More would overflow the stack. */
export const longestCopyChain = 100;

/** The assignments and tests that one reason names. More are not read. */
export const mostEvidence = 8;

// Solving

/** Rounds after widening. The first bounds a loop's counter, the second those of loops inside. */
export const narrowingRounds = 2;

/**
 * The sets of segments that one condition keeps apart, in a function of so many blocks. The work on
 * each edge grows with its square. Too low forgets that tests go together, as in `a && b`.
 */
export function mostSetsIn(blocks: number): number {
  return Math.max(8, Math.min(64, Math.floor(16_000 / blocks)));
}

/** The values that a lifted analysis keeps apart at a block. Each costs a whole plain solution. */
export const mostPairs = 12;

/** The groups of facts with conditions of their own at a block. Joining costs its square. */
export const mostGroups = 160;

/** The steps of the search for an alarm's path. An alarm for which none is found is not raised. */
export const mostPathSteps = 50_000;

/** The times that search may come by one block. Higher is slow where no path exists. */
export const mostWalksPerBlock = 8;

/** The same, where the solver says that there is a path. Lower loses alarms behind many loops. */
export const mostWalksToKnownPath = 128;

/** The intervals kept for one place's values. Higher slows each join; lower blurs sets of codes. */
export const mostIntervalsKept = 12;

/** The constants that a loop's counter may be widened to. Each may cost three rounds. */
export const mostThresholds = 4;

/** The assigned constants that a variable may gather in a loop, a round each, before it is widened. */
export const mostStatesOfVariable = 12n;

/** The instructions before a test that are searched for copies of what it tests. */
export const mostEquationSteps = 16;

// Across functions

/** Tokens in the functions of a unit that gets points-to analysis. Each edit waits for all of them. */
export const maxPointsToTokens = 150_000;

/** A longer initializer may hold any address that it names. Higher parses whole tables of numbers. */
export const largestInitializerRead = 5_000;

/** The steps of one points-to solution. Real files take a few thousand; the worst case is cubic. */
export const mostPointsToSteps = 1_000_000;

/** The functions that a call through a pointer takes its outcomes from. Each adds its own edges. */
export const mostCallTargets = 8;

/** The globals listed for a pointer parameter. With more, it seldom stays apart from anything. */
export const mostPointees = 16;

/** The members and globals listed as all that a call writes. Higher slows each call; past it, any. */
export const mostAccessesInFootprint = 100;

/**
 * The tokens of a function that gets a summary, some 300 lines. A longer one may do nearly anything
 * anyway. Higher makes the first results in an editor wait for most of a large program.
 */
export const largestSummarizedFunction = 2_500;

/** The globals and the targets of arguments that a summary lists. Each is an instruction at a call. */
export const mostSharedPlaces = 12;

/**
 * The ways through a function of so many edges that are kept apart at a block. Each costs a solution
 * of ranges, and in a long function only those of an out-parameter tell its callers much.
 */
export function mostWaysIn(edges: number, hasOutParameter: boolean): number {
  return edges <= 60 || hasOutParameter ? 8 : 4;
}

/**
 * The edges of a function whose ways are followed on feasible paths alone: always, and where its
 * outcomes are otherwise confused. That takes up to eight times as long as following all paths.
 */
export const mostEdgesAlwaysLifted = 30;
export const mostEdgesLifted = 120;

/** The tests such as `at + 4 > size` that outcomes may require, and their depth. Each is a guard. */
export const mostRelations = 3;
export const deepestFormula = 5;

/** Each outcome is an edge at every call. Lower mixes up the ways in which a function fails. */
export const mostOutcomes = 5;

/** A result with more values, zero among them, is not trusted to tell failure from success. */
export const mostValuesReturned = 64n;

/** A function with so few calls passes on all that its callees do. Higher swells every graph. */
export const mostCallsInWrapper = 2;

/** The calls that a link to a callee's read or write leads through. More are not read. */
export const longestCallChain = 4;

/** The callers of a static function that its parameters' values are gathered from, and how far up. */
export const mostCallersFollowed = 12;
export const mostCallerLevels = 3;

/** A larger cycle of calls gets one pass, and no fixed point. Each round analyzes all of it. */
export const mostFunctionsIterated = 6;

/** Rounds of a cycle before values that still grow are dropped, and before it gets one pass. */
export const exactRecursionRounds = 2;
export const mostRecursionRounds = 6;

/** Tokens of the other functions that one slice enters. Each must be analyzed, with its callees. */
export const mostSliceTokens = 100_000;

/** The same in the editor, where a slice is made again after each keystroke. */
export const mostSliceTokensWhileTyping = 15_000;

/** Blocks that a slice may visit for each of those tokens. Past that, it enters fewer functions. */
export const mostSliceStepsPerToken = 4;

/** Tokens of the other functions in which calling contexts are followed, for a table and a hover. */
export const mostContextTokens = 60_000;
export const mostContextTokensInHover = 20_000;

/** Blocks solved in all contexts before new ones are merged. Classical call strings can double. */
export const mostContextBlocks = 200_000;

/** Blocks solved again, and contexts told apart, for one hover. Higher takes it past 10 ms. */
export const mostContextBlocksInHover = 120;
export const mostContextsInHover = 40;

/** The values for which one call gets a context of its own. `f(n + 1)` in `f` would have no end. */
export const mostContextsPerCall = 64;

/** Calls in one string. Each takes stack. */
export const longestCallString = 48;

/** Times that a merged context grows by joining. Fewer blur the constants that its callers pass. */
export const mostMergesBeforeWidening = 16;

/** The calls that a hover tells a parameter's contexts apart by. More make long lines. */
export const hoverCallStringLength = 3;

// Workspace

/** Lines looked back for the head of a K&R definition, or the function that lost a `{`. */
export const maxRunsRejoined = 1_000;

/** A larger project's calls into other files stay unknown. Higher reads a whole kernel first. */
export const maxLinkedFiles = 5_000;

/** Files glanced at in one background step. Higher keeps an edit waiting. */
export const filesScannedPerStep = 20;

/** Tokens of closed files kept for their summaries, at about 300 bytes each. Lower redoes them. */
export const maxRetainedTokens = 2_000_000;

/** SQLite's amalgamation has 9 MB. Higher lets a stray data file use up the memory. */
export const maxSourceFileBytes = 64 * 2 ** 20;

/** Chromium's compilation database has some 300 MB. No string can be much longer than this. */
export const maxConfigurationFileBytes = 500 * 2 ** 20;

/** Entries seen when looking for a workspace's headers. Higher stalls on a home folder. */
export const maxIndexedEntries = 200_000;

/** Entries below a folder that the command is given. Linux has 90,000; higher walks a whole disk. */
export const maxListedEntries = 2_000_000;

/** Files read to find one that includes a header. Higher delays opening an unused header. */
export const maxIncluderCandidates = 2_000;

/** `@file` arguments read for one command. Real ones have a few; this ends a cycle of them. */
export const maxResponseFiles = 64;

/** Entries of a file that are tried or complained of before the rest are taken to be alike. */
export const maxReportedEntries = 20;

// Features

/** Characters of the user's code in one quotation. More buries the message; fewer cuts names. */
export const longestQuotedCode = 60;

/** Causes named in one reason. More make a sentence that nobody reads; the path has them all. */
export const mostCausesShown = 4;

/** Characters of the note at the end of a blocked line. More run off the screen; fewer lose the cause. */
export const longestSummary = 90;

/** Turns shown of one path. More are tiring to walk; fewer lose the thread in a long function. */
export const mostShownSteps = 24;

/** Entries in each list of a hover. More outgrow its window, and each ruled-out one costs a search. */
export const mostHoverEntries = 8;

/** Intervals shown of one range. More are hard to read; fewer show values that cannot occur. */
export const mostIntervalsShown = 6;

/**
 * Starts of one segment that are traced to their causes. Each costs a search of the segment; the
 * others are marked at the nearest test, and cannot make a finding quiet.
 */
export const mostStartsTraced = 16;

/** Reads that a dead store is traced to. Each costs a solution; the others cannot make it quiet. */
export const mostCutOffReads = 4;

/** Statements, and rows of values, in one node of a drawn graph. More hide the graph's shape. */
export const mostGraphCodeLines = 10;
export const mostGraphValueRows = 6;

/** Nodes above which Graphviz cuts its search short. Higher is slow; lower gives more crossings. */
export const mostNodesLaidOutWell = 250;

/** Nodes above which arrows are straight. Higher is slow; lower lets them run through nodes. */
export const mostNodesWithCurves = 1500;

/**
 * In a graph with more nodes than the first, an arrow over more rows than the second is cut.
 * Higher gives lines that no eye can follow; lower hides the shape of loops.
 */
export const mostNodesDrawnWhole = 80;
export const mostRowsOfArrow = 12;

/** Characters of a value in a drawn graph. Longer ones make the nodes wider than the panel. */
export const longestGraphValue = 32;
