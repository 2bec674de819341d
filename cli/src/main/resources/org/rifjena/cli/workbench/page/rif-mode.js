// Colours for the presentation syntax. Whether a text is right is for the server to say.

const KEYWORDS = 'Document|Dialect|Base|Prefix|Import|Group|Forall|Exists|And|Or|Naf|Neg|Not|If|Then|External|List'
  + '|Count|Sum|Min|Max|Avg|Prod|Set|Bag';
const NAME = String.raw`(?:[\p{L}\p{N}_]|[.-]+(?=[\p{L}\p{N}_]))`;

const token = (source, style, more) => ({ regex: new RegExp(source, 'u'), token: style, ...more });

CodeMirror.defineSimpleMode('rif', {
  start: [
    token(String.raw`\(\*`, 'meta', { next: 'annotation' }),
    token(String.raw`/\*`, 'comment', { next: 'comment' }),
    token('#.*', 'comment', { sol: true }),
    token('(?://|%).*', 'comment'),
    token(String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'`, 'string'),
    token(String.raw`<[^\s<>]*>`, 'atom'),
    token(String.raw`\?${NAME}*`, 'variable-2'),
    token(String.raw`:-|->|##?|=|\^\^`, 'operator'),
    token(String.raw`[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`, 'number'),
    token(`${NAME}*:(?!-)${NAME}*`, 'atom'),
    token(`(?:${KEYWORDS})(?!${NAME})`, 'keyword'),
    token(`${NAME}+`, null),
  ],
  annotation: [token(String.raw`.*?\*\)`, 'meta', { next: 'start' }), token('.+', 'meta')],
  comment: [token(String.raw`.*?\*/`, 'comment', { next: 'start' }), token('.+', 'comment')],
});
