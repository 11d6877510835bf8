; In the lex order, a < b and b < c give a < c.
(set-logic ALL)
(set-info :status unsat)

; A polynomial of any degree is a function from each degree to its coefficient.
(declare-fun a (Int) Real) (declare-fun b (Int) Real) (declare-fun c (Int) Real)
(declare-const j Int) (declare-const k Int)

; a < b: they agree above some degree j, and there a is less.
(assert (and (< (a j) (b j)) (forall ((d Int)) (=> (> d j) (= (a d) (b d))))))
; b < c, at degree k. The higher of the two degrees then decides.
(assert (and (< (b k) (c k)) (forall ((d Int)) (=> (> d k) (= (b d) (c d))))))
(define-fun top () Int (ite (> j k) j k))

; Negated claim
(assert (not (and (< (a top) (c top)) (forall ((d Int)) (=> (> d top) (= (a d) (c d)))))))
(check-sat)
