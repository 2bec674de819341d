v_total(L,Q*C) :- v_product(L,P), v_quantity(L,Q), v_price(P,C).
v_largeLine(O,L) :- v_order(L,O), v_total(L,T), T > 100000.
