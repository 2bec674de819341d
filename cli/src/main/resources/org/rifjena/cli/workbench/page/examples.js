// Queries that make sense on any data. The first of each language is the one that it starts with.
export const EXAMPLES = {
  sparql: {
    'What the rules conclude': 'SELECT ?s ?p ?o\nWHERE { GRAPH <urn:rif-jena:inferred> { ?s ?p ?o } }\nLIMIT 100',
    'Data and conclusions': 'SELECT ?s ?p ?o\nWHERE { ?s ?p ?o }\nLIMIT 100',
    'Members of each class': 'SELECT ?class (COUNT(*) AS ?members)\nWHERE { ?x a ?class }\n'
      + 'GROUP BY ?class ORDER BY DESC(?members)',
  },
  rif: {
    'Members of classes': '?thing # ?class',
    'All frames': '?thing[?property -> ?value]',
  },
};
