; In the lex order, any two different polynomials are comparable.
; This is the step of an induction downwards from a degree above which both are zero.
(set-logic ALL)
(set-info :status unsat)

; A polynomial of any degree is a function from each degree to its coefficient.
(declare-fun a (Int) Real) (declare-fun b (Int) Real)
(declare-const j Int)

; They agree above degree j.
(assert (forall ((d Int)) (=> (> d j) (= (a d) (b d)))))

; Negated claim
(assert (not (or (and (< (a j) (b j)) (forall ((d Int)) (=> (> d j) (= (a d) (b d)))))
                 (and (< (b j) (a j)) (forall ((d Int)) (=> (> d j) (= (b d) (a d)))))
                 (forall ((d Int)) (=> (> d (- j 1)) (= (a d) (b d)))))))
(check-sat)
