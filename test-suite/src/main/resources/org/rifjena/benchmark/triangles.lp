v_inTriangle(X,Y) :- v_edge(X,Y), v_edge(Y,Z), v_edge(Z,X).
