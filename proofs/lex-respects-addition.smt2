; In the lex order, a < b gives a + c < b + c.
(set-logic ALL)
(set-info :status unsat)

; A polynomial of any degree is a function from each degree to its coefficient.
(declare-fun a (Int) Real) (declare-fun b (Int) Real) (declare-fun c (Int) Real)
(declare-const j Int)

; a < b: they agree above some degree j, and there a is less.
(assert (and (< (a j) (b j)) (forall ((d Int)) (=> (> d j) (= (a d) (b d))))))

; Negated claim
(assert (not (and (< (+ (a j) (c j)) (+ (b j) (c j))) (forall ((d Int)) (=> (> d j) (= (+ (a d) (c d)) (+ (b d) (c d))))))))
(check-sat)
