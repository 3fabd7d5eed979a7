/** The Ori grammar, for `Parser.setLanguage`. */
declare const ori: {
  name: 'ori';
  language: unknown;
  /** The contents of `node-types.json`. */
  nodeTypeInfo: { type: string; named: boolean }[];
  HIGHLIGHTS_QUERY: string;
  INJECTIONS_QUERY: string;
  LOCALS_QUERY: string;
  TAGS_QUERY: string;
};

export = ori;
