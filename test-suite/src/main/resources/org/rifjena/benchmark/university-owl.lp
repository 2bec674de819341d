% With the rules of the plain university, these are all of OWL 2 RL that its ontology needs for facts about individuals.
both(C,A,B) :- t(C,w_intersectionOf,L), t(L,w_first,A), t(L,w_rest,M), t(M,w_first,B).
t(C,w_subClassOf,A) :- both(C,A,B).
t(C,w_subClassOf,B) :- both(C,A,B).
t(X,w_type,C) :- both(C,A,B), t(X,w_type,A), t(X,w_type,B).
t(X,w_type,R) :- t(R,w_someValuesFrom,C), t(R,w_onProperty,P), t(X,P,Y), t(Y,w_type,C).
