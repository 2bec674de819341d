t(X,w_type,D) :- t(C,w_subClassOf,D), t(X,w_type,C).
t(X,Q,Y) :- t(P,w_subPropertyOf,Q), t(X,P,Y).
t(X,w_type,C) :- t(P,w_domain,C), t(X,P,Y).
t(Y,w_type,C) :- t(P,w_range,C), t(X,P,Y).
t(Y,Q,X) :- t(P,w_inverseOf,Q), t(X,P,Y).
t(Y,P,X) :- t(P,w_inverseOf,Q), t(X,Q,Y).
t(X,P,Z) :- t(P,w_type,w_TransitiveProperty), t(X,P,Y), t(Y,P,Z).
