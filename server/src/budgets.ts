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

// Features

export {};
