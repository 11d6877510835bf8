; In the lex order, a < b rules out b < a.
(set-logic ALL)
(set-info :status unsat)

; A polynomial of any degree is a function from each degree to its coefficient.
(declare-fun a (Int) Real) (declare-fun b (Int) Real)
(declare-const j Int) (declare-const k Int)

; a < b: they agree above some degree j, and there a is less.
(assert (and (< (a j) (b j)) (forall ((d Int)) (=> (> d j) (= (a d) (b d))))))

; Negated claim
(assert (and (< (b k) (a k)) (forall ((d Int)) (=> (> d k) (= (b d) (a d))))))
(check-sat)
