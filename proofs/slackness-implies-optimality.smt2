; Complementary slackness implies optimality, for costs that are real numbers.
; This is the step of an induction over the arcs. Let extra be the cost of y minus that of x, and let priced be the sum over
; the nodes of the potential times the net outflow of y - x. Then extra + priced is never negative. Once all arcs are in,
; both flows have the same net outflows, so priced is 0, and y costs no less than x.
(set-logic QF_NRA)
(set-info :status unsat)

(declare-const extra Real) (declare-const priced Real)
(assert (>= (+ extra priced) 0.0))

; An arc, with the flow x that is claimed optimal and any other feasible flow y.
(declare-const lower Real) (declare-const capacity Real) (declare-const x Real) (declare-const y Real)
(declare-const unlimited Bool)
(assert (and (<= lower x) (<= lower y) (or unlimited (and (<= x capacity) (<= y capacity)))))
(declare-const cost Real) (declare-const at-tail Real) (declare-const at-head Real)
(define-fun reduced () Real (- (+ cost at-tail) at-head))
(assert (=> (> reduced 0.0) (= x lower)))
(assert (=> (< reduced 0.0) (and (not unlimited) (= x capacity))))

; Negated claim
(assert (< (+ (+ extra (* cost (- y x)))
              (+ priced (* at-tail (- y x)) (* at-head (- x y))))
           0.0))
(check-sat)
