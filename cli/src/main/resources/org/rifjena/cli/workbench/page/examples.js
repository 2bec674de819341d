// Queries that make sense on any data. The first of each language is the one that it starts with.
export const examples = (opening) => ({
  sparql: {
    'What the rules conclude': opening,
    'Data and conclusions': 'SELECT ?s ?p ?o\nWHERE { ?s ?p ?o }',
    'Members of each class': 'SELECT ?class (COUNT(*) AS ?members)\nWHERE { ?x a ?class }\n'
      + 'GROUP BY ?class ORDER BY DESC(?members)',
  },
  rif: {
    'Members of classes': '?thing # ?class',
    'All frames': '?thing[?property -> ?value]',
    'Violated constraints': 'rif:error()',
  },
});
