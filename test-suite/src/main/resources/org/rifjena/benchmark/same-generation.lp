v_sameGeneration(X,Y) :- v_parent(X,P), v_parent(Y,P).
v_sameGeneration(X,Y) :- v_parent(X,P), v_sameGeneration(P,Q), v_parent(Y,Q).
