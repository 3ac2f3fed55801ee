/** What passes between the protocol thread and its workers. */
import type { Diagnostic, TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { Analyzed, Status } from '../../../../shared/src/messages';
import type { Range } from '../../../../shared/src/views';
import type { Settings } from '../settings';

export interface DocumentText {
  /** Stands for the document in shared memory. From 1 up. */
  readonly id: number;
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  readonly text: string;
}

export interface Request {
  readonly kind: 'request';
  readonly id: number;
  readonly uri: string;
  readonly method: string;
  readonly params: object;
}

export interface Change {
  readonly kind: 'change';
  readonly uri: string;
  readonly version: number;
  readonly changes: TextDocumentContentChangeEvent[];
}

export type ToAnalyzer =
  | { readonly kind: 'settings'; readonly settings: Settings }
  | { readonly kind: 'open'; readonly document: DocumentText }
  | Change
  | { readonly kind: 'close'; readonly uri: string }
  | { readonly kind: 'visible'; readonly uri: string; readonly ranges: readonly Range[] }
  | { readonly kind: 'disk'; readonly uris: readonly string[] }
  | Request
  | { readonly kind: 'cancel'; readonly id: number };

export interface Results {
  readonly kind: 'results';
  readonly status: Status;
  readonly diagnostics: Diagnostic[];
  /** Once the status is complete. */
  readonly analyzed?: Analyzed;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export type FromAnalyzer =
  | Results
  | { readonly kind: 'response'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'refusal'; readonly id: number; readonly code: number; readonly why: string }
  /** All the mistakes in configuration files, by URI. */
  | { readonly kind: 'problems'; readonly problems: Map<string, Diagnostic[]> }
  | { readonly kind: 'background'; readonly progress: Progress | undefined }
  /** A mistake in the editor's settings. */
  | { readonly kind: 'complaint'; readonly message: string }
  | { readonly kind: 'log'; readonly message: string };

export interface CheckOrder {
  readonly settings: Settings;
  readonly documents: readonly DocumentText[];
  /** Without them, every C file of the workspace is checked. */
  readonly uris?: readonly string[];
}

export interface CheckedFile extends Progress {
  readonly kind: 'checked';
  readonly uri: string;
  readonly diagnostics: Diagnostic[];
  readonly isLimited: boolean;
}

export type FromChecker = CheckedFile | { readonly kind: 'finished' };
