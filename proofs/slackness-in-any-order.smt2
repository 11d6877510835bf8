; Complementary slackness in either order: on each arc, the reduced cost times y - x is not negative.
; Only the sign of the reduced cost matters, since both orders respect scaling. As they respect addition too,
; the induction of slackness-implies-optimality holds for polynomials of any degree.
(set-logic QF_NRA)
(set-info :status unsat)

; An arc, with the flow x that is claimed optimal and any other feasible flow y.
(declare-const lower Real) (declare-const capacity Real) (declare-const x Real) (declare-const y Real)
(declare-const unlimited Bool)
(assert (and (<= lower x) (<= lower y) (or unlimited (and (<= x capacity) (<= y capacity)))))

(declare-const sign Real)
(assert (or (= sign 1.0) (= sign 0.0) (= sign (- 1.0))))
(assert (=> (= sign 1.0) (= x lower)))
(assert (=> (= sign (- 1.0)) (and (not unlimited) (= x capacity))))

; Negated claim
(assert (< (* sign (- y x)) 0.0))
(check-sat)
