/** What passes between the graph panel and the page inside it. */

export type ToPage =
  | {
      readonly kind: 'graph';
      /** A graph with the key of the one before keeps its zoom and its place. */
      readonly key: string;
      readonly svg: string;
      readonly analyses: readonly string[];
      readonly analysis: string;
      readonly node: string | undefined;
    }
  | { readonly kind: 'cursor'; readonly node: string | undefined }
  | { readonly kind: 'notice'; readonly text: string };

export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'click'; readonly node: string }
  | { readonly kind: 'analysis'; readonly analysis: string }
  | { readonly kind: 'export' };
