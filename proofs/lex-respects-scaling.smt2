; In the lex order, a < b gives s*a < s*b for s > 0.
(set-logic ALL)
(set-info :status unsat)

; A polynomial of any degree is a function from each degree to its coefficient.
(declare-fun a (Int) Real) (declare-fun b (Int) Real)
(declare-const j Int)
(declare-const s Real)

; a < b: they agree above some degree j, and there a is less.
(assert (and (< (a j) (b j)) (forall ((d Int)) (=> (> d j) (= (a d) (b d))))))
(assert (> s 0.0))

; Negated claim
(assert (not (and (< (* s (a j)) (* s (b j))) (forall ((d Int)) (=> (> d j) (= (* s (a d)) (* s (b d))))))))
(check-sat)
