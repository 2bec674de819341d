// The requests that the page makes.

const JSON_TYPE = 'application/json';

/** A request that failed, with the reasons in the server's form. */
class Failure extends Error {
  constructor(diagnostics) {
    super(diagnostics[0].message);
    this.diagnostics = diagnostics;
  }
}

const unplaced = (message, hint = '') => ({ severity: 'error', file: '', line: 0, message, hint });

/** The diagnostics of anything that was thrown. */
export const reasons = (error) => error.diagnostics ?? [unplaced(error.message)];

async function send(method, path, body, headers) {
  const response = await fetch(path, { method, body, headers }).catch(() => {
    throw new Failure([unplaced('the server does not answer', 'see that rif serve is running, and try again')]);
  });
  if (response.ok) {
    return response;
  }
  throw new Failure(response.headers.get('Content-Type')?.startsWith(JSON_TYPE)
    ? (await response.json()).diagnostics
    : [unplaced((await response.text()).trim() || `the server answered with status ${response.status}`)]);
}

const json = async (method, path, body) => (await send(method, path, body, { Accept: JSON_TYPE })).json();

/** A write that can be watched and cancelled by its label. */
const write = (method, path, body, label, headers) =>
  send(method, path, body, { Accept: JSON_TYPE, 'RIF-Work': label, ...headers });

export const rulesTag = async () => (await send('HEAD', 'ds/rules')).headers.get('ETag');

export async function readRules() {
  const [response, source] = await Promise.all([
    send('GET', 'ds/rules', undefined, { Accept: 'text/plain' }),
    json('GET', 'workbench/source'),
  ]);
  const isReplacement = response.headers.get('RIF-Rules') === 'replacement';
  return { tag: response.headers.get('ETag'), text: await response.text(), isReplacement, source };
}

export const checkRules = (text) => json('POST', 'ds/check', text);

/** Fails unless the rules in force have the tag. */
export async function replaceRules(text, tag, label) {
  const response = await write('PUT', 'ds/rules', text, label, { 'If-Match': tag });
  return { tag: response.headers.get('ETag'), ...await response.json() };
}

export const restoreRules = (tag, label) => write('DELETE', 'ds/rules', undefined, label, { 'If-Match': tag });

export const update = (text, label) =>
  write('POST', 'ds/update', text, label, { 'Content-Type': 'application/sparql-update' });

export const work = async (label) => (await json('GET', 'ds/work')).work.find((it) => it.label === label);

export const cancel = (label) => send('DELETE', `ds/work?${new URLSearchParams({ label })}`);

export const version = async () => (await send('GET', 'ds/changes')).headers.get('RIF-Version');

export const changedConclusions = async (since) =>
  (await send('GET', `ds/changes?${new URLSearchParams({ since, graph: 'urn:rif-jena:inferred' })}`)).text();

export const prefixes = () => json('GET', 'workbench/prefixes');

export const statistics = () => json('GET', 'ds/stats');

export const query = (language, text) => json('POST', `workbench/${language}`, text);

export const explain = (question) => json('POST', 'ds/explain', new URLSearchParams(question));
