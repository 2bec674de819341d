// Reads the change feed's RDF Patch, whose terms are as in N-Triples.

const CHANGE = /^([AD]) (<[^>]*>) (<[^>]*>) (.*) \.$/;

/** The commits in a patch, and the triples that came and went. The explain operation can be asked for each. */
export function readPatch(patch) {
  const lines = patch.split('\n');
  const changes = lines.map((line) => CHANGE.exec(line)).filter(Boolean).map(([, action, ...terms]) => ({
    came: action === 'A',
    terms: terms.map((term) => term.replace(/^<(_:.*)>$/, '$1')),
  }));
  return { commits: lines.filter((line) => line === 'TX .').length, changes };
}

/** A term as the results of a query show it. */
export function shorten(term, prefixes) {
  const prefixed = (whole, iri) => {
    const [name, namespace] = Object.entries(prefixes)
      .find(([, start]) => iri.startsWith(start) && /^[\p{L}\p{N}_-]+$/u.test(iri.slice(start.length))) ?? [];
    return namespace ? `${name}:${iri.slice(namespace.length)}` : whole;
  };
  return term
    .replace(/^"([+-]?\d+)"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#integer>$/, '$1')
    .replace(/(?<=^|\^\^)<([^>]*)>$/, prefixed);
}
