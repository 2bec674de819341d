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

async function send(method, path, body, accept) {
  const headers = { Accept: accept };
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

const json = async (method, path, body) => (await send(method, path, body, JSON_TYPE)).json();

export async function readRules() {
  const [response, source] = await Promise.all([
    send('GET', 'ds/rules', undefined, 'text/plain'),
    json('GET', 'workbench/source'),
  ]);
  return { text: await response.text(), isReplacement: response.headers.get('RIF-Rules') === 'replacement', source };
}

export const checkRules = (text) => json('POST', 'ds/check', text);

export const replaceRules = (text) => json('PUT', 'ds/rules', text);

export const restoreRules = () => json('DELETE', 'ds/rules');

export const statistics = () => json('GET', 'ds/stats');

export const query = (language, text) => json('POST', `workbench/${language}`, text);

export const explain = (question) => json('POST', 'ds/explain', new URLSearchParams(question));
