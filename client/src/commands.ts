import * as vscode from 'vscode';
import type {
  DocumentLocation,
  FunctionParams,
  Path,
  PositionParams,
} from '../../shared/src/messages';

/** A command could not do its job, for a reason that is no fault: there is nothing at the cursor. */
export class Refusal extends Error {}

/** The arguments of the commands that take some. A menu passes a `Uri` in place of those left open. */
interface Arguments {
  highlightMips: [target?: PositionParams];
  showGraph: [target?: PositionParams];
  showSegment: [target: FunctionParams, index: number];
  walkPath: [path?: Path];
  walkSegment: [node: { path: Path }];
  selectReason: [location: DocumentLocation];
}

type Commands = { [Name in keyof Arguments]: (...values: Arguments[Name]) => unknown };

/** Registers each under `feasible.`. */
export function registerCommands<Names extends string>(commands: {
  [Name in Names]: Name extends keyof Commands ? Commands[Name] : () => unknown;
}): vscode.Disposable {
  const registered = Object.entries<(...values: never[]) => unknown>(commands).map(([name, run]) =>
    vscode.commands.registerCommand(`feasible.${name}`, async (...values: unknown[]) => {
      try {
        await run(...((values[0] instanceof vscode.Uri ? [] : values) as never[]));
      } catch (error) {
        const message = withoutLinks((error as Error).message);
        if (error instanceof Refusal) void vscode.window.showInformationMessage(message);
        else void vscode.window.showErrorMessage(`Feasible: ${message}`);
      }
    }),
  );
  return vscode.Disposable.from(...registered);
}

/** Notifications turn `[text](command:...)` into a link, also in a file's name. */
function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}
