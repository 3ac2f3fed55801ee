#!/usr/bin/env node
import { CommanderError } from 'commander';
import { exitStatus, Failure, traceError } from './failure';
import { runProgram } from './program';
import { printError, stopWhenOutputCloses } from './terminal';

async function main(): Promise<void> {
  stopWhenOutputCloses();
  try {
    await runProgram(process.argv.slice(2));
  } catch (error) {
    process.exitCode = report(error);
  }
}

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitStatus.failed;
  if (error instanceof Failure) {
    printError(error.message);
  } else {
    printError(`internal error: ${error instanceof Error ? error.message : String(error)}`);
    traceError(error);
  }
  return exitStatus.failed;
}

void main();
