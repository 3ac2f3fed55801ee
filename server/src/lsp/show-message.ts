import { ShowMessageNotification, type Connection, type MessageType } from 'vscode-languageserver';

/** Waits for no answer. Editors read `[text](address)` as a link, also in a header's name. */
export function showMessage(connection: Connection, type: MessageType, text: string): void {
  const message = text.replaceAll('](', '] (');
  void connection.sendNotification(ShowMessageNotification.type, { type, message });
}
