; The probes of verify --z3 settle the lex order, whatever number t they use for pi.
; A cycle that is negative at none of them is not negative in the order.
(set-logic QF_NRA)
(set-info :status unsat)

(declare-const c0 Real) (declare-const c1 Real) (declare-const c2 Real) (declare-const t Real)
(assert (> t 0.0))
(assert (>= (* t t c2) 0.0))
(assert (>= (+ (* t c1) (* t t c2)) 0.0))
(assert (>= (+ c0 (* t c1) (* t t c2)) 0.0))

; Negated claim
(assert (or (< c2 0.0) (and (= c2 0.0) (or (< c1 0.0) (and (= c1 0.0) (< c0 0.0))))))
(check-sat)
