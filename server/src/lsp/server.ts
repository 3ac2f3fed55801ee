import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { Service } from './service';

/** Serves the Language Server Protocol on standard input and output, until the client ends it. */
export function startLanguageServer(): void {
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  connection.onInitialize((params) => new Service(connection, params).describe());
  connection.listen();
}
