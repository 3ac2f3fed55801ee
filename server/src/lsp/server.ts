import {
  createConnection,
  ErrorCodes,
  ProposedFeatures,
  ResponseError,
} from 'vscode-languageserver/node';
import { Requests } from './requests';
import { Service } from './service';

/** Serves the Language Server Protocol on standard input and output, until the client ends it. */
export function startLanguageServer(): void {
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  const requests = new Requests(connection);
  connection.onInitialize((params) => {
    if (requests.phase !== 'uninitialized') {
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
    }
    const service = new Service(connection, requests, params);
    requests.phase = 'serving';
    connection.onShutdown(() => {
      requests.phase = 'shut down';
      service.stop();
    });
    return service.describe();
  });
  connection.listen();
}
