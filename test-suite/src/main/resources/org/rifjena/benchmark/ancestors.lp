v_parent(C,P) :- v_child(F,C), v_husband(F,P).
v_parent(C,P) :- v_child(F,C), v_wife(F,P).
v_ancestor(C,P) :- v_parent(C,P).
v_ancestor(C,A) :- v_parent(C,P), v_ancestor(P,A).
