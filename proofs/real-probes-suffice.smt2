; The probes of verify --z3 settle the real order. They are the corners of a triangle round a box that holds (pi, pi^2).
; A cycle that is negative at none of them is not negative anywhere in the box.
(set-logic QF_NRA)
(set-info :status unsat)

; The cycle's cost at the box's low corner, and how it changes across the box in each direction.
(declare-const low Real) (declare-const across1 Real) (declare-const across2 Real)
(assert (and (>= low 0.0) (>= (+ low (* 2.0 across1)) 0.0) (>= (+ low (* 2.0 across2)) 0.0)))

(declare-const s1 Real) (declare-const s2 Real)
(assert (and (<= 0.0 s1 1.0) (<= 0.0 s2 1.0)))

; Negated claim
(assert (< (+ low (* s1 across1) (* s2 across2)) 0.0))
(check-sat)
