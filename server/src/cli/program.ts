import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { checkCommand } from './commands/check';
import { dataflowCommand } from './commands/dataflow';
import { factsCommand } from './commands/facts';
import { flagsCommand } from './commands/flags';
import { graphCommand } from './commands/graph';
import { pairsCommand } from './commands/pairs';
import { sliceCommand } from './commands/slice';
import { statsCommand } from './commands/stats';
import { exitStatus, Failure, traceError } from './failure';
import { printError } from './terminal';

const examples = `
Examples:
  feasible check                          the project in this folder
  feasible check -p build                 every file of build/compile_commands.json
  feasible check a.c -- -Iinclude -DX=1   one file, with compiler flags

Exit status: 0 with no error or warning, 1 with some, 2 when the job could not be done.`;

/** Runs the command that the arguments name, and sets the exit status. */
export async function runProgram(commandLine: readonly string[]): Promise<void> {
  try {
    await runCommand(commandLine);
  } catch (error) {
    process.exitCode = report(error);
  }
}

async function runCommand(commandLine: readonly string[]): Promise<void> {
  const dashes = commandLine.indexOf('--');
  const own = dashes < 0 ? commandLine : commandLine.slice(0, dashes);
  const compilerFlags = dashes < 0 ? [] : commandLine.slice(dashes + 1);

  const program = new Command('feasible')
    .description('Data flow analysis for C that leaves out the paths that cannot run.')
    .version(version)
    .addHelpText('after', examples)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError })
    .exitOverride();
  const commands = [
    checkCommand(),
    factsCommand(),
    statsCommand(),
    pairsCommand(),
    sliceCommand(),
    dataflowCommand(),
    graphCommand(),
    flagsCommand(),
    lspCommand(),
  ];
  for (const command of commands) {
    command.copyInheritedSettings(program).setOptionValue('compilerFlags', compilerFlags);
    program.addCommand(command);
  }
  await program.parseAsync(own, { from: 'user' });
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

function outputError(message: string, write: (text: string) => void): void {
  const isCompilerFlag = /unknown option '-([DUIW]|std=|i[a-z]{4}|f[a-z-]{4}|m\d\d)/.test(message);
  const advice = isCompilerFlag
    ? 'Compiler flags go after `--`: feasible check a.c -- -DNAME\n'
    : '';
  write(`feasible: ${message}${advice}`);
}

function lspCommand(): Command {
  return new Command('lsp')
    .description('serve an editor over the Language Server Protocol')
    .option('--stdio', 'talk on standard input and output, which is the only transport')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => {
      const { startLanguageServer } = await import('../lsp/server');
      startLanguageServer();
    });
}
